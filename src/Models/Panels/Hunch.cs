using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Smz.Models.Clues;
using Smz.Models.Memory;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Panels;

/// <summary>
/// A network of one hidden layer that predicts each nibble from some clues. Counts know nothing of a context until it has come;
/// this carries what it has learned over to similar ones. The hidden layer is the rectified sum of a vector for each clue's
/// value, and the high nibble, and the low one after each high, have output weights of their own.
/// </summary>
internal sealed class Hunch : IDisposable
{
    /// <summary>A weight of a <see cref="Prior"/> is stored as this many times its value.</summary>
    private const int PriorScale = 2;

    private const int Outputs = (Lanes.None + 1) * Lanes.Count;

    /// <summary>A nibble whose probability was this near the mark trains nothing.</summary>
    private const float Tolerance = 1f / 128;

    /// <summary>Bounds the hidden units, so that no input can make the weights run away.</summary>
    private const float MostActive = 4;

    /// <summary>The share of the learning rates that never fades.</summary>
    private const float LastPace = 0.25f;

    private readonly HunchSettings _settings;
    private readonly int _width;
    private readonly int _firstWide;
    private readonly int _wideShift;

    // Rows of one weight for each unit: the outputs', then the narrow clues', then the wide clues'.
    private readonly Region _rows;
    private readonly Table<Vector256<float>> _hidden;
    private readonly Table<Vector256<float>> _blame;
    private readonly int[] _chosen;
    private ByNibble<float> _errors;
    private Lanes _predicted;
    private int _output;
    private long _bytes;
    private bool _isAwake;
    private bool _isBlamed;

    public Hunch(HunchSettings settings, long memory)
    {
        (_settings, _width) = (settings, settings.Units / Vector256<float>.Count);
        int rowSize = settings.Units * sizeof(float);
        int wideBits = (int)Math.Min(settings.Wide.Length == 0 ? 1 : settings.WideBits, long.Log2(memory / rowSize));
        (_firstWide, _wideShift) = (Outputs + (256 * settings.Narrow.Length), 32 - wideBits);
        _rows = new Region((_firstWide + (1L << wideBits)) * rowSize);
        (_hidden, _blame, _chosen) = (new(_width), new(_width), new int[settings.Narrow.Length + settings.Wide.Length]);
        Start(settings.Prior.Values);
    }

    /// <summary>What the learning rates are multiplied by for the byte in hand.</summary>
    public float Pace { get; set; }

    public bool IsRetired { get; private set; }

    /// <summary>The memory that the wide clues take.</summary>
    public long MemoryInUse => _rows.Size - Overhead(_settings);

    /// <summary>The memory taken beyond what the constructor is given.</summary>
    public static long Overhead(HunchSettings settings) =>
        (Outputs + (256L * settings.Narrow.Length)) * settings.Units * sizeof(float);

    /// <summary>The weights that a <see cref="Prior"/> has the first values of.</summary>
    public float[] Learned() =>
        [.. Enumerable.Range(0, _firstWide * _settings.Units).Select(i => _rows.At<float>(i) * PriorScale)];

    /// <summary>Picks the clues' vectors for a byte, and starts fetching them. Returns false once it has retired.</summary>
    [MethodImpl(AggressiveOptimization)]
    public bool Begin(ref ClueSet clues)
    {
        (_isAwake, _isBlamed, IsRetired) = (false, false, _bytes >= _settings.Lifetime);
        if (IsRetired)
        {
            return false;
        }

        Pace = LastPace + ((1 - LastPace) * _settings.HalfLife / (_settings.HalfLife + _bytes));
        (Clue[] narrow, Clue[] wide) = (_settings.Narrow, _settings.Wide);
        for (int i = 0; i < narrow.Length; i++)
        {
            _chosen[i] = (Outputs + (256 * i) + Hash.ToByte(clues[narrow[i]])) * _width;
        }

        for (int i = 0; i < wide.Length; i++)
        {
            uint hash = Hash.Add(Hash.Add((uint)i, clues[wide[i]]), 0);
            int row = _chosen[narrow.Length + i] = (_firstWide + (int)(hash >> _wideShift)) * _width;
            for (int j = 0; j < _width; j += 2)
            {
                _rows.Prefetch<Vector256<float>>(row + j);
            }
        }

        return true;
    }

    /// <summary>The distribution of a nibble.</summary>
    /// <param name="highNibble">The byte's high nibble, or <see cref="Lanes.None"/> while that is being predicted.</param>
    [MethodImpl(AggressiveOptimization)]
    public ref readonly Lanes Predict(int highNibble)
    {
        if (!_isAwake)
        {
            Wake();
        }

        int output = _output = highNibble * Lanes.Count * _width;
        Lanes logits = new(
            Vector256.Create(FourLogits(output), FourLogits(output + (4 * _width))),
            Vector256.Create(FourLogits(output + (8 * _width)), FourLogits(output + (12 * _width))));
        _predicted = (logits + -logits.Max()).Exp2().Normalised();
        return ref _predicted;
    }

