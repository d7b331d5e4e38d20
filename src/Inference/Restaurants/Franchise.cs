namespace Smz.Inference;

/// <summary>
/// A tree of Chinese restaurants that knows the size of every table, so that customers can leave as well as arrive.
/// Each table sends a proxy customer to the parent. A restaurant closes with its last customer.
/// </summary>
internal sealed class Franchise
{
    public const int Root = 0;

    private readonly Pool<Restaurant> _restaurants;
    private readonly Pool<Dish> _dishes;
    private readonly PairMap _childOf;
    private readonly PairMap _dishOf;
    private readonly SeededRandom _random;

    public Franchise(Levels levels, bool oneTablePerDish, SeededRandom random)
    {
        (Levels, OneTablePerDish, _random) = (levels, oneTablePerDish, random);
        (_restaurants, _dishes, _childOf, _dishOf) = (new(), new(), new(), new());
        _restaurants.Add(new Restaurant { Parent = None, FirstDish = None });
    }

    /// <summary>Copies the seating. The parameters and the generator are shared.</summary>
    public Franchise(Franchise other)
    {
        (Levels, OneTablePerDish, _random) = (other.Levels, other.OneTablePerDish, other._random);
        (_restaurants, _dishes) = (new(other._restaurants), new(other._dishes));
        (_childOf, _dishOf) = (new(other._childOf), new(other._dishOf));
        for (int dish = 0; dish < _dishes.End; dish++)
        {
            _dishes[dish].Seating = _dishes[dish].Seating.Copy();
        }
    }

    public Levels Levels { get; }

    public bool OneTablePerDish { get; }

    public int RestaurantCount => _restaurants.Count;

    public ref Restaurant this[int restaurant] => ref _restaurants[restaurant];

    public IEnumerable<int> Restaurants() =>
        Enumerable.Range(0, _restaurants.End).Where(restaurant => _restaurants[restaurant].Counts.Customers > 0);

    public IEnumerable<(int Restaurant, int Symbol, Seating Seating)> Dishes() =>
        Enumerable.Range(0, _dishes.End)
            .Where(dish => _dishes[dish].Seating.Counts.Customers > 0)
            .Select(dish => (_dishes[dish].Restaurant, _dishes[dish].Symbol, _dishes[dish].Seating));

    public int FindChild(int restaurant, int label) => _childOf.Find(restaurant, label);

    public int FindOrOpenChild(int restaurant, int label)
    {
        int child = FindChild(restaurant, label);
        if (child == None)
        {
            int depth = this[restaurant].Depth + 1;
            child = _restaurants.Add(new Restaurant { Parent = restaurant, Label = label, Depth = depth, FirstDish = None });
            _childOf.Add(restaurant, label, child);
        }

        return child;
    }

    public Seating SeatingOf(int restaurant, int symbol) =>
        _dishOf.Find(restaurant, symbol) is int dish and not None ? _dishes[dish].Seating : default;

    public double Predict(int restaurant, int symbol, double parentProbability) =>
        Levels[this[restaurant].Depth].Predict(SeatingOf(restaurant, symbol).Counts, this[restaurant].Counts, parentProbability);

    /// <summary>Seats a customer, and a proxy in the parent for as long as new tables are opened.</summary>
    public void Add(int restaurant, int symbol, double baseProbability)
    {
        Span<int> path = stackalloc int[this[restaurant].Depth + 1];
        for (; restaurant != None; restaurant = this[restaurant].Parent)
        {
            path[this[restaurant].Depth] = restaurant;
        }

        Span<double> parentProbability = stackalloc double[path.Length];
        parentProbability[0] = baseProbability;
        for (int depth = 1; depth < path.Length; depth++)
        {
            parentProbability[depth] = Predict(path[depth - 1], symbol, parentProbability[depth - 1]);
        }

        bool opened = true;
        for (int depth = path.Length - 1; depth >= 0 && opened; depth--)
        {
            opened = Seat(path[depth], symbol, parentProbability[depth]);
        }
    }

