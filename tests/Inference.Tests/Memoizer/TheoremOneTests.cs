namespace Smz.Inference.Tests;

public class TheoremOneTests
{
    private const int Customers = 6;

    public static TheoryData<double, double, double> Parameters => new() { { 0, 0.6, 0.8 }, { 2.5, 0.3, 0.5 }, { 20, 0.9, 0.7 } };

    [Theory]
    [MemberData(nameof(Parameters))]
    public void Coagulating_two_restaurants_gives_the_one_that_an_edge_is_given(double concentration, double upper, double lower)
    {
        EdgeParameters edges =
            new(new MemoizerOptions { Discounts = [0.5, upper, lower], Concentration = concentration / upper });
        PitmanYor collapsed = edges.Between(0, 2);
        Distribution coagulated = Distribution.Of(
            TwoRestaurants(concentration, upper, lower).Select(s => (string.Concat(s.Coagulated), s.Probability)));

        Distribution direct = Distribution.Of(
            from seating in Crp.Seatings(Customers, collapsed.Concentration, collapsed.Discount)
            select (string.Concat(seating.TableOf), seating.Probability));

        direct.AssertMatches(coagulated, 1e-12);
    }

    [Theory]
    [MemberData(nameof(Parameters))]
    public void Fragmenting_the_counts_gives_back_the_two_restaurants(double concentration, double upper, double lower)
    {
        Fragmenter fragmenter = new(oneTablePerDish: false, new SeededRandom(1));
        for (int tables = 1; tables < Customers; tables++)
        {
            Distribution exact = Distribution.Of(TwoRestaurants(concentration, upper, lower)
                .Where(seating => seating.Coagulated.Max() + 1 == tables)
                .Select(seating => ($"{seating.LowerTables}", seating.Probability)));

            exact.AssertMatches(
                Distribution.Sampled(40_000, () => $"{fragmenter.Fragment(new Counts(Customers, tables), upper, lower)}"), 0.01);
        }
    }

    /// <summary>Statement (I) of the theorem: the tables of the lower restaurant are the customers of the upper.</summary>
    private static IEnumerable<(int[] Coagulated, int LowerTables, double Probability)> TwoRestaurants(
        double concentration, double upper, double lower) =>
        from a2 in Crp.Seatings(Customers, concentration * lower, lower)
        from a1 in Crp.Seatings(a2.TableOf.Max() + 1, concentration, upper)
        select (Array.ConvertAll(a2.TableOf, table => a1.TableOf[table]), a1.TableOf.Length, a1.Probability * a2.Probability);
}
