using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Smz.Models.Clues;
using Smz.Models.Memory;
using Smz.Models.Mixing;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Panels;

/// <summary>
/// Refines the memoizer's distribution over a nibble with advice. The inputs are sixteen-lane vectors in the log domain; their
/// weighted sum goes through a softmax, and the weights follow the gradient of the code length. The memoizer gives four inputs:
/// its distribution's logarithm, the distribution itself, and votes for the guess and the passage. Each adviser gives four.
/// </summary>
internal sealed class Weigher : IDisposable
{
    /// <summary>A weight of a <see cref="Prior"/> is stored as this many times its value.</summary>
    private const int PriorScale = 8;

    // The inputs' own rows: the memoizer's two views, then two for each adviser. Each is split by high and low nibble.
    private const int RowsByDepth = 16 * Portable.OddsClasses * 2;
    private const int MemoizerRows = RowsByDepth + (8 * Portable.OddsClasses * 2);
    private const int RowsBySteadiness = Adviser.Steadinesses * 2;
    private const int AdviserRows = RowsBySteadiness + (Portable.OddsClasses * Adviser.Varieties * 2);

    /// <summary>A prior has the memoizer's rows, those that every side context starts from, and those of the hunch.</summary>
    private const int PriorRows = MemoizerRows + (2 * AdviserRows);

    private const float LeastProbability = 1e-7f;

    /// <summary>Added to the logarithm of a byte that is ruled out.</summary>
    private const float Never = -1000;

    private readonly PanelSettings _settings;
    private readonly Table<Adviser> _advisers;
    private readonly WeightTable _own;
    private readonly WeightSets _sets;
    private readonly Region _biases = new(Question.GuessRows * Unsafe.SizeOf<Lanes>());
    private readonly Vector128<float> _memoizerRates;
    private readonly Vector128<float> _adviceRates;
    private readonly float _trustRate;

    private OneHot _oneHot = new();
    private ByNibble<int> _odds;
    private ByNibble<float> _errors;
    private Lanes _given;
    private Lanes _logarithms;
    private Lanes _mixed;
    private Question _question;
    private int _depthRow;
    private int _passageRow;

    /// <param name="settings">The rates, the selectors and the prior.</param>
    /// <param name="advisers">One for each side context, and then one for the hunch if there is one.</param>
    public Weigher(PanelSettings settings, Table<Adviser> advisers)
    {
        (_settings, _advisers) = (settings, advisers);

        // More advisers make more noise.
        float perRoot = 1 / MathF.Sqrt(Math.Max(advisers.Length, 1));
        (_memoizerRates, _adviceRates) = (settings.MemoizerRates.Vector * perRoot, settings.AdviceRates.Vector * perRoot);
        _trustRate = settings.TrustRate * perRoot;
        _sets = new WeightSets(settings.Selectors, advisers.Length + 1);
        _sets.Start(0, settings.MemoizerStart.Vector, _memoizerRates * settings.SetRate);
        Vector128<float> shared = settings.AdviceStart.Vector / (advisers.Length + 2);
        for (int i = 0; i < advisers.Length; i++)
        {
            bool isHunch = i == settings.Contexts.Length;
            _sets.Start(i + 1, isHunch ? settings.HunchStart.Vector : shared, _adviceRates * settings.SetRate);
        }

        (_memoizerRates, _adviceRates) = (_memoizerRates * settings.OwnRate, _adviceRates * settings.OwnRate);
        _own = new WeightTable(Rows);
        ReadOnlySpan<sbyte> prior = settings.Prior.Values;
        for (int row = 0; !prior.IsEmpty && row < Rows; row++)
        {
            ReadOnlySpan<sbyte> steps = prior.Slice(4 * PriorRowOf(row), 4);
            _own.Set(row, Vector128.Create((float)steps[0], steps[1], steps[2], steps[3]) / (Prior.StepsPerUnit * PriorScale));
        }
    }

    private int Rows => MemoizerRows + (_advisers.Length * AdviserRows);

    public static long Memory(int selectors, int advisers) =>
        ((MemoizerRows + ((long)advisers * AdviserRows)) * WeightTable.RowSize) + WeightSets.Memory(selectors, advisers + 1)
        + (Question.GuessRows * Unsafe.SizeOf<Lanes>());

    /// <summary>The weights that a <see cref="Prior"/> has the first values of. Where rows share one, it is their mean.</summary>
    public float[] Learned()
    {
        float[] learned = new float[4 * PriorRows];
        for (int i = 0; i < 4 * Rows; i++)
        {
            int row = PriorRowOf(i / 4);
            int sharers = row is >= MemoizerRows and < MemoizerRows + AdviserRows ? _settings.Contexts.Length : 1;
            learned[(4 * row) + (i % 4)] += _own[i / 4][i % 4] * PriorScale / sharers;
        }

        return learned;
    }

