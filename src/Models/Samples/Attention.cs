using System.Runtime.CompilerServices;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models;

/// <summary>
/// Spends time only where it saves bits. The mixer pays a price for each nibble out of what it gains over the forecast, and
/// sleeps at that place in the sample when its credit is gone. The memoizer is woken when the mixer's gains show that the
/// samples are more than noisy numbers.
/// </summary>
internal sealed class Attention
{
    /// <summary>The unit of costs. The bits of a float, read as an integer, are nearly its logarithm in these.</summary>
    private const long Bit = 1 << 23;

    private const long MostCredit = 200 * Bit;
    private const long CreditAfterNap = 24 * Bit;
    private const int NibblesPerNap = 16384;
    private const float GreatSurprise = 1e-5f;
    private const int SamplesPerReview = 2048;

    private readonly long _price;
    private readonly float? _wakingGain;
    private readonly long[] _credits = new long[Lanes.Count];
    private readonly int[] _naps = new int[Lanes.Count];
    private long _gain;
    private long _cost;
    private int _untilReview = 2 * SamplesPerReview;
    private bool _wantsMemoizer = true;

    public Attention(SampleSettings settings)
    {
        (_price, _wakingGain) = ((long)(settings.MixingPrice * Bit), settings.WakingGain);
        _credits.AsSpan().Fill(MostCredit);
    }

    [MethodImpl(AggressiveInlining)]
    public bool Mixes(int place) => _naps[place] == 0;

    /// <summary>Notes the probabilities that a mixed nibble was given.</summary>
    [MethodImpl(AggressiveInlining)]
    public void NoteMixed(int place, float forecast, float mixed)
    {
        long gain = Cost(forecast) - Cost(mixed);
        (_gain, _cost) = (_gain + gain, _cost + Cost(mixed));
        long credit = _credits[place] = Math.Min(_credits[place] + gain - _price, MostCredit);
        if (credit < 0 && _price > 0)
        {
            (_naps[place], _credits[place]) = (NibblesPerNap, CreditAfterNap);
        }
    }

    /// <summary>Notes the probability that the forecast alone gave a nibble. A great surprise ends the nap.</summary>
    [MethodImpl(AggressiveInlining)]
    public void NoteUnmixed(int place, float forecast)
    {
        _cost += Cost(forecast);
        _naps[place] = forecast < GreatSurprise ? 0 : _naps[place] - 1;
    }

    /// <summary>Returns whether the memoizer is to be awake for the next sample.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool EndSample()
    {
        if (--_untilReview == 0)
        {
            _wantsMemoizer = _wakingGain is not { } share || _gain > _cost * (double)share;
            (_gain, _cost, _untilReview) = (_gain / 2, _cost / 2, SamplesPerReview);
        }

        return _wantsMemoizer;
    }

    [MethodImpl(AggressiveInlining)]
    private static long Cost(float probability) =>
        BitConverter.SingleToInt32Bits(1) - BitConverter.SingleToInt32Bits(probability);
}
