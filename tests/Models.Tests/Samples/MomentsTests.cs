using System.Runtime.Intrinsics;

namespace Smz.Models.Tests;

public class MomentsTests
{
    [Theory]
    [InlineData(4)]
    [InlineData(12)]
    [InlineData(32)]
    public void The_weights_of_an_exact_rule_are_found(int size)
    {
        double[] rule = [.. Enumerable.Range(0, size - 1).Select(i => (i % 5) - 1.5)];
        double[] weights = Fit(size, inputs => inputs.Zip(rule, (x, weight) => x * weight).Sum(), copiesFirstInput: false);

        Assert.All(rule.Zip(weights), pair => Assert.Equal(pair.First, pair.Second, 1e-6));
        Assert.Equal(0, weights[^1]);
    }

    [Fact]
    public void Inputs_that_are_the_same_share_their_weight()
    {
        double[] weights = Fit(8, inputs => 3 * inputs[0], copiesFirstInput: true);

        Assert.Equal(1.5, weights[0], 1e-3);
        Assert.Equal(1.5, weights[1], 1e-3);
    }

    private static double[] Fit(int size, Func<double[], double> target, bool copiesFirstInput)
    {
        using Scratch scratch = new(1 << 20);
        Moments moments = new(scratch.Take<Vector256<double>>(Moments.CellCount(size)), size);
        (Slab<double> batch, Slab<double> weights) = (scratch.Take<double>(Moments.Batch * size), scratch.Take<double>(size));
        ulong seed = 1;
        for (int row = 0; row < 8 * size; row++)
        {
            double[] inputs = [.. Enumerable.Range(0, size - 1).Select(_ => Samples.Next(ref seed, 201) - 100.0)];
            inputs[1] = inputs[copiesFirstInput ? 0 : 1];
            for (int i = 0; i < size; i++)
            {
                batch[(row % Moments.Batch * size) + i] = i < size - 1 ? inputs[i] : target(inputs);
            }

            if (row % Moments.Batch == Moments.Batch - 1)
            {
                moments.Add(batch, batch);
            }
        }

        moments.Solve(weights, ridge: 1e-6, scratch.Take<double>(9 * size));
        return [.. Enumerable.Range(0, size).Select(i => weights[i])];
    }
}
