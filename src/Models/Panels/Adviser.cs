using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Smz.Models.Mixing;
using Smz.Models.Numerics;

namespace Smz.Models.Panels;

/// <summary>
/// What one side context, or the hunch, says of the nibble in hand. It gives four inputs: <see cref="Ratios"/>,
/// <see cref="Frequencies"/>, and a vote for each of its two most recent nibbles. The softmax ignores a constant, so neither
/// logarithm is normalised.
/// </summary>
[StructLayout(LayoutKind.Sequential, Size = 256)]
internal struct Adviser
{
    /// <summary>The numbers of values that <see cref="Steadiness"/> and <see cref="Variety"/> take.</summary>
    public const int Steadinesses = 64;
    public const int Varieties = 4;

    /// <summary>A hunch's probabilities stand as counts that sum to this.</summary>
    private const float HunchMass = 48;
    private const float LeastHunch = 1e-5f;

    public Lanes Counts;

    /// <summary>The logarithms of the counts, smoothed.</summary>
    public Lanes Frequencies;

    /// <summary>The log-ratio to the memoizer of a restaurant that has these counts, and the memoizer as its base.</summary>
    public Lanes Ratios;

    /// <summary>The hash of the context for the nibble in hand, and what the low nibble's will be made from.</summary>
    public ulong Key;
    public ulong LowKey;

    /// <summary>Where its tally is in the table.</summary>
    public int Tally;

    /// <summary>How often the context has come, and how often of late with the same nibble.</summary>
    public int Steadiness;

    /// <summary>How many different nibbles it has seen.</summary>
    public int Variety;

    public int Latest;
    public int RunnerUp;

    /// <summary>The two rows of its own that its weights come from.</summary>
    public int SteadinessRow;
    public int OddsRow;

    /// <inheritdoc cref="Tally.Trust"/>
    public float Trust;

    /// <summary>Whether the context is new, and so has nothing to say.</summary>
    public bool IsSilent;

    private static ReadOnlySpan<byte> ClassOfVisits =>
        [0, 1, 2, 3, 4, 4, 5, 5, 5, 5, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 7];

    private static ReadOnlySpan<byte> ClassOfDishes => [0, 1, 2, 2, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Read(ref Tally tally, float perSmoothing)
    {
        Lanes counts = Counts = Lanes.From(tally.Counts);
        Frequencies = ((counts * perSmoothing) + 1).RoughLog2();
        (Latest, RunnerUp, Trust) = (tally.Latest, tally.RunnerUp, tally.Trust);
        Steadiness = (ClassOfVisits[tally.Visits & Mixing.Tally.MostVisits] * 8) + (tally.Repeats & 7);
        Variety = ClassOfDishes[(tally.DishCount - 1) & 15];
    }

    /// <summary>Speaks for a hunch, whose worth goes by how much the memoizer knows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Read(in Lanes hunch, int treeDepth, int guess)
    {
        (Counts, Frequencies) = (hunch * HunchMass, (hunch + LeastHunch).Log2());
        (Latest, RunnerUp, Trust, Steadiness) = (guess, Lanes.None, 0, treeDepth);
    }
}
