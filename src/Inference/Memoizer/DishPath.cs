namespace Smz.Inference;

/// <summary>One dish in a restaurant and in each of its ancestors: what predicting or seating a customer walks along.</summary>
internal sealed class DishPath(CollapsedTree tree)
{
    /// <summary>
    /// A long run of one symbol makes a path as long as itself. The walk stops where all the restaurants above
    /// have less than this share in the result, so that it does not take time in proportion to the run.
    /// </summary>
    private const double Negligible = 1e-14;

    private (int Dish, double ParentProbability)[] _steps = new (int, double)[16];

    /// <summary>Walks up from a dish, and returns its predictive probability (equation 9). None stands for the base.</summary>
    public double Trace(int dish)
    {
        int length = 0;
        for (double share = 1, found = 0; dish != None && share > Negligible * found; dish = tree.Dishes[dish].Parent)
        {
            if (length == _steps.Length)
            {
                Array.Resize(ref _steps, 2 * length);
            }

            _steps[length++].Dish = dish;
            found += share * Predict(dish, 0);
            share *= tree.RestaurantOf(dish).Escape;
        }

        double probability = dish == None ? tree.BaseProbability : 0;
        while (--length >= 0)
        {
            _steps[length].ParentProbability = probability;
            probability = Predict(_steps[length].Dish, probability);
        }

        return probability;
    }

    /// <summary>Whether a customer who arrives at this step of the traced path opens a table (equation 13).</summary>
    public bool OpensTable(int step, SeededRandom random)
    {
        (int dish, double parentProbability) = _steps[step];
        ref CollapsedTree.Restaurant restaurant = ref tree.RestaurantOf(dish);
        Counts counts = tree.Dishes[dish].Counts;
        return random.Chance(restaurant.Parameters.NewTableChance(counts, restaurant.Counts, parentProbability));
    }

    private double Predict(int dish, double parentProbability)
    {
        ref CollapsedTree.Restaurant restaurant = ref tree.RestaurantOf(dish);
        return restaurant.Parameters.Predict(tree.Dishes[dish].Counts, restaurant.Counts, parentProbability);
    }
}
