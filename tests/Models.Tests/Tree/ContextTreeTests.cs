using CsCheck;
using Smz.Models.Tree;

namespace Smz.Models.Tests.Tree;

public class ContextTreeTests
{
    [Fact]
    public void The_context_is_the_longest_suffix_that_has_occurred_before() =>
        Gen.Select(Gen.Int[2, 40], Gen.ULong).Sample(
            (alphabet, seed) =>
            {
                byte[] text = Shapes.Letters(600, alphabet, seed);
                using ByteModel model = new(Recipe.WithFixedDiscounts([0.8f]), ByteModel.MinMemory);
                for (int read = 1; read <= text.Length; read++)
                {
                    model.Learn(text.AsSpan(read - 1, 1));
                    int longest = 0;
                    while (longest < read - 1
                        && text.AsSpan(0, read - 1).IndexOf(text.AsSpan(read - longest - 1, longest + 1)) >= 0)
                    {
                        longest++;
                    }

                    Assert.Equal(longest, model.ContextLength);
                }
            },
            seed: "0000000000000",
            iter: 40,
            threads: 1);

    [Fact]
    public void Context_length_has_no_bound()
    {
        byte[] passage = Samples.Text(70_000);
        using ByteModel model = new(Recipe.Find(0)!, 64 << 20);

        model.Learn([1, .. passage, 2, .. passage]);

        Assert.InRange(model.ContextLength, passage.Length - 100, passage.Length);
    }

    [Fact]
    public void The_path_stays_short_and_ordered_on_any_shape_so_time_is_linear()
    {
        MemoizerSettings settings = new();
        using ContextTree tree = new(settings, 32 << 20, orders: null);
        int longest = 0;
        foreach (byte symbol in Shapes.Medley(20_000))
        {
            tree.Find(symbol);
            tree.Read(symbol);
            for (int step = 0; step < tree.Path.Length && tree.Path.Dishes[step] == 0; step++)
            {
                tree.AddDish(step, symbol);
            }

            tree.Descend();
            longest = Math.Max(longest, tree.Path.Length);
            for (int step = 1; step < tree.Path.Length; step++)
            {
                Assert.True(tree.Path.Depths[step] < tree.Path.Depths[step - 1]);
            }
        }

        Assert.Equal(settings.LongestPath, longest);
    }

    [Fact]
    public void The_first_predictions_are_those_of_equation_9()
    {
        using ByteModel model = new(Recipe.WithFixedDiscounts([0.5f, 0.75f]), ByteModel.MinMemory);

        // Each of these customers is the first for its dish, so no seating is random until the second 'a'.
        Assert.Equal(8, model.Learn("a"u8), 0.001);
        Assert.Equal(-Math.Log2(0.5 / 256), model.Learn("b"u8), 0.001);
        Assert.Equal(-Math.Log2((0.5 / 2) + (0.5 / 256)), model.Learn("a"u8), 0.001);

        // The root now has three customers at two or three tables, and the context "a" has seen one 'b'.
        double[] possible = [.. Enumerable.Range(2, 2).Select(tables => 0.25 + (0.75 * (0.5 + (0.5 * tables / 256)) / 3))];
        double probability = Math.Pow(2, -model.Learn("b"u8));
        Assert.Contains(possible, expected => Math.Abs(expected - probability) < 1e-5);
    }
}
