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

    public CollapsedTree(Corpus training, EdgeParameters edges)
    {
        (BaseProbability, Edges, SentenceEnd) = (1.0 / training.AlphabetSize, edges, training.SentenceEnd);
        (Restaurants, Dishes, _dishOf) = (new(), new(), new());
        Restaurants[AddRestaurant(0)].Parameters = edges.Between(-1, 0);
        if (SentenceEnd is not null)
        {
            Attach(Start = AddRestaurant(1), Root);
        }
    }

    public CollapsedTree(CollapsedTree other)
    {
        (BaseProbability, Edges, SentenceEnd, Start) = (other.BaseProbability, other.Edges, other.SentenceEnd, other.Start);
        (Restaurants, Dishes, _dishOf) = (new(other.Restaurants), new(other.Dishes), new(other._dishOf));
    }

    /// <summary>H(s), which is uniform.</summary>
    public double BaseProbability { get; }

    public EdgeParameters Edges { get; }

    /// <summary>The symbol after which the context goes back to <see cref="Start"/>. Its dishes lead nowhere.</summary>
    public int? SentenceEnd { get; }

    /// <summary>The context of a sequence's first symbol: the start of a sentence if there are sentences, or else none.</summary>
    public int Start { get; } = Root;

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

    /// <summary>The log of the joint probability of the data and the counts (equation 10).</summary>
    public double LogLikelihood()
    {
        double sum = Restaurants[Root].Counts.Tables * Math.Log(BaseProbability);
        for (int restaurant = 0; restaurant < Restaurants.End; restaurant++)
        {
            sum += Restaurants[restaurant].Parameters.LogWeight(Restaurants[restaurant].Counts);
        }

        for (int dish = 0; dish < Dishes.End; dish++)
        {
            (int customers, int tables) = Dishes[dish].Counts;
            if (customers > tables)
            {
                sum += new StirlingNumbers(RestaurantOf(dish).Parameters.Discount).LogOnce(customers, tables);
            }
        }

        return sum;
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
