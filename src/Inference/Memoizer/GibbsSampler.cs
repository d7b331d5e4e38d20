namespace Smz.Inference;

/// <summary>
/// One sweep over a tree's table counts (Gasthaus and Teh 2010, section 5.1). Restaurants are visited depth first,
/// so that a sampler holds its working data only for the path to the current one.
/// </summary>
internal abstract class GibbsSampler(CollapsedTree tree, SeededRandom random)
{
    private readonly Dictionary<int, StirlingNumbers> _stirling = [];

    protected CollapsedTree Tree => tree;

    protected SeededRandom Random => random;

    public void Sweep()
    {
        (int[] firstChild, int[] sibling) = Children();
        for (int restaurant = CollapsedTree.Root; restaurant != None;)
        {
            // Children go first, so the parent's customers are fresh when its turn comes.
            int child = firstChild[restaurant];
            if (child != None)
            {
                firstChild[restaurant] = sibling[child];
                restaurant = child;
                continue;
            }

            Visit(restaurant);
            restaurant = tree.Restaurants[restaurant].Parent;
        }
    }

    /// <summary>Resamples a dish with two or more customers. Its working data is not needed afterwards.</summary>
    protected abstract void Resample(int dish);

    protected StirlingNumbers StirlingNumbersOf(int dish)
    {
        int restaurant = tree.Dishes[dish].Restaurant;
        if (!_stirling.TryGetValue(restaurant, out StirlingNumbers? numbers))
        {
            _stirling[restaurant] = numbers = new StirlingNumbers(tree.Restaurants[restaurant].Parameters.Discount);
        }

        return numbers;
    }

    private void Visit(int restaurant)
    {
        for (int dish = tree.Restaurants[restaurant].FirstDish; dish != None; dish = tree.Dishes[dish].Sibling)
        {
            if (tree.Dishes[dish].Counts.Customers > 1)
            {
                Resample(dish);
            }
        }

        _stirling.Remove(restaurant);
    }

    /// <summary>The tree without the branches where every dish has one customer: most of it, with nothing to sample.</summary>
    private (int[] FirstChild, int[] Sibling) Children()
    {
        bool[] needed = new bool[tree.Restaurants.End];
        for (int dish = 0; dish < tree.Dishes.End; dish++)
        {
            int restaurant = tree.Dishes[dish].Counts.Customers > 1 ? tree.Dishes[dish].Restaurant : None;
            for (; restaurant != None && !needed[restaurant]; restaurant = tree.Restaurants[restaurant].Parent)
            {
                needed[restaurant] = true;
            }
        }

        int[] firstChild = new int[tree.Restaurants.End];
        int[] sibling = new int[tree.Restaurants.End];
        Array.Fill(firstChild, None);
        for (int restaurant = CollapsedTree.Root + 1; restaurant < sibling.Length; restaurant++)
        {
            if (needed[restaurant])
            {
                int parent = tree.Restaurants[restaurant].Parent;
                (sibling[restaurant], firstChild[parent]) = (firstChild[parent], restaurant);
            }
        }

        return (firstChild, sibling);
    }
}
