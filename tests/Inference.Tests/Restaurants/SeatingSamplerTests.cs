namespace Smz.Inference.Tests;

public class SeatingSamplerTests
{
    [Theory]
    [InlineData(7, 2, 0.5)]
    [InlineData(7, 3, 0.9)]
    [InlineData(8, 6, 0.2)]
    public void Table_sizes_follow_equation_2(int customers, int tables, double discount)
    {
        Distribution exact = Distribution.Of(Crp.Seatings(customers, 1, discount)
            .Where(seating => seating.TableOf.Max() == tables - 1)
            .Select(seating => (string.Concat(Crp.Sizes(seating.TableOf)), seating.Probability)));
        SeatingSampler sampler = new(new SeededRandom(1));

        exact.AssertMatches(
            Distribution.Sampled(100_000, () => string.Concat(sampler.Sample(new Counts(customers, tables), discount))), 0.01);
    }

    [Fact]
    public void Filtering_in_blocks_draws_the_same_seating()
    {
        for (int customers = 3; customers < 60; customers++)
        {
            Counts counts = new(customers, 2 + (customers * 7 % (customers - 2)));
            Assert.Equal(
                new SeatingSampler(new SeededRandom(3)).Sample(counts, 0.6),
                new SeatingSampler(new SeededRandom(3), maxRatios: 1).Sample(counts, 0.6));
        }
    }

    [Fact]
    public void A_thousand_tables_lose_no_precision()
    {
        (int customers, int tables, double discount) = (4000, 1000, 0.7);
        StirlingNumbers stirling = new(discount);
        double alone = customers * Math.Exp(stirling.Log(customers - 1, tables - 1) - stirling.Log(customers, tables));
        SeatingSampler sampler = new(new SeededRandom(1));

        double mean = Enumerable.Range(0, 20).Average(
            _ => sampler.Sample(new Counts(customers, tables), discount).Count(size => size == 1));

        Assert.InRange(mean, alone - 10, alone + 10);
    }
}