    /// <summary>Trains the output weights last used, and notes each hidden unit's part in the error.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Learn(int nibble)
    {
        Lanes error = Lanes.Only(nibble, 1) - _predicted;
        _errors.Set(error.Lower, error.Upper);
        if (_errors[nibble] < Tolerance)
        {
            return;
        }

        _isBlamed = true;
        nuint width = (nuint)_width;
        float rate = _settings.OutputRate * Pace;
        ref Vector256<float> first = ref _rows.Edit<Vector256<float>>(_output, Lanes.Count * _width);
        for (int j = 0; j < _width; j += 2)
        {
            (Vector256<float> step, Vector256<float> nextStep) = (_hidden[j] * rate, _hidden[j + 1] * rate);
            (Vector256<float> blame, Vector256<float> nextBlame) = (_blame[j], _blame[j + 1]);
            ref Vector256<float> weights = ref Unsafe.Add(ref first, j);
            for (int lane = 0; lane < Lanes.Count; lane++, weights = ref Unsafe.Add(ref weights, width))
            {
                Vector256<float> amount = Vector256.Create(_errors[lane]);
                ref Vector256<float> next = ref Unsafe.Add(ref weights, 1);
                (blame, nextBlame) = (blame + (amount * weights), nextBlame + (amount * next));
                (weights, next) = (weights + (amount * step), next + (amount * nextStep));
            }

            (_blame[j], _blame[j + 1]) = (blame, nextBlame);
        }
    }

    /// <summary>Trains the clues' vectors, once for both nibbles.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void End()
    {
        if (!_isBlamed)
        {
            return;
        }

        (Table<Vector256<float>> hidden, Table<Vector256<float>> blame) = (_hidden, _blame);
        for (int j = 0; j < hidden.Length; j++)
        {
            // A unit that is off takes no blame, and one that is at its limit only such as would bring it down.
            Vector256<int> value = hidden[j].AsInt32();
            Vector256<int> isFree =
                Vector256.LessThan(value, Vector256.Create(MostActive).AsInt32()) | (blame[j].AsInt32() >> 31);
            blame[j] &= (Vector256.GreaterThan(value, Vector256<int>.Zero) & isFree).AsSingle();
        }

        for (int i = 0; i < _chosen.Length; i++)
        {
            float rate = Pace * (i < _settings.Narrow.Length ? _settings.NarrowRate : _settings.WideRate);
            ref Vector256<float> row = ref _rows.Edit<Vector256<float>>(_chosen[i], _width);
            for (int j = 0; j < hidden.Length; j++)
            {
                Unsafe.Add(ref row, j) += blame[j] * rate;
            }
        }
    }

    public void RewindTo(Hunch origin)
    {
        _rows.RewindTo(origin._rows);
        _bytes = origin._bytes;
    }

    public void Dispose()
    {
        _rows.Dispose();
        _hidden.Dispose();
        _blame.Dispose();
    }

    [MethodImpl(AggressiveOptimization)]
    private void Start(ReadOnlySpan<sbyte> prior)
    {
        // With no prior the units must differ somehow, or they would all learn alike.
        Dice dice = default;
        for (int i = 0; i < _firstWide * _settings.Units; i++)
        {
            _rows.At<float>(i) = prior.IsEmpty ? (dice.Roll() - 0.5f) / 4 : prior[i] * (1f / (Prior.StepsPerUnit * PriorScale));
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void Wake()
    {
        for (int j = 0; j < _width; j += 4)
        {
            Vector256<float> a = default, b = default, c = default, d = default;
            foreach (int chosen in _chosen)
            {
                ref Vector256<float> row = ref _rows.At<Vector256<float>>(chosen + j);
                (a, b, c, d) = (a + row, b + Unsafe.Add(ref row, 1), c + Unsafe.Add(ref row, 2), d + Unsafe.Add(ref row, 3));
            }

            (_hidden[j], _hidden[j + 1]) = (Rectified(a), Rectified(b));
            (_hidden[j + 2], _hidden[j + 3]) = (Rectified(c), Rectified(d));
            _blame[j] = _blame[j + 1] = _blame[j + 2] = _blame[j + 3] = default;
        }

        _isAwake = true;
        _bytes++;
    }

    /// <summary>It compares integers, because CPUs differ on the float maximum of two zeros.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector256<float> Rectified(Vector256<float> sum) =>
        Vector256.Min(Vector256.Max(sum.AsInt32(), default), Vector256.Create(MostActive).AsInt32()).AsSingle();

    [MethodImpl(AggressiveInlining)]
    private Vector128<float> FourLogits(int output)
    {
        Vector256<float> a = default, b = default, c = default, d = default;
        (nuint width, Table<Vector256<float>> hidden) = ((nuint)_width, _hidden);
        ref Vector256<float> weights = ref _rows.At<Vector256<float>>(output);
        for (int j = 0; j < hidden.Length; j++, weights = ref Unsafe.Add(ref weights, 1))
        {
            Vector256<float> units = hidden[j];
            (a, b) = (a + (units * weights), b + (units * Unsafe.Add(ref weights, width)));
            (c, d) = (c + (units * Unsafe.Add(ref weights, 2 * width)), d + (units * Unsafe.Add(ref weights, 3 * width)));
        }

        return Lanes.Sums(a, b, c, d);
    }
}
