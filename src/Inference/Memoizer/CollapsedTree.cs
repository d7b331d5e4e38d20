namespace Smz.Inference;

/// <summary>
/// The memoizer's restaurants in the compact representation: customers and tables, but no table sizes
/// (Gasthaus and Teh 2010, section 5). Only the prefixes of the data and the contexts where they branch have a restaurant.
/// </summary>
/// <remarks>
/// This tree is the suffix-link tree of the data's suffix automaton, and a restaurant's dishes are its state's transitions.
/// So each dish also leads to the next context, and no context is ever searched for from the root.
/// </remarks>
internal sealed class CollapsedTree
{
    public const int Root = 0;

    private readonly PairMap _dishOf;

    public CollapsedTree(int alphabetSize, EdgeParameters edges)
    {
        (BaseProbability, Edges) = (1.0 / alphabetSize, edges);
        (Restaurants, Dishes, _dishOf) = (new(), new(), new());
        Restaurants[AddRestaurant(0)].Parameters = edges.Between(-1, 0);
    }

    public CollapsedTree(CollapsedTree other)
    {
        (BaseProbability, Edges) = (other.BaseProbability, other.Edges);
        (Restaurants, Dishes, _dishOf) = (new(other.Restaurants), new(other.Dishes), new(other._dishOf));
    }

    /// <summary>H(s), which is uniform.</summary>
    public double BaseProbability { get; }

    public EdgeParameters Edges { get; }

    public Pool<Restaurant> Restaurants { get; }

    public Pool<Dish> Dishes { get; }

    public int FindDish(int restaurant, int symbol) => _dishOf.Find(restaurant, symbol);

    public ref Restaurant RestaurantOf(int dish) => ref Restaurants[Dishes[dish].Restaurant];

    public IEnumerable<int> DishesOf(int restaurant)
    {
        for (int dish = Restaurants[restaurant].FirstDish; dish != None; dish = Dishes[dish].Sibling)
        {
            yield return dish;
        }
    }

    public int AddRestaurant(int depth) => Restaurants.Add(new Restaurant { Depth = depth, Parent = None, FirstDish = None });

    public void Attach(int restaurant, int parent)
    {
        ref Restaurant child = ref Restaurants[restaurant];
        child.Parent = parent;
        child.Parameters = Edges.Between(Restaurants[parent].Depth, child.Depth);
    }

    public int AddDish(int restaurant, int symbol, int next)
    {
        ref int first = ref Restaurants[restaurant].FirstDish;
        first = Dishes.Add(new Dish { Restaurant = restaurant, Symbol = symbol, Next = next, Parent = None, Sibling = first });
        _dishOf.Add(restaurant, symbol, first);
        return first;
    }

    /// <summary>Adds to the counts of a dish and of its restaurant.</summary>
    public void Change(int dish, int customers, int tables)
    {
        ref Counts own = ref Dishes[dish].Counts;
        ref Counts all = ref RestaurantOf(dish).Counts;
        own = new Counts(own.Customers + customers, own.Tables + tables);
        all = new Counts(all.Customers + customers, all.Tables + tables);
    }

    /// <summary>Sets a dish's tables. Each is a customer in the parent (equation 7).</summary>
    public void SetTables(int dish, int tables)
    {
        int added = tables - Dishes[dish].Counts.Tables;
        Change(dish, 0, added);
        if (Dishes[dish].Parent != None)
        {
            Change(Dishes[dish].Parent, added, 0);
        }
    }

    public struct Restaurant
    {
        /// <summary>The length of the context.</summary>
        public int Depth;
        public int Parent;
        public int FirstDish;
        public Counts Counts;
        public PitmanYor Parameters;

        public readonly double Escape => Parameters.Escape(Counts);
    }

    public struct Dish
    {
        public int Restaurant;
        public int Symbol;
        public Counts Counts;

        /// <summary>The same dish in the parent restaurant.</summary>
        public int Parent;

        /// <summary>The next dish in the same restaurant.</summary>
        public int Sibling;

        /// <summary>The restaurant whose edge holds this context followed by this symbol.</summary>
        public int Next;
    }
}
