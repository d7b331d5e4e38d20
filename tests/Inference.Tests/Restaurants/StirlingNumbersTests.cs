namespace Smz.Inference.Tests;

public class StirlingNumbersTests
{
    [Theory]
    [InlineData(0.0)]
    [InlineData(0.3)]
    [InlineData(0.95)]
    public void A_Stirling_number_is_the_total_weight_of_its_seatings(double discount)
    {
        StirlingNumbers numbers = new(discount);
        for (int customers = 7; customers >= 1; customers--)
        {
            foreach (IGrouping<int, int[]> seatings in Crp.Seatings(customers, 1, 0).Select(s => Crp.Sizes(s.TableOf))
                .GroupBy(sizes => sizes.Length))
            {
                double expected = seatings.Sum(sizes =>
                    sizes.SelectMany(size => Enumerable.Range(1, size - 1)).Aggregate(1.0, (p, j) => p * (j - discount)));
                Assert.Equal(Math.Log(expected), numbers.Log(customers, seatings.Key), 1e-10);
                Assert.Equal(Math.Log(expected), numbers.LogRow(customers)[seatings.Key], 1e-10);
            }
        }
    }

    [Theory]
    [InlineData(3, 0)]
    [InlineData(3, 4)]
    [InlineData(-1, 1)]
    public void An_impossible_seating_has_no_weight(int customers, int tables) =>
        Assert.Equal(double.NegativeInfinity, new StirlingNumbers(0.5).Log(customers, tables));
}
