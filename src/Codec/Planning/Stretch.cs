namespace Smz.Codec;

/// <summary>A part of a block, and the kind of chunk that suits it.</summary>
/// <param name="Kind">Coded, stored or a copy.</param>
/// <param name="Start">Where it starts in the block.</param>
/// <param name="Length">Its length.</param>
/// <param name="Distance">For a copy, how far back its source starts.</param>
internal readonly record struct Stretch(ChunkKind Kind, int Start, int Length, int Distance = 0)
{
    public int End => Start + Length;

    public Range Range => Start..End;
}
