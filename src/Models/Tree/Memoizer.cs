using System.Runtime.CompilerServices;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Tree;

/// <summary>
/// The sequence memoizer on bytes. It predicts from the deepest restaurant on the path or, as a VPYLM, from all of them.
/// For each byte call <see cref="Begin"/>, then <see cref="Predict"/> if the whole distribution is needed, then
/// <see cref="Read"/> and <see cref="Learn"/>.
/// </summary>
internal sealed class Memoizer : IDisposable
{
    /// <summary>Added to each product of escapes, so that a long one never becomes denormal.</summary>
    public const float Negligible = 1e-10f;

    private readonly MemoizerSettings _settings;
    private readonly ContextTree _tree;
    private readonly ContextPath _path;
    private readonly Hyperparameters _hyperparameters;
    private readonly PitmanYor _rule = new();
    private readonly OrderCounts? _orders;

    /// <summary>How much of the prediction is each restaurant's predictive distribution.</summary>
    private PerStep<float> _weights;

    /// <summary>A bit for each recent byte, the latest lowest, set if it was not the guess.</summary>
    private int _misses;

    /// <summary>The probability of the symbol last evaluated.</summary>
    private float _probability;
    private Dice _dice;
    private long _bytesRead;
    private long _nextLesson;

    public Memoizer(MemoizerSettings settings, long memory)
    {
        _settings = settings;
        _hyperparameters = new Hyperparameters(settings.Prior);
        memory -= Hyperparameters.Size;
        if (settings.Orders is { } prior)
        {
            memory = memory / (OrderCounts.TreeBytesPerByte + 1) * OrderCounts.TreeBytesPerByte;
            _orders = new OrderCounts(prior, memory);
        }

        _tree = new ContextTree(settings, memory, _orders);
        _path = _tree.Path;
    }

    /// <inheritdoc cref="Kernel.MostGrowthPerByte"/>
    public static int MostGrowthPerByte => 2 * (ContextPath.Longest + 1) * Arena.LargestStep;

    /// <inheritdoc cref="Kernel.MemoryInUse"/>
    public long MemoryInUse => Hyperparameters.Size + _tree.MemoryInUse + (_orders?.MemoryInUse(_tree.MemoryInUse) ?? 0);

    public Prediction Prediction { get; } = new();

    /// <summary>The restaurant of the longest context that has occurred before.</summary>
    public Restaurant Deepest => _path.Restaurants[0];

    /// <summary>The length of that context.</summary>
    public int Depth => _path.Depths[0];

    /// <inheritdoc cref="ContextTree.Restarts"/>
    public int Restarts => _tree.Restarts;

    /// <summary>The byte that is expected next: the one that last followed the longest context.</summary>
    public int Guess { get; private set; }

    /// <summary>Sets up the restaurants on the path, and returns the probability of <see cref="Guess"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    public float Begin()
    {
        ContextPath path = _path;
        Guess = Deepest.Latest;
        path.PrefetchRows(Guess >> 4);
        if (_settings.FixedDiscounts is { } discounts)
        {
            _hyperparameters.Fix(path, discounts);
        }
        else
        {
            _hyperparameters.Choose(path, _misses);
        }

        _rule.Set(path, ref _hyperparameters.Values);
        _orders?.BreakStick(path);
        _tree.Find(Guess);
        return Evaluate(Guess);
    }

    /// <summary>Unrolls the recursion of equation 9 into <see cref="Prediction"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Predict()
    {
        (ContextPath path, PitmanYor rule, Prediction prediction) = (_path, _rule, Prediction);
        prediction.Clear(baseWeight: Weigh());
        for (int i = 0; i < path.Length; i++)
        {
            float weight = _weights[i];
            prediction.Add(path.Restaurants[i], rule.PerCustomer[i] * weight, rule.PerTable[i] * weight, rule.Bonus[i] * weight);
        }
    }

    /// <summary>Starts fetching what is needed to predict and learn a byte with this high nibble.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Prefetch(int highNibble) => _path.PrefetchRows(highNibble);

    /// <summary>Takes in the byte and starts the memory fetches for the next, so other work can go on meanwhile.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Read(int symbol)
    {
        _misses <<= 1;
        if (symbol != Guess)
        {
            _misses |= 1;
            _tree.Find(symbol);
        }
    }

    /// <summary>Learns the byte just read, and moves on to the next.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Learn(int symbol)
    {
        float probability = symbol == Guess ? _probability : Evaluate(symbol);
        _tree.Read(symbol);
        if (_bytesRead++ == _nextLesson && _settings.FixedDiscounts is null)
        {
            TuneHyperparameters(symbol, probability);
        }

        _orders?.Learn(_path, ref _rule.Probability, probability);
        Seat(symbol);
        _tree.Descend();
    }

    public void RewindTo(Memoizer origin)
    {
        _tree.RewindTo(origin._tree);
        _hyperparameters.RewindTo(origin._hyperparameters);
        _orders?.RewindTo(origin._orders!);
        (_dice, _bytesRead, _nextLesson, _misses) = (origin._dice, origin._bytesRead, origin._nextLesson, origin._misses);
    }

    public void Dispose()
    {
        _tree.Dispose();
        _hyperparameters.Dispose();
        _orders?.Dispose();
    }

    /// <summary>The probability of the symbol last found.</summary>
    [MethodImpl(AggressiveInlining)]
    private float Evaluate(int symbol)
    {
        _rule.Evaluate(_path, symbol);
        return _probability = _orders is null ? _rule.Probability[0] : _orders.Average(_path, ref _rule.Probability);
    }

    /// <summary>
    /// Fills in the weights, from the deepest restaurant to the root, and returns what is left for the base distribution.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private float Weigh()
    {
        float weight = _orders is null ? 1 : 0;
        for (int i = 0; i < _path.Length; i++)
        {
            _weights[i] = weight += _orders is null ? Negligible : _orders[i];
            weight *= _rule.Escape[i];
        }

        return weight;
    }

    [MethodImpl(AggressiveInlining)]
    private void TuneHyperparameters(int symbol, float probability)
    {
        MemoizerSettings settings = _settings;
        float rate = settings.LateRate + (settings.EarlyRate * settings.EarlyBytes / (settings.EarlyBytes + _bytesRead));
        Weigh();
        _rule.Differentiate(_path, symbol, ref _weights, ref _hyperparameters.Gradient);
        _hyperparameters.Learn(_path.Length, settings.Rates.Vector * (rate / probability));

        // A fixed interval would see only some of the columns of fixed-length records.
        _nextLesson += _bytesRead < settings.EagerBytes ? 1 : 1 + _dice.Roll((2 * settings.LateInterval) - 1);
    }

    /// <summary>
    /// The particle filter: the customer joins a table or opens one at random, and each new table sends a customer on to
    /// the parent restaurant.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private void Seat(int symbol)
    {
        ContextPath path = _path;
        bool opensTable = true;
        for (int i = 0; opensTable && i < path.Length; i++)
        {
            int customers = (byte)path.Dishes[i];
            if (customers == 0)
            {
                _tree.AddDish(i, symbol);
                continue;
            }

            if (customers >= _settings.MostCustomers)
            {
                _tree.Halve(path.Restaurants[i]);
            }

            opensTable = _dice.Roll() < _rule.NewTableChance(i);
            path.Restaurants[i].Seat(path.Places[i], opensTable ? 1 : 0);
        }
    }
}
