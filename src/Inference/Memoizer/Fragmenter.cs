namespace Smz.Inference;

/// <summary>
/// Brings back a restaurant that was collapsed into an edge (Gasthaus and Teh 2010, Theorem 1 and section 5.2).
/// </summary>
internal sealed class Fragmenter(bool oneTablePerDish, SeededRandom random)
{
    private readonly SeatingSampler _seatings = new(random);

    /// <summary>
    /// Splits a dish between the restaurant that comes back, with discount <paramref name="upper"/>, and the one below it.
    /// The upper one keeps the tables, and the lower one the customers.
    /// </summary>
    /// <returns>The number of fragments: the lower restaurant's tables, and so the upper one's customers.</returns>
    public int Fragment(Counts dish, double upper, double lower)
    {
        if (oneTablePerDish || dish.Customers == dish.Tables)
        {
            return dish.Tables;
        }

        // F_a ~ CRP_|a|(-d1 d2, d2) for each table a. Only the number of its tables matters.
        PitmanYor fragmentation = new(Discount: lower, Concentration: -upper * lower);
        int fragments = 0;
        foreach (int size in _seatings.Sample(dish, upper * lower))
        {
            Counts seated = new(1, 1);
            for (; seated.Customers < size; seated.Customers++)
            {
                seated.Tables += random.Chance(fragmentation.Escape(seated)) ? 1 : 0;
            }

            fragments += seated.Tables;
        }

        return fragments;
    }
}
