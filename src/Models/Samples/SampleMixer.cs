using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Smz.Models.Clues;
using Smz.Models.Mixing;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models;

/// <summary>
/// Mixes the forecast's distribution over a nibble with the memoizer's, the echo and the ledger. As in
/// <see cref="Released.Mixer"/>, the inputs are sixteen logarithms each, and the weights of their sum follow the gradient of
/// the code length.
/// </summary>
internal sealed class SampleMixer : IDisposable
{
    private const float LeastProbability = 1e-7f;

    /// <summary>Added to what is entered in the ledger, so that a fading count never becomes denormal.</summary>
    private const float Negligible = 1e-10f;

    /// <summary>Added to the ledger's counts, so that a few of them say little.</summary>
    private const float PriorCount = 0.5f;

    private const float FirstSureEchoWeight = 5;
    private const float FirstSurpriseWeight = 0.1f;

    /// <summary>A nibble that was given all but this much probability trains no weights.</summary>
    private const float Tolerance = 0.0002f;

    // An input's weight is the sum of two rows. The table holds the main inputs' rows, then each context's.
    private const int Places = 16;
    private const int OddsClasses = 4;
    private const int ByEcho = Places * Repeats.MemoizerClasses * 2;
    private const int ByContext = ByEcho + ((EchoTracker.MissClasses + 1) * OddsClasses * Places);
    private const int RowsPerContext = Places + (Ledger.Heading.Records * OddsClasses);

    private readonly Ledger _ledger;
    private readonly WeightTable _weights;
    private readonly Slab<Side> _sides;
    private Lanes _forecast;
    private Lanes _forecastLogs;
    private Lanes _memoizerLogs;
    private Lanes _mixed;
    private ByNibble<float> _errors;
    private ByNibble<int> _odds;
    private int _guess;
    private int _echo;
    private int _firstRow;
    private int _secondRow;

    public SampleMixer(int contexts, Scratch scratch, long ledgerMemory)
    {
        _sides = scratch.Take<Side>(contexts);
        _ledger = new Ledger(scratch, (int)(ledgerMemory / Ledger.EntrySize));
        _weights = new WeightTable(ByContext + (contexts * RowsPerContext));
    }

    public int Contexts => _sides.Length;

    /// <summary>The memory that the mixer takes outside the scratch.</summary>
    public long WeightsSize => (ByContext + (Contexts * RowsPerContext)) * WeightTable.RowSize;

    /// <summary>The learning rates for the forecast, the memoizer, a vote for its guess, and a vote for the echo.</summary>
    private static Vector128<float> MainRates => Vector128.Create(0.01f, 0.02f, 0.1f, 0.15f);

    /// <summary>
    /// The same for a context's surprises, its frequencies, a vote for its latest nibble, and the forecast again.
    /// </summary>
    private static Vector128<float> SideRates => Vector128.Create(0.03f, 0.015f, 0.06f, 0.01f);

    /// <summary>Sets one of the contexts for the next sample.</summary>
    [MethodImpl(AggressiveInlining)]
    public void SetContext(int index, ulong hash, ulong keyMask) =>
        (_sides[index].Context, _sides[index].KeyMask) = (hash, keyMask);

    /// <summary>Starts fetching the ledger's entries for the nibble that follows these.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Locate(ulong keySoFar, int place)
    {
        for (int i = 0; i < _sides.Length; i++)
        {
            ref Side side = ref _sides[i];
            side.Hash = Hash.Add(Hash.Add(side.Context + (keySoFar & side.KeyMask), 0), (uint)place);
            side.Entry = _ledger.Locate(side.Hash);
        }
    }

