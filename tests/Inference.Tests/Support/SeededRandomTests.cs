namespace Smz.Inference.Tests;

public class SeededRandomTests
{
    [Fact]
    public void Seed_zero_starts_with_the_first_number_of_SplitMix64() =>
        Assert.Equal((0xE220A8397B1DCDAF >> 11) / (double)(1UL << 53), new SeededRandom(0).NextDouble());

    [Fact]
    public void Every_permutation_is_equally_likely()
    {
        SeededRandom random = new(1);
        Distribution.Of(((string[])["012", "021", "102", "120", "201", "210"]).Select(order => (order, 1.0)))
            .AssertMatches(Distribution.Sampled(30_000, () => string.Concat(random.Permutation(3))), 0.015);
    }
}
