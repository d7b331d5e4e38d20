namespace Smz.Inference;

/// <summary>Reads symbols into a tree one at a time, with a single particle (Gasthaus and Teh 2010, section 5.1).</summary>
internal sealed class ParticleFilter(CollapsedTree tree, bool oneTablePerDish, SeededRandom random)
{
    private readonly DishPath _path = new(tree);
    private readonly Fragmenter _fragmenter = new(oneTablePerDish, random);
    private int _context = tree.Start;

    public void StartSequence() => _context = tree.Start;

    /// <summary>Seats a symbol in the current context, and moves on. Returns the log of the probability that it had.</summary>
    public double Observe(int symbol)
    {
        (int dish, int leaf, double logEscape) = OpenFirstTables(symbol);
        double probability = _path.Trace(dish);
        Seat(dish);
        Advance(symbol, dish, leaf);
        return logEscape + Math.Log(probability);
    }

    /// <summary>As <see cref="Observe"/> with one table per dish, which needs no prediction.</summary>
    public void Insert(int symbol)
    {
        (int dish, int leaf, _) = OpenFirstTables(symbol);
        Seat(dish);
        Advance(symbol, dish, leaf);
    }

    /// <summary>Opens a table in each restaurant, from the context up, that has never served the symbol.</summary>
    /// <returns>
    /// The dish in the first one that has, the restaurant for the next context if that is new, and the chance of escaping
    /// so far. After a long run there are thousands of escapes, so their product is kept as a logarithm.
    /// </returns>
    private (int Dish, int Leaf, double LogEscape) OpenFirstTables(int symbol)
    {
        double logEscape = 0;
        (int leaf, int below, int restaurant, int dish) = (None, None, _context, None);
        for (; restaurant != None && (dish = tree.FindDish(restaurant, symbol)) == None; restaurant = Parent(restaurant))
        {
            logEscape += Math.Log(tree.Restaurants[restaurant].Escape);
            leaf = leaf == None && symbol != tree.SentenceEnd ? tree.AddRestaurant(tree.Restaurants[_context].Depth + 1) : leaf;
            int added = tree.AddDish(restaurant, symbol, leaf);
            tree.Change(added, 1, 1);
            SetParent(below, added);
            below = added;
        }

        SetParent(below, dish);
        return (dish, leaf, logEscape);
    }

    private void Advance(int symbol, int dish, int leaf)
    {
        _context = symbol == tree.SentenceEnd ? tree.Start : dish == None ? CollapsedTree.Root : ContextAfter(dish);
        if (leaf != None)
        {
            tree.Attach(leaf, _context);
            _context = leaf;
        }
    }

    private int Parent(int restaurant) => tree.Restaurants[restaurant].Parent;

    private void SetParent(int dish, int parent)
    {
        if (dish != None)
        {
            tree.Dishes[dish].Parent = parent;
        }
    }

    private void Seat(int dish)
    {
        for (int step = 0; dish != None; step++)
        {
            bool opens = !oneTablePerDish && _path.OpensTable(step, random);
            tree.Change(dish, 1, opens ? 1 : 0);
            dish = opens ? tree.Dishes[dish].Parent : None;
        }
    }

    /// <summary>The restaurant for a dish's context followed by its symbol, brought back if it lies inside an edge.</summary>
    private int ContextAfter(int dish)
    {
        int lower = tree.Dishes[dish].Next;
        int depth = tree.RestaurantOf(dish).Depth + 1;
        if (tree.Restaurants[lower].Depth == depth)
        {
            return lower;
        }

        int upper = Split(lower, depth);
        for (; dish != None && tree.Dishes[dish].Next == lower; dish = tree.Dishes[dish].Parent)
        {
            tree.Dishes[dish].Next = upper;
        }

        return upper;
    }

    private int Split(int lower, int depth)
    {
        int upper = tree.AddRestaurant(depth);
        tree.Attach(upper, Parent(lower));
        tree.Attach(lower, upper);
        double upperDiscount = tree.Restaurants[upper].Parameters.Discount;
        double lowerDiscount = tree.Restaurants[lower].Parameters.Discount;
        foreach (int dish in tree.DishesOf(lower))
        {
            CollapsedTree.Dish whole = tree.Dishes[dish];
            int above = tree.AddDish(upper, whole.Symbol, whole.Next);
            SetParent(above, whole.Parent);
            SetParent(dish, above);
            tree.Change(above, whole.Counts.Tables, whole.Counts.Tables);
            tree.SetTables(dish, _fragmenter.Fragment(whole.Counts, upperDiscount, lowerDiscount));
        }

        return upper;
    }
}
