namespace Smz.Inference.Tests;

public class LevelsTests
{
    [Fact]
    public void Sampled_parameters_have_the_posterior_means_found_by_integration()
    {
        int[] sizes = [6, 1, 1, 2, 1];
        (double total, double discount, double concentration) = (0, 0, 0);
        for (double d = 0.0025; d < 1; d += 0.005)
        {
            for (double theta = 0.01; theta < 20; theta += 0.02)
            {
                double density =
                    Math.Exp(-theta) * Product(sizes.Length, i => theta + (i * d)) / Product(sizes.Sum(), i => theta + i)
                    * sizes.Aggregate(1.0, (p, size) => p * Product(size, j => j - d));
                (total, discount, concentration) = (total + density, discount + (d * density), concentration + (theta * density));
            }
        }

        SeededRandom random = new(1);
        Franchise franchise = new(new Levels(1, new MarkovOptions()), oneTablePerDish: false, random);
        franchise.Restore(Franchise.Root, 0, new Seating(sizes[..3]));
        franchise.Restore(Franchise.Root, 1, new Seating(sizes[3..]));
        PitmanYor[] draws = [.. Enumerable.Range(0, 50_000).Select(_ =>
        {
            franchise.Levels.Resample(franchise, random);
            return franchise.Levels[0];
        })];

        Assert.Equal(discount / total, draws.Average(draw => draw.Discount), 0.01);
        Assert.Equal(concentration / total, draws.Average(draw => draw.Concentration), 0.03);
    }

    private static double Product(int end, Func<int, double> factor)
    {
        double product = 1;
        for (int i = 1; i < end; i++)
        {
            product *= factor(i);
        }

        return product;
    }
}
