namespace Smz.Inference;

/// <summary>
/// Restaurants by context, with customers at any depth. Equation numbers are those of Mochihashi and Sumita (2007),
/// whose Markov order n is here a depth: the number of symbols of context.
/// </summary>
/// <remarks>
/// A customer who reaches the order limit or the start of the sequence has to stop, and so is not counted as choosing to.
/// The chances of the depths then sum to one with no rescaling.
/// </remarks>
internal sealed class SuffixTree
{
    /// <summary>Tiny fixed discounts can take a product of escapes below the range of a double.</summary>
    private const double LeastProbability = 1e-300;

    private readonly int _alphabetSize;
    private readonly double _threshold;
    private readonly bool _empiricalBayes;
    private readonly SeededRandom _random;

    public SuffixTree(int alphabetSize, MarkovOptions options, bool variable, SeededRandom random)
    {
        (_alphabetSize, _random) = (alphabetSize, random);
        Order = options.Order ?? (variable ? MarkovOptions.MaxOrder : 3);
        (Prior, _threshold, _empiricalBayes) = variable && options is VpylmOptions given
            ? (new StopPrior(given.StopWeight, given.PassWeight), given.Threshold, given.EmpiricalBayes)
            : (StopPrior.Never, 0, false);
        Franchise = new Franchise(new Levels(Order, options), options.OneTablePerDish, random);
    }

    /// <summary>Reads what <see cref="WriteParameters"/> wrote. The tree starts empty.</summary>
    public SuffixTree(int alphabetSize, ModelReader reader, bool variable, SeededRandom random)
    {
        (_alphabetSize, _random, Prior) = (alphabetSize, random, StopPrior.Never);
        Order = reader.Integer(1, MarkovOptions.MaxOrder, "order");
        Franchise = new Franchise(new Levels(Order, reader), reader.Flag("table flag"), random);
        if (variable)
        {
            double ReadWeight() => reader.Real(StopPrior.Least, StopPrior.Most, "Beta prior");
            Prior = new StopPrior(ReadWeight(), ReadWeight());
            (_threshold, _empiricalBayes) = (reader.Real(0, 1, "threshold"), reader.Flag("empirical Bayes flag"));
        }
    }

    public SuffixTree(SuffixTree other)
    {
        (_alphabetSize, _threshold, _random) = (other._alphabetSize, other._threshold, other._random);
        (Order, Prior, Franchise) = (other.Order, other.Prior, new Franchise(other.Franchise));
    }

    public Franchise Franchise { get; }

    /// <summary>The number of depths, from 0.</summary>
    public int Order { get; }

    public StopPrior Prior { get; private set; }

    public bool IsVariable => Prior != StopPrior.Never;

    public int DepthLimit(ReadOnlySpan<int> history) => Math.Min(Order - 1, history.Length);

    /// <summary>p(s, n | h) for each depth n: equation 7 before it is normalised. The sum is equation 10.</summary>
    /// <param name="history">h.</param>
    /// <param name="symbol">s, or None for the prior p(n | h) of equation 8.</param>
    /// <param name="weights">Room for <see cref="Order"/> numbers.</param>
    public ReadOnlySpan<double> Weigh(ReadOnlySpan<int> history, int symbol, Span<double> weights)
    {
        int limit = DepthLimit(history);
        double reach = 1;
        double probability = symbol == None ? 1 : 1.0 / _alphabetSize;
        for (int depth = 0, node = Franchise.Root; ; depth++)
        {
            if (node != None && symbol != None)
            {
                probability = Math.Max(Franchise.Predict(node, symbol, probability), LeastProbability);
            }

            double stop = StopChance(node);
            if (depth == limit || reach * (1 - stop) < _threshold)
            {
                weights[depth] = reach * probability;
                return weights[..(depth + 1)];
            }

            weights[depth] = reach * stop * probability;
            reach *= 1 - stop;
            node = node == None ? None : Franchise.FindChild(node, history[^(depth + 1)]);
        }
    }

    /// <summary>p(s | h), averaged over the depths (equations 9 to 12).</summary>
    public double Predict(ReadOnlySpan<int> history, int symbol) => Weigh(history, symbol, stackalloc double[Order]).Sum();