    /// <summary>Replaces the forecast's distribution with the mixed one.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Refine(ref Lanes probabilities, Repeats repeats, int place, int high)
    {
        Lanes forecast = _forecast = probabilities + LeastProbability;
        _forecastLogs = forecast.Log2();
        _odds.Set(ClassOfOdds(forecast.Lower), ClassOfOdds(forecast.Upper));
        _memoizerLogs = repeats.IsAwake ? (repeats.Probabilities(high) + LeastProbability).Log2() : default;
        (_guess, _echo) = (repeats.Guess(high), repeats.Echo(high));
        _firstRow = (((repeats.MemoizerClass * 2) + (_guess >> 4)) * Places) + place;
        int echoClass = _echo == Lanes.None ? 0 : repeats.EchoClass;
        _secondRow = ByEcho + (((echoClass * OddsClasses) + _odds[_echo]) * Places) + place;
        Vector128<float> weights = Vector128.Create(1, 0, 0, repeats.IsEchoing ? FirstSureEchoWeight : 0)
            + _weights[_firstRow] + _weights[_secondRow];
        Lanes sum = (_forecastLogs * weights[0]) + (_memoizerLogs * weights[1])
            + Lanes.Only(_guess, weights[2]) + Lanes.Only(_echo, weights[3]);
        for (int i = 0; i < _sides.Length; i++)
        {
            ref Side side = ref _sides[i];
            side.IsKnown = _ledger.Holds(side.Entry, side.Hash);
            if (side.IsKnown)
            {
                Ledger.Heading heading = _ledger.HeadingAt(side.Entry);
                ref Ledger.Account account = ref _ledger.AccountAt(side.Entry);
                side.Frequencies = (account.Seen + PriorCount).RoughLog2();
                side.Surprises = side.Frequencies - (account.Expected + PriorCount).RoughLog2();
                side.Latest = heading.Latest;
                side.FirstRow = ByContext + (i * RowsPerContext) + place;
                side.SecondRow = ByContext + (i * RowsPerContext) + Places + (heading.Record * OddsClasses) + _odds[side.Latest];
                weights = Vector128.CreateScalar(FirstSurpriseWeight) + _weights[side.FirstRow] + _weights[side.SecondRow];
                sum += (side.Surprises * weights[0]) + (side.Frequencies * weights[1])
                    + Lanes.Only(side.Latest, weights[2]) + (_forecastLogs * weights[3]);
            }
        }

        probabilities = _mixed = (sum + -sum.Max()).Exp2().Normalised();
    }

    /// <summary>The probability that a nibble had before it was refined.</summary>
    [MethodImpl(AggressiveInlining)]
    public float Forecast(int nibble) => Lanes.AsSpan(in _forecast)[nibble];

    [MethodImpl(AggressiveOptimization)]
    public void Learn(int nibble)
    {
        Lanes seen = Lanes.Only(nibble, 1);
        Lanes error = seen - _mixed;
        _errors.Set(error.Lower, error.Upper);
        if (_errors[nibble] > Tolerance)
        {
            Vector256<float> byForecast = error.FoldedProduct(_forecastLogs);
            Vector128<float> gradient = Lanes.Sums(
                byForecast,
                error.FoldedProduct(_memoizerLogs),
                Vector256.CreateScalar(_errors[_guess]),
                Vector256.CreateScalar(_errors[_echo]));
            Train(_firstRow, _secondRow, gradient, MainRates);
            for (int i = 0; i < _sides.Length; i++)
            {
                ref Side side = ref _sides[i];
                if (side.IsKnown)
                {
                    gradient = Lanes.Sums(
                        error.FoldedProduct(side.Surprises),
                        error.FoldedProduct(side.Frequencies),
                        Vector256.CreateScalar(_errors[side.Latest]),
                        byForecast);
                    Train(side.FirstRow, side.SecondRow, gradient, SideRates);
                }
            }
        }

        seen += Negligible;
        for (int i = 0; i < _sides.Length; i++)
        {
            _ledger.Enter(_sides[i].Entry, _sides[i].Hash, nibble, seen, _forecast);
        }
    }

    public void Dispose() => _weights.Dispose();

    /// <summary>Under 1/64, under 1/8, under 1/2, or more.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector256<int> ClassOfOdds(Vector256<float> probabilities) =>
        -(Vector256.GreaterThan(probabilities, Vector256.Create(1f / 64)).AsInt32()
            + Vector256.GreaterThan(probabilities, Vector256.Create(1f / 8)).AsInt32()
            + Vector256.GreaterThan(probabilities, Vector256.Create(1f / 2)).AsInt32());

    [MethodImpl(AggressiveInlining)]
    private void Train(int firstRow, int secondRow, Vector128<float> gradient, Vector128<float> rates)
    {
        Vector128<float> square = WeightTable.Square(gradient);
        _weights.Train(firstRow, gradient * rates, square);
        _weights.Train(secondRow, gradient * rates, square);
    }

    /// <summary>One context, and its inputs for the present nibble.</summary>
    private struct Side
    {
        /// <summary>The logarithm of how much more often each nibble has come than was expected.</summary>
        public Lanes Surprises;
        public Lanes Frequencies;
        public ulong Context;
        public ulong KeyMask;
        public ulong Hash;
        public int Entry;
        public int Latest;
        public int FirstRow;
        public int SecondRow;
        public bool IsKnown;
    }
}
