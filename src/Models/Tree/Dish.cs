namespace Smz.Models.Tree;

/// <summary>All that the compact representation keeps of one symbol's seating (Gasthaus and Teh 2010, section 5).</summary>
internal record struct Dish(byte Customers, byte Tables)
{
    /// <summary>Half the counts, rounded up so that a dish is never forgotten.</summary>
    public readonly Dish Halved() => new((byte)((Customers + 1) >> 1), (byte)((Tables + 1) >> 1));
}