    [MethodImpl(AggressiveOptimization)]
    public void Refine(ref ClueSet clues, in Question question, ref Lanes probabilities)
    {
        _question = question;
        int isLow = question.IsLow;
        Lanes given = _given = probabilities + LeastProbability;
        _logarithms = given.Log2();
        _odds.Set(Portable.ClassOfOdds(given.Lower), Portable.ClassOfOdds(given.Upper));
        _sets.Select(ref clues, isLow);

        _depthRow = RowOf((int)clues[Clue.TreeDepth] >> 2, _odds[question.Guess]) + isLow;
        _passageRow = RowsByDepth + RowOf((int)clues[Clue.PassageRun] >> 1, _odds[question.Passage]) + isLow;
        Vector128<float> weights = _sets.Weights(0) + _own[_depthRow] + _own[_passageRow];
        float never = Never * (question.IsGuessWrong & isLow);
        Lanes sum = _biases.At<Lanes>(question.GuessRow) + (_logarithms * weights[0]) + (given * weights[1])
            + (_oneHot[question.Guess] * (weights[2] + never)) + (_oneHot[question.Passage] * weights[3]);
        (Vector256<float> lower, Vector256<float> upper) = (sum.Lower, sum.Upper);

        Lanes perBase = Lanes.All(1 / _settings.Concentration) / given;
        for (int i = 0; i < _advisers.Length; i++)
        {
            ref Adviser adviser = ref _advisers[i];
            if (!adviser.IsSilent)
            {
                int rows = MemoizerRows + (i * AdviserRows) + isLow;
                adviser.SteadinessRow = rows + (adviser.Steadiness * 2);
                adviser.OddsRow = rows + RowsBySteadiness + RowOf(adviser.Variety, _odds[adviser.Latest]);
                weights = _sets.Weights(i + 1) + _own[adviser.SteadinessRow] + _own[adviser.OddsRow];
                Lanes ratios = adviser.Ratios = ((adviser.Counts * perBase) + 1).RoughLog2();
                sum = (ratios * (weights[0] + adviser.Trust)) + (adviser.Frequencies * weights[1])
                    + ((_oneHot[adviser.Latest] * weights[2]) + (_oneHot[adviser.RunnerUp] * weights[3]));
                (lower, upper) = (lower + sum.Lower, upper + sum.Upper);
            }
        }

        sum = new(lower, upper);
        probabilities = _mixed = (sum + -sum.Max()).Exp2().Normalised();
    }

    [MethodImpl(AggressiveOptimization)]
    public void Learn(int nibble)
    {
        // The gradient of the code length by an input's weight is the dot product of that input with this error.
        Lanes error = _oneHot[nibble] - _mixed;
        _errors.Set(error.Lower, error.Upper);
        if (_errors[nibble] <= _settings.Tolerance)
        {
            return;
        }

        _biases.Edit<Lanes>(_question.GuessRow) += error * _settings.BiasRate;
        Vector128<float> gradient = _sets.Gradient(0) = Gradient(error, _logarithms, _given, _question.Guess, _question.Passage);
        Train(_depthRow, _passageRow, gradient, _memoizerRates);
        for (int i = 0; i < _advisers.Length; i++)
        {
            ref Adviser adviser = ref _advisers[i];
            gradient = default;
            if (!adviser.IsSilent)
            {
                gradient = Gradient(error, adviser.Ratios, adviser.Frequencies, adviser.Latest, adviser.RunnerUp);
                Train(adviser.SteadinessRow, adviser.OddsRow, gradient, _adviceRates);
                adviser.Trust += gradient.ToScalar() * _trustRate;
            }

            _sets.Gradient(i + 1) = gradient;
        }

        _sets.Train();
    }

    public void RewindTo(Weigher origin)
    {
        _own.RewindTo(origin._own);
        _sets.RewindTo(origin._sets);
        _biases.RewindTo(origin._biases);
    }

    public void Dispose()
    {
        _own.Dispose();
        _sets.Dispose();
        _biases.Dispose();
    }

    [MethodImpl(AggressiveInlining)]
    private static int RowOf(int view, int oddsClass) => ((view * Portable.OddsClasses) + oddsClass) * 2;

    private int PriorRowOf(int row)
    {
        (int adviser, int own) = Math.DivRem(row - MemoizerRows, AdviserRows);
        return row < MemoizerRows ? row : MemoizerRows + (adviser < _settings.Contexts.Length ? 0 : AdviserRows) + own;
    }

    /// <summary>The gradient by the weights of two vectors and two votes.</summary>
    [MethodImpl(AggressiveInlining)]
    private Vector128<float> Gradient(Lanes error, in Lanes first, in Lanes second, int firstVote, int secondVote) => Lanes.Sums(
        error.FoldedProduct(first),
        error.FoldedProduct(second),
        Vector256.CreateScalar(_errors[firstVote]),
        Vector256.CreateScalar(_errors[secondVote]));

    [MethodImpl(AggressiveInlining)]
    private void Train(int firstRow, int secondRow, Vector128<float> gradient, Vector128<float> rates)
    {
        (Vector128<float> step, Vector128<float> square) = (gradient * rates, WeightTable.Square(gradient));
        _own.Train(firstRow, step, square);
        _own.Train(secondRow, step, square);
    }
}
