using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Smz.Models.Mixing;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Released;

/// <summary>
/// The four inputs that one side context gives the mixer: the log-ratio of its restaurant's prediction to the memoizer's,
/// which is its base distribution; its own log-frequencies; and a vote for each of its two most recent nibbles.
/// The softmax ignores a constant, so neither logarithm is normalised, and both are zero for a nibble never seen here.
/// </summary>
internal struct SideInputs
{
    /// <summary>The number of weight rows that each side context has to itself.</summary>
    public const int Rows = 2 * RowsPerView;

    private const int RowsPerView = 256;

    /// <summary>The hash of the context for the nibble in hand, and what the low nibble's will be made from.</summary>
    public ulong Key;
    public ulong LowKey;

    /// <summary>Where its tally is in the table.</summary>
    public int Tally;

    /// <summary>Whether the context is new, and so has nothing to say.</summary>
    public bool IsSilent;

    public int FirstRow;
    public int SecondRow;

    private int _latest;
    private int _runnerUp;
    private Lanes _ratios;
    private Lanes _frequencies;

    private static ReadOnlySpan<byte> ClassOfCount =>
        [0, 1, 2, 3, 4, 4, 5, 5, 5, 5, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 7];

    /// <summary>Works out the inputs from a tally.</summary>
    /// <param name="tally">The context's tally.</param>
    /// <param name="perBase">One over the concentration times the memoizer's probability, for each nibble.</param>
    /// <param name="perSmoothing">One over the smoothing.</param>
    [MethodImpl(AggressiveInlining)]
    public void Read(ref Tally tally, Lanes perBase, float perSmoothing)
    {
        Lanes counts = Lanes.From(tally.Counts);
        _ratios = ((counts * perBase) + 1).RoughLog2();
        _frequencies = ((counts * perSmoothing) + 1).RoughLog2();
        (_latest, _runnerUp) = (tally.Latest, tally.RunnerUp);
    }

    /// <summary>
    /// Picks the context's own weights: one row by how steady it has been, one by what the memoizer makes of its latest
    /// nibble.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public void ChooseRows(ref Tally tally, ref Backbone backbone, int firstRow)
    {
        FirstRow = firstRow + (((ClassOfCount[tally.Visits & Mixing.Tally.MostVisits] * 16) + (tally.Repeats & 15)) * 2);
        SecondRow = firstRow + RowsPerView + (((backbone.Odds[tally.Latest] * 8) + ClassOfCount[tally.DishCount & 31]) * 2);
    }

    [MethodImpl(AggressiveInlining)]
    public readonly Lanes Weighted(Vector128<float> weights) =>
        (_ratios * weights[0]) + (_frequencies * weights[1])
            + Lanes.Only(_latest, weights[2]) + Lanes.Only(_runnerUp, weights[3]);

    [MethodImpl(AggressiveInlining)]
    public readonly Vector128<float> Gradient(Lanes error, ref ByNibble<float> errors) =>
        Lanes.Sums(
            error.FoldedProduct(_ratios),
            error.FoldedProduct(_frequencies),
            Vector256.CreateScalar(errors[_latest]),
            Vector256.CreateScalar(errors[_runnerUp]));
}
