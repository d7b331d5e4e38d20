namespace Smz.Inference.Tests;

public class GibbsSamplerTests
{
    private static readonly double[] Discounts = [0.4, 0.6, 0.7];

    [Theory]
    [InlineData(MemoizerSampler.Direct, "aabaabab", 0)]
    [InlineData(MemoizerSampler.Original, "aabaabab", 0)]
    [InlineData(MemoizerSampler.Reinstantiating, "aabaabab", 0)]
    [InlineData(MemoizerSampler.Direct, "babbabba", 3)]
    [InlineData(MemoizerSampler.Original, "babbabba", 3)]
    [InlineData(MemoizerSampler.Reinstantiating, "babbabba", 3)]
    public void Each_sampler_visits_table_counts_as_often_as_the_exact_posterior_says(
        MemoizerSampler sampler, string text, double concentration)
    {
        SequenceMemoizer model =
            new(Texts.Letters(2, text), new() { Discounts = Discounts, Concentration = concentration, Sampler = sampler });
        (int Dish, string TopOfEdge)[] dishes = [.. DishesOf(model.Tree, CollapsedTree.Root, "")];

        // A collapsed restaurant's tables are those of the shortest context on its edge.
        Distribution exact = Distribution.Of(
            from world in Uncollapsed(text, concentration)
            let tables = dishes.Select(d => world.TablesFor(d.TopOfEdge, model.Tree.Dishes[d.Dish].Symbol))
            select (string.Concat(tables), world.Probability));

        // With hundreds of outcomes, chance alone puts this many draws about 0.02 away.
        exact.AssertMatches(
            Distribution.Sampled(60_000, () =>
            {
                model.Sweep();
                return string.Concat(dishes.Select(d => model.Tree.Dishes[d.Dish].Counts.Tables));
            }),
            0.03);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void The_particle_filter_is_an_unbiased_estimate_of_the_exact_likelihood(double concentration)
    {
        // This text splits edges, so it covers fragmentation within the filter.
        const string Text = "babaabbab";
        double exact = Uncollapsed(Text, concentration).Sum(world => world.Probability);
        MemoizerOptions options = new() { Discounts = Discounts, Concentration = concentration };

        double mean = Enumerable.Range(0, 20_000).Average(seed =>
            Math.Exp(new SequenceMemoizer(Texts.Letters(2, Text), options with { Seed = (ulong)seed }).FilterLogs.Sum()));

        Assert.Equal(1, mean / exact, 0.01);
    }

    [Fact]
    public void Fragmenting_and_averaging_over_samples_gives_the_exact_predictive_probability()
    {
        // Only "ca" has a restaurant, so the test's context "a" lies inside its edge.
        const string Text = "cabcabcab";
        double Given(string context, char next)
        {
            World[] worlds = [.. Uncollapsed(Text, 1, 3)];
            return worlds.SelectMany(world => world.Seat(context, next - 'a', Level(1), 1.0 / 3)).Sum(world => world.Probability)
                / worlds.Sum(world => world.Probability);
        }

        SequenceMemoizer model = new(Texts.Letters(3, Text), new() { Discounts = Discounts, Concentration = 1 });
        double Mean(Prediction prediction) => new Schedule { Samples = 20_000 }.Run(model)
            .Average(_ => Math.Exp(model.LogProbabilities(Texts.Letters(3, "ab"), prediction)[1]));

        Assert.Equal(Given("a", 'b'), Mean(Prediction.Fragment), 0.003);
        Assert.Equal(Given("", 'b'), Mean(Prediction.Parent), 0.003);
    }

    private static Func<int, (double, double)> Level(double concentration) => depth => (
        Discounts[Math.Min(depth, 2)],
        Enumerable.Range(1, depth).Aggregate(concentration, (shrunk, level) => shrunk * Discounts[Math.Min(level, 2)]));

    private static IEnumerable<World> Uncollapsed(string text, double concentration, int alphabetSize = 2) =>
        World.Of(text, alphabetSize, position => position, Level(concentration));

    private static IEnumerable<(int, string)> DishesOf(CollapsedTree tree, int restaurant, string context)
    {
        int parent = tree.Restaurants[restaurant].Parent;
        string top = parent == PairMap.None ? "" : context[^(tree.Restaurants[parent].Depth + 1)..];
        return tree.DishesOf(restaurant).SelectMany(dish => tree.Restaurants[tree.Dishes[dish].Next].Depth == context.Length + 1
            ? DishesOf(tree, tree.Dishes[dish].Next, context + (char)('a' + tree.Dishes[dish].Symbol)).Prepend((dish, top))
            : [(dish, top)]);
    }
}
