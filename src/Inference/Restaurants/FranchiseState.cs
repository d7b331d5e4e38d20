namespace Smz.Inference;

/// <summary>Sums up a <see cref="Franchise"/>.</summary>
internal static class FranchiseState
{
    /// <summary>The log probability of the seating (equation 1 of Gasthaus and Teh, in each restaurant).</summary>
    public static double LogSeating(this Franchise franchise)
    {
        double sum = franchise.Restaurants().Sum(node => franchise.LevelOf(node).LogWeight(franchise[node].Counts));
        foreach ((int restaurant, _, Seating seating) in franchise.Dishes())
        {
            for (int table = 0; table < seating.Counts.Tables; table++)
            {
                sum += Numerics.LogRising(1 - franchise.LevelOf(restaurant).Discount, seating[table] - 1);
            }
        }

        return sum;
    }

    public static SamplerState State(this Franchise franchise)
    {
        int deepest = franchise.Restaurants().Select(node => franchise[node].Depth).DefaultIfEmpty().Max();
        return new SamplerState(
            franchise.Dishes().Count(),
            franchise.Restaurants().Sum(node => franchise[node].Counts.Tables),
            [.. Enumerable.Range(0, deepest + 1).Select(depth => franchise.Levels[depth])]);
    }

    private static PitmanYor LevelOf(this Franchise franchise, int restaurant) => franchise.Levels[franchise[restaurant].Depth];
}
