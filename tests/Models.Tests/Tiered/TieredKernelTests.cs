using Smz.Models.Recipes;
using Smz.Models.Tiered;

namespace Smz.Models.Tests.Tiered;

public class TieredKernelTests
{
    private const long Memory = 64 << 20;

    public static TheoryData<int> EveryLevel => [.. Enumerable.Range(1, 9)];

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    [InlineData(9)]
    public void The_256_possible_bytes_share_all_the_probability_whichever_way_is_taken(int level)
    {
        IEnumerable<byte> repeats = Enumerable.Repeat(Samples.Text(120), 30).SelectMany(line => line);
        byte[] text = [.. Samples.Text(2000, seed: 2), .. repeats, .. Samples.Text(9, seed: 3)];
        TieredSettings settings = (TieredSettings)Recipe.For(ModelKind.Mixed, level, Content.Prose).Settings;

        // A margin leaves unused what the model gives to a line end that it is never shown.
        using ByteModel model = new(new Recipe(settings with { Unwraps = false }), Memory);
        int read = 0;
        foreach (int end in new[] { 1500, 2130, 2300, text.Length - 20, text.Length - 8, text.Length })
        {
            model.Learn(text.AsSpan(read..(read = end)));
            using ByteModel fork = model.Fork();
            Assert.Equal(1, Enumerable.Range(0, 256).Sum(next => Probability(fork, (byte)next)), 1e-5);
        }

        static double Probability(ByteModel fork, byte next)
        {
            fork.Rewind();
            return Math.Pow(2, -fork.Learn([next]));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    public void A_repeat_is_followed_with_one_choice_a_byte_and_builds_little(int level)
    {
        byte[] passage = Samples.Noise(20_000);
        using ByteModel model = Model(level, Memory);
        model.Learn([.. passage, .. passage]);
        long before = model.MemoryInUse;
        Recorder recorder = new();

        model.Encode(ref recorder, passage);

        Assert.InRange(recorder.Distributions.Count, passage.Length, passage.Length * 1.02);
        Assert.InRange(model.MemoryInUse - before, 0, passage.Length * 5);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void A_text_that_outgrows_the_memory_restarts_the_tree_and_can_be_rewound(int level)
    {
        byte[] text = Samples.Text(3000);
        using ByteModel origin = Model(level, ByteModel.MinMemory);
        origin.Learn(text);
        using ByteModel fork = origin.Fork();

        Assert.InRange(fork.Learn(new byte[600_000]), 0, 2000);
        Assert.True(fork.Restarts > 0);

        fork.Rewind();
        Assert.Equal(origin.Learn(text), fork.Learn(text));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(6)]
    public void A_fork_is_rewound_whole_wherever_its_origin_stopped(int level)
    {
        byte[] text = [.. Samples.Text(1000), .. Samples.Noise(40), .. Samples.Text(100), .. Samples.Text(100)];
        using ByteModel origin = Model(level, Memory);
        origin.Learn(text.AsSpan(0, 1000));
        foreach (byte[] more in text[1000..].Chunk(9))
        {
            origin.Learn(more);
            using ByteModel fork = origin.Fork();
            double first = fork.Learn(text.AsSpan(0, 60));
            fork.Rewind();
            Assert.Equal(first, fork.Learn(text.AsSpan(0, 60)));
        }
    }

    [Theory]
    [MemberData(nameof(EveryLevel))]
    public void No_byte_takes_more_memory_than_the_kernel_says(int level)
    {
        Recipe recipe = Recipe.For(ModelKind.Mixed, level, Content.Binary);
        using Kernel kernel = recipe.Settings.Start(recipe, Memory);
        CodeLength length = new();
        foreach (byte value in Shapes.Medley(400))
        {
            long before = kernel.MemoryInUse;
            kernel.Encode(ref length, [value]);
            Assert.InRange(kernel.MemoryInUse - before, 0, kernel.MostGrowthPerByte);
        }
    }

    [Fact]
    public void A_young_model_takes_the_short_ways_less_often()
    {
        byte[] table = Shapes.Csv(20_000);
        TieredSettings careful = (TieredSettings)Recipe.For(ModelKind.Mixed, 6, Content.Fields).Settings;

        Assert.True(Choices(careful) > 1.05 * Choices(careful with { CarefulUntil = 100 }));

        int Choices(TieredSettings settings)
        {
            using ByteModel model = new(new Recipe(settings), Memory);
            Recorder recorder = new();
            model.Encode(ref recorder, table);
            return recorder.Distributions.Count;
        }
    }

    [Fact]
    public void A_panel_that_has_retired_changes_nothing_and_a_rewind_brings_it_back()
    {
        (byte[] early, byte[] late) = (Samples.Text(3000), Samples.Text(3000, seed: 2));
        TieredSettings settings = (TieredSettings)Recipe.For(ModelKind.Mixed, 3, Content.Prose).Settings;
        using ByteModel origin = new(new Recipe(settings with { AdvisedUntil = 500 }), Memory);
        using ByteModel fork = origin.Fork();
        using ByteModel alone = new(new Recipe(settings with { Panel = null }), Memory);

        double advised = fork.Learn(early);
        Assert.NotEqual(alone.Learn(early), advised);
        Assert.Equal(alone.Learn(late), fork.Learn(late));

        fork.Rewind();
        Assert.Equal(advised, fork.Learn(early));
    }

    [Fact]
    public void Every_prior_has_a_value_for_each_weight()
    {
        foreach (Recipe recipe in Enumerable.Range(0, Recipe.Count).Select(ByteModelTests.Numbered))
        {
            if (recipe.Settings is TieredSettings settings)
            {
                using TieredKernel kernel = new(settings, recipe.Stride, ByteModel.MinMemory);
                Assert.Equal(kernel.Memoizer.Experience.Learned().Length, settings.TreePrior.Values.Length);
                Assert.Equal(kernel.Panel?.Weigher.Learned().Length, settings.Panel?.Prior.Values.Length);
                Assert.True(settings.Panel?.Hunch is not { } hunch || hunch.Prior == Prior.None
                    || Smz.Models.Panels.Hunch.Overhead(hunch) == hunch.Prior.Values.Length * sizeof(float));
            }
        }
    }

    [Fact]
    public void Starting_weights_shorten_a_short_text()
    {
        byte[] text =
            "It was not until the following morning that anyone thought of looking behind the kitchen door."u8.ToArray();
        TieredSettings learned = (TieredSettings)Recipe.For(ModelKind.Mixed, 6, Content.Prose).Settings;
        TieredSettings blank =
            learned with { TreePrior = Prior.None, Panel = learned.Panel! with { Prior = Prior.None, Hunch = null } };
        using ByteModel with = new(new Recipe(learned), Memory);
        using ByteModel without = new(new Recipe(blank), Memory);
        Assert.True(with.Learn(text) < 0.9 * without.Learn(text));
    }

    [Fact]
    public void Every_row_is_used_by_some_level_and_every_number_fits_seven_bits()
    {
        IEnumerable<int> used = Enum.GetValues<Content>().Where(content => content != Content.Samples)
            .SelectMany(content => Enumerable.Range(1, 9).Select(level => TieredRows.For(level, content)));
        Assert.Equal(Enumerable.Range(0, TieredRows.Count), used.Distinct().Order());
        Assert.InRange(Recipe.Count, 0, 127);
    }

    private static ByteModel Model(int level, long memory) => new(Recipe.For(ModelKind.Mixed, level, Content.Prose), memory);
}
