using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Tree;

/// <summary>
/// The restaurants whose contexts are suffixes of the text, deepest first and the root last. Their headers are copied
/// into columns, so that the arithmetic is done for eight restaurants at once and without branches.
/// </summary>
internal sealed class ContextPath
{
    /// <summary>Part of the format: a tree restarts when it lacks the room for a path of this length to grow.</summary>
    public const int Longest = 24;

    public PerStep<Restaurant> Restaurants;
    public PerStep<Link> Links;
    public PerStep<int> Depths;

    /// <summary>Once the next byte is known: the place of its dish in each restaurant that has one.</summary>
    public PerStep<int> Places;

    /// <summary>Once the next byte is known: the bits of its <see cref="Dish"/> in each restaurant, or zero.</summary>
    public PerStep<int> Dishes;

    private PerStep<int> _totals;
    private PerStep<int> _menus;

    public int Length { get; private set; }

    [MethodImpl(AggressiveInlining)]
    public Vector256<int> Customers(int step) => _totals.Eight(step) & Vector256.Create(0xFFFF);

    [MethodImpl(AggressiveInlining)]
    public Vector256<int> Tables(int step) => _totals.Eight(step) >>> 16;

    [MethodImpl(AggressiveInlining)]
    public Vector256<int> DishCounts(int step) => _menus.Eight(step) & Vector256.Create(0xFF);

    [MethodImpl(AggressiveInlining)]
    public Vector256<int> LatestSymbols(int step) => _menus.Eight(step) >>> 8;

    [MethodImpl(AggressiveInlining)]
    public void Put(int step, Link link, Restaurant restaurant)
    {
        Restaurants[step] = restaurant;
        Links[step] = link;
        Depths[step] = restaurant.Depth;
        _totals[step] = restaurant.PackedTotals;
        _menus[step] = restaurant.PackedMenu;
    }

    /// <summary>Starts fetching the rows for this high nibble of the dense restaurants, which are at the root's end.</summary>
    [MethodImpl(AggressiveInlining)]
    public void PrefetchRows(int highNibble)
    {
        // The root itself is always in the cache.
        for (int step = Length - 2; step >= 0 && Restaurants[step].IsDense; step--)
        {
            Restaurants[step].PrefetchRow(highNibble);
        }
    }

    /// <summary>Ends the path with the root, and once more past the end, so that the root reads as its own parent.</summary>
    [MethodImpl(AggressiveInlining)]
    public void End(int step, Link link, Restaurant root)
    {
        Put(step, link, root);
        Put(step + 1, link, root);
        Length = step + 1;
    }
}
