namespace Smz.Inference;

/// <summary>Draws a dish's number of tables from its conditional distribution (Gasthaus and Teh 2010, equation 11).</summary>
internal sealed class DirectSampler(CollapsedTree tree, SeededRandom random) : GibbsSampler(tree, random)
{
    protected override void Resample(int dish)
    {
        (int customers, int tables) = Tree.Dishes[dish].Counts;
        CollapsedTree.Restaurant restaurant = Tree.RestaurantOf(dish);
        int parent = Tree.Dishes[dish].Parent;
        double[] weights = StirlingNumbersOf(dish).LogRow(customers);

        // The Kramp symbols are needed only up to a constant, so each is built up a factor at a time from t = 1.
        double logKramp = 0;
        for (int t = 1; t <= customers; t++)
        {
            int added = t - tables;
            weights[t] += logKramp;
            logKramp += Math.Log(restaurant.Parameters.NewTableWeight(new Counts(0, restaurant.Counts.Tables + added)));
            if (parent == None)
            {
                logKramp += Math.Log(Tree.BaseProbability);
                continue;
            }

            Counts proxies = Tree.Dishes[parent].Counts;
            ref CollapsedTree.Restaurant above = ref Tree.RestaurantOf(parent);
            weights[t] += StirlingNumbersOf(parent).Log(proxies.Customers + added, proxies.Tables);
            logKramp -= Math.Log(above.Parameters.Concentration + (above.Counts.Customers + added));
        }

        double greatest = weights.Max();
        Tree.SetTables(dish, Random.Choose(Array.ConvertAll(weights, weight => Math.Exp(weight - greatest))));
    }
}
