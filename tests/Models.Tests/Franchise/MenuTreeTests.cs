using CsCheck;
using Smz.Models.Franchise;

namespace Smz.Models.Tests.Franchise;

public class MenuTreeTests
{
    private static readonly TreeSettings Whole = new() { LongestPath = 20, MassToOpen = 0 };

    [Fact]
    public void An_eager_tree_finds_the_longest_suffix_that_has_occurred_before() =>
        Gen.Select(Gen.Int[2, 40], Gen.ULong).Sample(
            (alphabet, seed) =>
            {
                byte[] text = Shapes.Letters(600, alphabet, seed);
                int read = 0;
                Walk(Whole, text, tree =>
                {
                    int longest = 1;
                    read++;
                    while (longest < read - 1
                        && text.AsSpan(0, read - 1).IndexOf(text.AsSpan(read - longest - 1, longest + 1)) >= 0)
                    {
                        longest++;
                    }

                    Assert.Equal(longest, tree.Path[0].Menu.Depth);
                });
            },
            seed: "0000000000000",
            iter: 30,
            threads: 1);

    [Theory]
    [InlineData(256, 0)]
    [InlineData(3, 2000)]
    public void The_path_stays_short_and_ordered_on_any_shape_so_time_is_linear(int eagerDepth, int massToWiden)
    {
        TreeSettings settings = new() { LongestPath = 5, EagerDepth = eagerDepth, EagerMemory = 0, MassToWiden = massToWiden };
        int longest = 0;
        Walk(settings, Shapes.Medley(10_000), tree =>
        {
            longest = Math.Max(longest, tree.Length);
            for (int step = 1; step <= tree.Length; step++)
            {
                Assert.True(tree.Path[step].Menu.Depth < tree.Path[step - 1].Menu.Depth);
            }
        });

        Assert.Equal(settings.LongestPath, longest);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(30000)]
    public void The_sums_of_a_menu_hold_through_growing_splitting_halving_and_replacing(int massToWiden)
    {
        TreeSettings settings = Whole with { EagerMemory = 0, MassToWiden = massToWiden, MostMass = 1500 };
        Walk(settings, Shapes.Letters(4000, alphabet: 24), tree =>
        {
            for (int step = 0; step < tree.Length; step++)
            {
                Menu menu = tree.Path[step].Menu;
                int[] masses = [.. Enumerable.Range(0, 256).Select(symbol => menu.Find(symbol, out _, out _))];
                Assert.Equal((masses.Sum(), masses.Count(mass => mass > 0)), (menu.Total, menu.Dishes));
                Assert.True(!menu.IsDense
                    || masses.Chunk(16).Select((row, high) => row.Sum() == menu.HighNibbles[high]).All(ok => ok));
            }
        });
    }

    [Fact]
    public void A_frugal_tree_takes_far_less_memory()
    {
        byte[] text = Samples.Text(200_000);
        TreeSettings frugal = Whole with { EagerDepth = 3, EagerMemory = 0, MassToOpen = 30000 };
        Assert.InRange(Walk(frugal, text, _ => { }), 1, Walk(Whole, text, _ => { }) / 3);
    }

    /// <summary>Seats each byte all along the path, and returns the memory that the tree has grown by.</summary>
    private static long Walk(TreeSettings settings, byte[] text, Action<MenuTree> afterEach)
    {
        using Passage passage = new(1 << 20);
        using MenuTree tree = new(settings, passage, 64 << 20);
        long empty = tree.MemoryInUse;
        foreach (byte symbol in text)
        {
            tree.Find(symbol);
            passage.Append(symbol, firstMark: 0);
            for (int step = 0; step < tree.Length; step++)
            {
                tree.Seat(ref tree.Path[step], symbol, Menu.Customer);
            }

            tree.Descend(symbol, passage.Length);
            Assert.True(passage.HasRoom());
            afterEach(tree);
        }

        return tree.MemoryInUse - empty;
    }
}
