using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Smz.Models.Clues;
using Smz.Models.Memory;
using Smz.Models.Mixing;
using Smz.Models.Numerics;
using Smz.Models.Tree;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Released;

/// <summary>
/// Refines the memoizer's prediction of a nibble with side contexts. The inputs are sixteen-lane vectors in the log
/// domain; their weighted sum goes through a softmax, and the weights follow the gradient of the code length.
/// </summary>
internal sealed class Mixer : IDisposable
{
    private const int ObserverDivisor = 12;
    private const int RowsPerSelector = 256 * 2;
    private const int BiasesPerGuess = Lanes.None + 1;
    private const int BiasCount = 256 * BiasesPerGuess;

    private readonly MixerSettings _settings;
    private readonly Observer _observer;
    private readonly TallyTable _tallies;
    private readonly WeightTable _weights;
    private readonly Table<Lanes> _biases = new(BiasCount);
    private readonly Table<SideInputs> _sides;
    private readonly Vector128<float> _backboneStart;
    private readonly Vector128<float> _sideStart;
    private readonly Vector128<float> _backboneRates;
    private readonly Vector128<float> _sideRates;
    private readonly float _trustRate;

    // The weight table holds the backbone's own rows, each context's own rows, then the sets: a row for each of them.
    private readonly int _firstSet;
    private readonly int[] _sets;
    private Backbone _backbone;
    private ByNibble<float> _errors;
    private Lanes _mixed;
    private int _bias;

    /// <summary>Whether a nibble has been mixed and not yet learned. One that the memoizer is sure of is neither.</summary>
    private bool _isPending;

    public Mixer(MixerSettings settings, int stride, long memory)
    {
        int contexts = settings.Contexts.Length;
        _settings = settings;
        _sides = new Table<SideInputs>(contexts);
        _sets = new int[settings.Selectors.Length];
        _firstSet = Backbone.Rows + (contexts * SideInputs.Rows);
        _weights = new WeightTable(WeightRows(settings));
        _backboneStart = settings.BackboneStart.Vector;
        _sideStart = settings.SideStart.Vector / (contexts + 2);
        _backboneRates = settings.BackboneRates.Vector / MathF.Sqrt(contexts);
        _sideRates = settings.SideRates.Vector / MathF.Sqrt(contexts);
        _trustRate = settings.TrustRate / MathF.Sqrt(contexts);
        _observer = new Observer(settings.Uses, stride, memory / ObserverDivisor);
        _tallies = new TallyTable(memory - (memory / ObserverDivisor));
        HashContexts();
    }

    /// <inheritdoc cref="Kernel.MemoryInUse"/>
    public long MemoryInUse => Overhead(_settings) + _observer.MemoryInUse + _tallies.MemoryInUse;

    /// <summary>A tally for each nibble in each context, and the byte itself.</summary>
    public int MostGrowthPerByte => (2 * _sides.Length * TallyTable.BucketSize) + 1;

    /// <summary>The memory taken beyond what the constructor is given, by the tables whose size the recipe fixes.</summary>
    /// <remarks>Part of the format, as is every division of memory: it moves the byte at which the tree restarts.</remarks>
    public static long Overhead(MixerSettings settings) =>
        ((long)WeightRows(settings) * WeightTable.RowSize) + (BiasCount * Unsafe.SizeOf<Lanes>()) + Observer.Overhead;

    /// <summary>Replaces the memoizer's distribution over a nibble with the mixed one.</summary>
    /// <param name="memoizer">The memoizer.</param>
    /// <param name="probabilities">The distribution.</param>
    /// <param name="highNibble">The byte's high nibble, or <see cref="Lanes.None"/> while that is being predicted.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Refine(Memoizer memoizer, ref Lanes probabilities, int highNibble)
    {
        _isPending = probabilities.Max() <= _settings.Certainty;
        if (!_isPending)
        {
            return;
        }

        int isLow = highNibble == Lanes.None ? 0 : 1;
        _backbone.Read(memoizer, probabilities, highNibble, ref _observer.Clues);
        SelectSets(isLow);
        _bias = (memoizer.Guess * BiasesPerGuess) + highNibble;
        Vector128<float> learned = Weights(_backbone.FirstRow, _backbone.SecondRow, _sides.Length);
        Lanes sum = _biases[_bias] + _backbone.Weighted(_backboneStart + learned);

        Lanes perBase = Lanes.All(1 / _settings.Concentration) / _backbone.Probabilities;
        float perSmoothing = 1 / _settings.Smoothing;
        for (int i = 0; i < _sides.Length; i++)
        {
            ref SideInputs side = ref _sides[i];
            side.IsSilent = !_tallies.FindOrOpen(side.Key, out side.Tally);
            if (!side.IsSilent)
            {
                ref Tally tally = ref _tallies[side.Tally];
                side.Read(ref tally, perBase, perSmoothing);
                side.ChooseRows(ref tally, ref _backbone, Backbone.Rows + (i * SideInputs.Rows) + isLow);
                learned = Weights(side.FirstRow, side.SecondRow, i);
                sum += side.Weighted(_sideStart + Vector128.CreateScalar(tally.Trust) + learned);
            }
        }

        probabilities = _mixed = (sum + -sum.Max()).Exp2().Normalised();
    }

