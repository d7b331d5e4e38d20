namespace Smz.Inference;

/// <summary>
/// A hierarchical Pitman-Yor model over contexts of every length, in space linear in the data:
/// Gasthaus and Teh, "Improvements to the Sequence Memoizer" (2010).
/// </summary>
public sealed class SequenceMemoizer : SequenceModel
{
    private const int SymbolsPerReport = 1 << 14;

    private readonly MemoizerOptions _options;

    /// <summary>Reads the training data with the particle filter.</summary>
    /// <param name="training">The data.</param>
    /// <param name="options">The options, or null for the defaults.</param>
    /// <param name="progress">Receives the fraction read.</param>
    public SequenceMemoizer(Corpus training, MemoizerOptions? options = null, IProgress<double>? progress = null)
        : base(training, (options ??= new()).Seed)
    {
        (_options, Tree) = (options, new CollapsedTree(training, new EdgeParameters(options)));
        FilterLogs = [.. Filter(Tree, training, progress)];
    }

    internal SequenceMemoizer(ModelReader reader, Corpus training, ulong seed)
        : base(training, seed)
    {
        int discounts = reader.Count(1, "number of discounts");
        _options = new MemoizerOptions
        {
            Discounts = [.. Enumerable.Range(0, discounts).Select(_ => PitmanYor.ReadDiscount(reader))],
            Concentration = PitmanYor.ReadConcentration(reader),
            OneTablePerDish = reader.Flag("table flag"),
            Sampler = (MemoizerSampler)reader.Integer(0, (int)MemoizerSampler.Direct, "sampler"),
        };

        // The data fixes the tree and its dishes. Only the numbers of tables are random.
        Tree = new CollapsedTree(training, new EdgeParameters(_options));
        ParticleFilter filter = new(Tree, oneTablePerDish: true, Random);
        for (int sequence = 0; sequence < training.SequenceCount; sequence++)
        {
            filter.StartSequence();
            foreach (int symbol in training[sequence])
            {
                filter.Insert(symbol);
            }
        }

        foreach (int dish in SavedDishes())
        {
            Tree.SetTables(dish, reader.Integer(1, Tree.Dishes[dish].Counts.Customers, "number of tables"));
        }
    }

    /// <inheritdoc/>
    public override int Size => Tree.Restaurants.Count;

    internal CollapsedTree Tree { get; }

    /// <summary>The log probability that the particle filter gave each training symbol as it read it.</summary>
    internal double[] FilterLogs { get; } = [];

    private protected override SavedKind Kind => SavedKind.Memoizer;

    /// <inheritdoc/>
    public override void Sweep()
    {
        GibbsSampler? sampler = _options switch
        {
            { OneTablePerDish: true } => null,
            { Sampler: MemoizerSampler.Direct } => new DirectSampler(Tree, Random),
            { Sampler: MemoizerSampler.Original } => new OriginalSampler(Tree, Random),
            _ => new ReinstantiatingSampler(Tree, Random),
        };
        sampler?.Sweep();
    }

    /// <inheritdoc/>
    public override SamplerState State() => new(
        Tree.Dishes.Count,
        Enumerable.Range(0, Tree.Restaurants.End).Sum(restaurant => Tree.Restaurants[restaurant].Counts.Tables),
        [.. Tree.Edges.Discounts.Select((discount, depth) => Tree.Edges.Between(depth - 1, depth) with { Discount = discount })]);

    /// <inheritdoc/>
    public override double MeasureLogLikelihood() => Tree.LogLikelihood();

    private protected override void Write(BinaryWriter writer)
    {
        writer.Write7BitEncodedInt(Tree.Edges.Discounts.Count);
        foreach (double discount in Tree.Edges.Discounts)
        {
            writer.Write(discount);
        }

        writer.Write(Tree.Edges.RootConcentration);
        writer.Write(_options.OneTablePerDish);
        writer.Write7BitEncodedInt((int)_options.Sampler);
        foreach (int dish in SavedDishes())
        {
            writer.Write7BitEncodedInt(Tree.Dishes[dish].Counts.Tables);
        }
    }

    private protected override void Score(Corpus test, Prediction prediction, double[] logs)
    {
        if (prediction == Prediction.Online)
        {
            Filter(new CollapsedTree(Tree), test, null).ToArray().CopyTo(logs, 0);
            return;
        }

        FixedPredictor predictor = new(Tree, _options.OneTablePerDish, Random);
        for (int sequence = 0, position = 0; sequence < test.SequenceCount; sequence++)
        {
            predictor.StartSequence();
            foreach (int symbol in test[sequence])
            {
                logs[position++] = predictor.LogProbability(symbol, prediction == Prediction.Fragment);
                predictor.Advance(symbol);
            }
        }
    }

    private protected override void Continue(int[] sequence, int start)
    {
        FixedPredictor predictor = new(Tree, _options.OneTablePerDish, Random);
        for (int i = 0; i < sequence.Length; i++)
        {
            if (i >= start)
            {
                sequence[i] = predictor.Draw() is int symbol and not None ? symbol : Random.Next(Training.AlphabetSize);
            }

            predictor.Advance(sequence[i]);
        }
    }

    private IEnumerable<double> Filter(CollapsedTree tree, Corpus data, IProgress<double>? progress)
    {
        ParticleFilter filter = new(tree, _options.OneTablePerDish, Random);
        for (int sequence = 0, position = 0; sequence < data.SequenceCount; sequence++)
        {
            filter.StartSequence();
            for (; position < data.StartOf(sequence + 1); position++)
            {
                if (position % SymbolsPerReport == 0)
                {
                    progress?.Report((double)position / data.Length);
                }

                yield return filter.Observe(data.Symbols[position]);
            }
        }
    }

    /// <summary>
    /// The dishes that could have several tables, in falling order of context length, context and symbol.
    /// The sequence is lazy, because restoring a dish's tables gives its parent more customers.
    /// </summary>
    private IEnumerable<int> SavedDishes()
    {
        List<int> dishes = [];
        Queue<int> restaurants = new(_options.OneTablePerDish ? [] : new[] { CollapsedTree.Root, Tree.Start }.Distinct());
        while (restaurants.TryDequeue(out int restaurant))
        {
            foreach (int dish in Tree.DishesOf(restaurant).OrderBy(dish => Tree.Dishes[dish].Symbol))
            {
                dishes.Add(dish);
                int next = Tree.Dishes[dish].Next;
                if (next != None && Tree.Restaurants[next].Depth == Tree.Restaurants[restaurant].Depth + 1)
                {
                    restaurants.Enqueue(next);
                }
            }
        }

        dishes.Reverse();
        return dishes.Where(dish => Tree.Dishes[dish].Counts.Customers > 1);
    }
}
