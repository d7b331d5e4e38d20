namespace Smz.Models.Tree;

/// <summary>
/// Where a dish leads: the context one byte longer. That is a restaurant, or a leaf if the context has occurred only once.
/// A leaf needs no restaurant, since its only customer is the next byte of the text.
/// </summary>
internal readonly record struct Link(uint Bits)
{
    private const uint LeafFlag = 1;
    private const uint WideFlag = 2;

    public bool IsLeaf => (Bits & LeafFlag) != 0;

    /// <summary>Of a leaf: the position in the text of the byte that followed it.</summary>
    public int Position => (int)(Bits >> 1);

    /// <summary>The position of a leaf, and zero for a restaurant: what to prefetch, found without a branch.</summary>
    public int PositionOrZero => Position & -(int)(Bits & LeafFlag);

    /// <summary>The same link, but one to a leaf becomes one to the start of the arena: harmless to prefetch.</summary>
    public Link WithoutLeaf => new(Bits & ((Bits & LeafFlag) - 1));

    /// <summary>Of a restaurant: where it starts in the arena.</summary>
    public uint Offset => Bits & ~WideFlag;

    /// <summary>Of a restaurant: the offset of its second cache line, or of its first if it has only one.</summary>
    public uint SecondLine => Offset + ((Bits & WideFlag) << 5);

    public static Link ToLeaf(int position) => new(((uint)position << 1) | LeafFlag);

    public static Link ToRestaurant(long offset, bool wide) => new((uint)offset | (wide ? WideFlag : 0));
}