    /// <summary>Removes a customer, and a proxy from the parent for as long as tables are emptied.</summary>
    public void Remove(int restaurant, int symbol)
    {
        for (bool emptied = true; emptied && restaurant != None;)
        {
            int dish = _dishOf.Find(restaurant, symbol);
            emptied = _dishes[dish].Seating.Leave(_random);
            ref Restaurant here = ref this[restaurant];
            here.Counts.Customers--;
            here.Counts.Tables -= emptied ? 1 : 0;
            if (_dishes[dish].Seating.Counts.Customers == 0)
            {
                RemoveDish(dish);
            }

            int parent = here.Parent;
            if (here.Counts.Customers == 0 && parent != None)
            {
                _childOf.Remove(parent, here.Label);
                _restaurants.Free(restaurant);
            }

            restaurant = parent;
        }
    }

    /// <summary>Draws from a restaurant's predictive distribution, or returns None to leave the draw to the base.</summary>
    public int Draw(int restaurant)
    {
        for (; restaurant != None; restaurant = this[restaurant].Parent)
        {
            PitmanYor level = Levels[this[restaurant].Depth];
            if (!_random.Chance(level.Escape(this[restaurant].Counts)))
            {
                return DrawFromTables(this[restaurant], level);
            }
        }

        return None;
    }

    /// <summary>Puts back a saved dish. The caller does the same for the proxies in the parent.</summary>
    public void Restore(int restaurant, int symbol, Seating seating)
    {
        int dish = AddDish(restaurant, symbol);
        _dishes[dish].Seating = seating;
        this[restaurant].Counts.Customers += seating.Counts.Customers;
        this[restaurant].Counts.Tables += seating.Counts.Tables;
    }

    /// <summary>The list starts with the oldest dishes, which are mostly the heaviest, so the search tends to be short.</summary>
    private int DrawFromTables(in Restaurant restaurant, PitmanYor level)
    {
        double remaining = _random.NextDouble() * level.OldTableWeight(restaurant.Counts);
        ref Dish dish = ref _dishes[restaurant.FirstDish];
        while ((remaining -= level.OldTableWeight(dish.Seating.Counts)) >= 0 && dish.Next != restaurant.FirstDish)
        {
            dish = ref _dishes[dish.Next];
        }

        return dish.Symbol;
    }

    private bool Seat(int restaurant, int symbol, double parentProbability)
    {
        int dish = _dishOf.Find(restaurant, symbol);
        ref Counts all = ref this[restaurant].Counts;
        PitmanYor level = Levels[this[restaurant].Depth];
        bool opens = dish == None
            || (!OneTablePerDish && _random.Chance(level.NewTableChance(_dishes[dish].Seating.Counts, all, parentProbability)));
        dish = dish == None ? AddDish(restaurant, symbol) : dish;
        if (opens)
        {
            _dishes[dish].Seating.OpenTable();
            all.Tables++;
        }
        else
        {
            _dishes[dish].Seating.Join(level.Discount, _random);
        }

        all.Customers++;
        return opens;
    }

    private int AddDish(int restaurant, int symbol)
    {
        ref int first = ref this[restaurant].FirstDish;
        int dish = _dishes.Add(new Dish { Restaurant = restaurant, Symbol = symbol });
        int last = first == None ? dish : _dishes[first].Previous;
        first = first == None ? dish : first;
        Link(last, dish);
        Link(dish, first);
        _dishOf.Add(restaurant, symbol, dish);
        return dish;
    }

    private void RemoveDish(int dish)
    {
        Dish gone = _dishes[dish];
        Link(gone.Previous, gone.Next);
        if (this[gone.Restaurant].FirstDish == dish)
        {
            this[gone.Restaurant].FirstDish = gone.Next == dish ? None : gone.Next;
        }

        _dishOf.Remove(gone.Restaurant, gone.Symbol);
        _dishes.Free(dish);
    }

    private void Link(int previous, int next) => (_dishes[previous].Next, _dishes[next].Previous) = (next, previous);

    public struct Restaurant
    {
        public int Parent;

        /// <summary>The symbol on the edge from the parent.</summary>
        public int Label;
        public int Depth;
        public int FirstDish;
        public Counts Counts;

        /// <summary>The VPYLM's a and b: how many customers chose to stop here, and how many passed on.</summary>
        public int Stops, Passes;
    }

    private struct Dish
    {
        public int Restaurant;
        public int Symbol;

        /// <summary>The neighbours in the restaurant's circular list of dishes.</summary>
        public int Previous, Next;
        public Seating Seating;
    }
}
