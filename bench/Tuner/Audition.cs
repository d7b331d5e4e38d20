using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Smz.Models.Mixing;
using Smz.Models.Numerics;
using Smz.Models.Panels;

namespace Smz.Tuner;

/// <summary>
/// Estimates what one more side context would save, by letting it alone correct a transcript. That takes a small part of the time
/// that running the model again would.
/// </summary>
internal sealed class Audition
{
    private const int TallyBits = 16;
    private const float Sure = 0.99f;

    private static readonly Vector128<float> Rates = Vector128.Create(0.05f, 0.15f, 0.15f, 0);
    private static readonly PanelSettings Defaults = new();

    private readonly Tally[] _tallies = new Tally[1 << TallyBits];
    private readonly Vector128<float>[] _weights = new Vector128<float>[2 * Adviser.Steadinesses];
    private readonly Vector128<float>[] _squares = new Vector128<float>[2 * Adviser.Steadinesses];
    private uint _hearing;

    /// <summary>The share of the transcript's code length that the context saves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Saving(Transcript transcript, SideContext context)
    {
        ReadOnlySpan<uint> first = CollectionsMarshal.AsSpan(transcript.Clues[context.First]);
        ReadOnlySpan<uint> firstLow = CollectionsMarshal.AsSpan(transcript.Clues[context.FirstForLowNibble]);
        ReadOnlySpan<uint> second = CollectionsMarshal.AsSpan(transcript.Clues[context.Second]);
        ReadOnlySpan<uint> third = CollectionsMarshal.AsSpan(transcript.Clues[context.Third]);
        ReadOnlySpan<Lanes> distributions = CollectionsMarshal.AsSpan(transcript.Distributions);
        Array.Clear(_weights);
        Array.Fill(_squares, Vector128.Create(WeightTable.Caution));

        // Each hearing has keys of its own, so the table need not be cleared.
        (ulong salt, double saved, double odds) = (Hash.Add(0UL, ++_hearing), 0, 1);
        for (int i = 0; i < first.Length; i++)
        {
            int value = transcript.Bytes[i];
            ulong rest = Hash.Add(Hash.Add(salt, second[i]), third[i]);
            odds *= Correct(in distributions[2 * i], Hash.Add(rest, first[i]), value >> 4, isLow: 0);
            ulong lowKey = Hash.Add(Hash.Add(rest, firstLow[i]), (uint)value >> 4);
            odds *= Correct(in distributions[(2 * i) + 1], lowKey, value & 15, isLow: 1);
            if (odds is < 1e-100 or > 1e100)
            {
                (saved, odds) = (saved + Math.Log2(odds), 1);
            }
        }

        return (saved + Math.Log2(odds)) / transcript.Bits;
    }

    /// <summary>Returns the factor by which the context raises the nibble's probability.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Correct(in Lanes given, ulong key, int nibble, int isLow)
    {
        if (!given.AreAllBelow(Sure))
        {
            return 1;
        }

        ref Tally tally = ref _tallies[key >> (64 - TallyBits)];
        float gain = 1;
        if (tally.Key == key)
        {
            Unsafe.SkipInit(out Adviser adviser);
            adviser.Read(ref tally, 1 / Defaults.Smoothing);
            int row = (adviser.Steadiness * 2) + isLow;
            Vector128<float> weights = _weights[row];
            Lanes ratios = ((adviser.Counts / ((given + 1e-7f) * Defaults.Concentration)) + 1).RoughLog2();
            Lanes latest = Lanes.Only(adviser.Latest, 1);
            Lanes factors = ((ratios * weights[0]) + (adviser.Frequencies * weights[1]) + (latest * weights[2])).Exp2();
            factors *= 1 / (factors * given).Sum();
            gain = Lanes.AsSpan(in factors)[nibble];

            Lanes error = Lanes.Only(nibble, 1) - (factors * given);
            Vector128<float> gradient = Lanes.Sums(
                error.FoldedProduct(ratios), error.FoldedProduct(adviser.Frequencies), error.FoldedProduct(latest), default);
            _weights[row] += gradient * Portable.RoughInverseRoot(_squares[row] += gradient * gradient) * Rates;
        }
        else
        {
            tally.Open(key);
        }

        tally.Seat(new Tally.Customer(nibble, Defaults.Increment, 256 - Defaults.Decay, Defaults.Rounding));
        return gain;
    }
}