    /// <summary>Seats a customer at a depth drawn from equation 7, and returns the depth: add_customer in Figure 3.</summary>
    public int Add(ReadOnlySpan<int> history, int symbol)
    {
        int depth = IsVariable ? _random.Choose(Weigh(history, symbol, stackalloc double[Order])) : DepthLimit(history);
        Franchise.Add(Descend(history, depth, 1), symbol, 1.0 / _alphabetSize);
        return depth;
    }

    /// <summary>remove_customer in Figure 3.</summary>
    public void Remove(ReadOnlySpan<int> history, int symbol, int depth) => Franchise.Remove(Descend(history, depth, -1), symbol);

    /// <summary>
    /// Walks to a depth, opening restaurants as needed, and adds <paramref name="change"/> to the a and b on the way.
    /// </summary>
    public int Descend(ReadOnlySpan<int> history, int depth, int change)
    {
        int node = Franchise.Root;
        for (int level = 1; level <= depth; level++)
        {
            Franchise[node].Passes += change;
            node = Franchise.FindOrOpenChild(node, history[^level]);
        }

        Franchise[node].Stops += depth < DepthLimit(history) ? change : 0;
        return node;
    }

    /// <summary>Draws a depth from equation 8, and then a symbol at that depth.</summary>
    public (int Symbol, int Depth) Draw(ReadOnlySpan<int> history)
    {
        int depth = _random.Choose(Weigh(history, None, stackalloc double[Order]));
        int node = Franchise.Root;
        for (int level = 1; level <= depth && Franchise.FindChild(node, history[^level]) is int child and not None; level++)
        {
            node = child;
        }

        return (Franchise.Draw(node) is int symbol and not None ? symbol : _random.Next(_alphabetSize), depth);
    }

    public void ResampleParameters()
    {
        Franchise.Levels.Resample(Franchise, _random);
        if (_empiricalBayes)
        {
            Prior = Prior.Fit(Choices());
        }
    }

    /// <summary>log p(s, z, n), of equation 4.</summary>
    public double LogLikelihood()
    {
        double orders = IsVariable ? Choices().Sum(node => Prior.LogProbability(node.Stops, node.Passes)) : 0;
        double symbols = -Franchise[Franchise.Root].Counts.Tables * Math.Log(_alphabetSize);
        return orders + Franchise.LogSeating() + symbols;
    }

    /// <summary>The likeliest phrases of two or more symbols (section 3.4).</summary>
    public IReadOnlyList<Phrase> Phrases(int count, int minimumCount)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return [.. Franchise.Dishes()
            .Where(dish => dish.Restaurant != Franchise.Root && dish.Seating.Counts.Customers >= minimumCount)
            .Select(dish => PhraseAt(dish.Restaurant, dish.Symbol, dish.Seating.Counts.Customers))
            .OrderByDescending(phrase => phrase.Probability)
            .ThenBy(phrase => string.Join(' ', phrase.Symbols), StringComparer.Ordinal)
            .Take(count)];
    }

    public void WriteParameters(BinaryWriter writer)
    {
        writer.Write7BitEncodedInt(Order);
        Franchise.Levels.Write(writer);
        writer.Write(Franchise.OneTablePerDish);
        if (IsVariable)
        {
            writer.Write(Prior.Alpha);
            writer.Write(Prior.Beta);
            writer.Write(_threshold);
            writer.Write(_empiricalBayes);
        }
    }

    private IEnumerable<(int Stops, int Passes)> Choices() =>
        Franchise.Restaurants().Select(node => (Franchise[node].Stops, Franchise[node].Passes));

    private double StopChance(int node) =>
        node == None ? Prior.StopChance(0, 0) : Prior.StopChance(Franchise[node].Stops, Franchise[node].Passes);

    private Phrase PhraseAt(int restaurant, int symbol, int count)
    {
        List<int> path = [];
        for (int node = restaurant; node != None; node = Franchise[node].Parent)
        {
            path.Add(node);
        }

        double probability =
            Enumerable.Reverse(path).Aggregate(1.0 / _alphabetSize, (p, node) => Franchise.Predict(node, symbol, p));
        double reach = path.Skip(1).Aggregate(1.0, (chance, node) => chance * (1 - StopChance(node)));
        double stop = path.Count == Order ? 1 : StopChance(restaurant);
        return new Phrase([.. path.SkipLast(1).Select(node => Franchise[node].Label), symbol], reach * stop * probability, count);
    }
}
