namespace Smz.Inference;

/// <summary>Follows a sequence through a tree without changing it (Gasthaus and Teh 2010, section 6).</summary>
internal sealed class FixedPredictor(CollapsedTree tree, bool oneTablePerDish, SeededRandom random)
{
    private readonly DishPath _path = new(tree);
    private readonly Fragmenter _fragmenter = new(oneTablePerDish, random);

    // The longest context that the training data shares has this length, and lies on the edge above this restaurant.
    private int _matched = tree.Restaurants[tree.Start].Depth;
    private int _restaurant = tree.Start;

    private bool IsInsideEdge => _matched < tree.Restaurants[_restaurant].Depth;

    public void StartSequence() => (_restaurant, _matched) = (tree.Start, tree.Restaurants[tree.Start].Depth);

    public double LogProbability(int symbol, bool fragment)
    {
        if (!IsInsideEdge)
        {
            return LogProbabilityAt(_restaurant, symbol);
        }

        double logParent = LogProbabilityAt(tree.Restaurants[_restaurant].Parent, symbol);
        if (!fragment)
        {
            return logParent;
        }

        (PitmanYor parameters, Counts all, List<(int Symbol, Counts Counts)> menu) = Menu();
        Counts dish = menu.Find(dish => dish.Symbol == symbol).Counts;
        return Numerics.LogAdd(Math.Log(parameters.Predict(dish, all, 0)), Math.Log(parameters.Escape(all)) + logParent);
    }

    /// <summary>Draws the next symbol, or returns None to leave the draw to the base.</summary>
    public int Draw()
    {
        (int restaurant, int matched) = (_restaurant, _matched);
        int symbol;
        while ((symbol = DrawHere()) == None && _restaurant != CollapsedTree.Root)
        {
            BackOff();
        }

        (_restaurant, _matched) = (restaurant, matched);
        return symbol;
    }

    public void Advance(int symbol)
    {
        if (symbol == tree.SentenceEnd)
        {
            StartSequence();
            return;
        }

        int dish;
        while ((dish = tree.FindDish(_restaurant, symbol)) == None && _restaurant != CollapsedTree.Root)
        {
            BackOff();
        }

        if (dish != None)
        {
            (_restaurant, _matched) = (tree.Dishes[dish].Next, _matched + 1);
        }
    }

    private void BackOff()
    {
        _restaurant = tree.Restaurants[_restaurant].Parent;
        _matched = tree.Restaurants[_restaurant].Depth;
    }

    private int DrawHere()
    {
        (PitmanYor parameters, Counts all, List<(int Symbol, Counts Counts)> menu) = Menu();
        double remaining = random.NextDouble() * (parameters.Concentration + all.Customers);
        foreach ((int symbol, Counts dish) in menu)
        {
            if ((remaining -= parameters.OldTableWeight(dish)) < 0)
            {
                return symbol;
            }
        }

        return None;
    }

    private double LogProbabilityAt(int restaurant, int symbol)
    {
        double logEscape = 0;
        int dish = None;
        while (restaurant != None && (dish = tree.FindDish(restaurant, symbol)) == None)
        {
            logEscape += Math.Log(tree.Restaurants[restaurant].Escape);
            restaurant = tree.Restaurants[restaurant].Parent;
        }

        return logEscape + Math.Log(_path.Trace(dish));
    }

    /// <summary>The restaurant of the matched context, drawn by fragmenting if it lies inside an edge.</summary>
    private (PitmanYor Parameters, Counts All, List<(int Symbol, Counts Counts)> Dishes) Menu()
    {
        CollapsedTree.Restaurant below = tree.Restaurants[_restaurant];
        List<(int Symbol, Counts Counts)> menu =
            [.. tree.DishesOf(_restaurant).Select(d => (tree.Dishes[d].Symbol, tree.Dishes[d].Counts))];
        if (!IsInsideEdge)
        {
            return (below.Parameters, below.Counts, menu);
        }

        PitmanYor upper = tree.Edges.Between(tree.Restaurants[below.Parent].Depth, _matched);
        PitmanYor lower = tree.Edges.Between(_matched, below.Depth);
        menu = menu.ConvertAll(dish =>
            (dish.Symbol, dish.Counts with { Customers = _fragmenter.Fragment(dish.Counts, upper.Discount, lower.Discount) }));
        return (upper, below.Counts with { Customers = menu.Sum(dish => dish.Counts.Customers) }, menu);
    }
}