    /// <summary>Starts fetching the low nibble's tallies, and learns the high nibble meanwhile.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void ReadHighNibble(int nibble)
    {
        for (int i = 0; i < _sides.Length; i++)
        {
            ref SideInputs side = ref _sides[i];
            _tallies.Prefetch(side.Key = TallyTable.KeyAfter(side.LowKey, nibble));
        }

        _observer.LookAhead();
        Learn(nibble);
    }

    /// <summary>Starts fetching the next byte's tallies, and learns the low nibble meanwhile.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void ReadByte(int symbol)
    {
        _observer.Read((byte)symbol);
        HashContexts();
        Learn(symbol & 15);
        _tallies.Grow();
    }

    public void RewindTo(Mixer origin)
    {
        _observer.RewindTo(origin._observer);
        _tallies.RewindTo(origin._tallies);
        _weights.RewindTo(origin._weights);
        _biases.CopyFrom(origin._biases);
        _sides.CopyFrom(origin._sides);
        _isPending = false;
    }

    public void Dispose()
    {
        _observer.Dispose();
        _tallies.Dispose();
        _weights.Dispose();
        _biases.Dispose();
        _sides.Dispose();
    }

    private static int WeightRows(MixerSettings settings) =>
        Backbone.Rows + (settings.Contexts.Length * SideInputs.Rows)
        + (settings.Selectors.Length * RowsPerSelector * (settings.Contexts.Length + 1));

    [MethodImpl(AggressiveInlining)]
    private void HashContexts()
    {
        ref ClueSet clues = ref _observer.Clues;
        SideContext[] contexts = _settings.Contexts;
        for (int i = 0; i < contexts.Length; i++)
        {
            ref SideInputs side = ref _sides[i];
            (side.Key, side.LowKey) = contexts[i].Hashes(ref clues, i);
            _tallies.Prefetch(side.Key);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void SelectSets(int isLow)
    {
        for (int i = 0; i < _sets.Length; i++)
        {
            int choice = (Hash.ToByte(_observer.Clues[_settings.Selectors[i]]) * 2) + isLow;
            _sets[i] = _firstSet + (((i * RowsPerSelector) + choice) * (_sides.Length + 1));
        }
    }

    /// <summary>The weights of four inputs: the sum of their own two rows and of their row in each selected set.</summary>
    [MethodImpl(AggressiveInlining)]
    private Vector128<float> Weights(int firstRow, int secondRow, int rowInSet)
    {
        Vector128<float> sum = _weights[firstRow] + _weights[secondRow];
        foreach (int set in _sets)
        {
            sum += _weights[set + rowInSet];
        }

        return sum;
    }

    [MethodImpl(AggressiveInlining)]
    private void Train(int firstRow, int secondRow, int rowInSet, Vector128<float> gradient, Vector128<float> rates)
    {
        Vector128<float> step = gradient * rates;
        Vector128<float> square = WeightTable.Square(gradient);
        _weights.Train(firstRow, step, square);
        _weights.Train(secondRow, step, square);
        step *= _settings.SetRate;
        foreach (int set in _sets)
        {
            _weights.Train(set + rowInSet, step, square);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Learn(int nibble)
    {
        if (!_isPending)
        {
            return;
        }

        _isPending = false;

        // The gradient of the code length by an input's weight is the dot product of that input with this error.
        Lanes error = Lanes.Only(nibble, 1) - _mixed;
        _errors.Set(error.Lower, error.Upper);
        if (_errors[nibble] > _settings.Tolerance)
        {
            _biases[_bias] += error * _settings.BiasRate;
            Train(_backbone.FirstRow, _backbone.SecondRow, _sides.Length, _backbone.Gradient(error, ref _errors), _backboneRates);
            for (int i = 0; i < _sides.Length; i++)
            {
                ref SideInputs side = ref _sides[i];
                if (!side.IsSilent)
                {
                    Vector128<float> gradient = side.Gradient(error, ref _errors);
                    Train(side.FirstRow, side.SecondRow, i, gradient, _sideRates);
                    _tallies[side.Tally].Trust += gradient.ToScalar() * _trustRate;
                }
            }
        }

        Tally.Customer customer = new(nibble, _settings.Increment, _settings.Retention, _settings.Rounding);
        for (int i = 0; i < _sides.Length; i++)
        {
            _tallies[_sides[i].Tally].Seat(customer);
        }
    }
}
