using MathNet.Numerics;

namespace Smz.Inference.Tests;

public class MarkovSamplerTests
{
    private static readonly VpylmOptions Fixed =
        new() { Order = 3, Discounts = [0.3, 0.6], Concentration = 0.8, StopWeight = 0.7, PassWeight = 1.5 };

    [Fact]
    public void The_HPYLM_visits_table_counts_as_often_as_the_exact_posterior_says()
    {
        const string Text = "aabaabaa";
        Hpylm model = new(Texts.Letters(2, Text), Fixed);
        string[] contexts = ["", "a", "b", "aa", "ab", "ba"];
        Franchise franchise = model.Tree.Franchise;
        int Restaurant(string context) =>
            context.Reverse().Aggregate(Franchise.Root, (node, letter) => franchise.FindChild(node, letter - 'a'));
        string Describe(Func<string, int, int> tables) =>
            string.Concat(contexts.Select(context => $"{tables(context, 0)}{tables(context, 1)}"));

        Distribution exact = Distribution.Of(
            World.Of(Text, 2, position => Math.Min(position, 2), Level)
                .Select(world => (Describe(world.TablesFor), world.Probability)));

        exact.AssertMatches(
            Distribution.Sampled(60_000, () =>
            {
                model.Sweep();
                return Describe((context, dish) => franchise.SeatingOf(Restaurant(context), dish).Counts.Tables);
            }),
            0.025);
    }

    [Fact]
    public void The_VPYLM_visits_orders_as_often_as_the_exact_posterior_says()
    {
        const string Text = "ababa";
        Vpylm model = new(Texts.Letters(4, Text), Fixed);

        Distribution.Of(Orders(Text).Select(orders => (string.Concat(orders), Joint(Text, 4, orders)))).AssertMatches(
            Distribution.Sampled(100_000, () =>
            {
                model.Sweep();
                return string.Concat(model.MarkovOrders.ToArray());
            }),
            0.02);
    }

    [Fact]
    public void The_Hinton_diagram_and_the_prediction_average_to_their_exact_values()
    {
        const string Text = "ababa";
        Vpylm model = new(Texts.Letters(4, Text), Fixed);
        double Likelihood(string text, Predicate<int[]> given) =>
            Orders(text).Where(orders => given(orders)).Sum(orders => Joint(text, 4, orders));

        (double Deepest, double Next)[] draws = [.. new Schedule { Samples = 30_000 }.Run(model)
            .Select(_ => (model.OrderPosterior(4)[2], model.Tree.Predict(model.Training.Symbols, 1)))];

        Assert.Equal(
            Likelihood(Text, orders => orders[4] == 2) / Likelihood(Text, _ => true), draws.Average(draw => draw.Deepest), 0.01);
        Assert.Equal(Likelihood($"{Text}b", _ => true) / Likelihood(Text, _ => true), draws.Average(draw => draw.Next), 0.01);
    }

    [Theory]
    [InlineData("aab", 1)]
    [InlineData("abab", 3)]
    public void The_topic_model_visits_assignments_as_often_as_the_exact_posterior_says(string text, int order)
    {
        TopicModel model = new(Texts.Letters(4, text), topics: 2, Fixed with { Order = order });

        Distribution exact = Distribution.Of(
            from topics in Choices([.. text.Select(_ => 3)])
            from orders in Orders(text, order)
            select (string.Concat(topics), TopicJoint(text, topics, orders, order)));

        exact.AssertMatches(
            Distribution.Sampled(100_000, () =>
            {
                model.Sweep();
                return string.Concat(model.Assignments.ToArray());
            }),
            0.025);
    }

    [Fact]
    public void The_likelihood_is_the_exact_joint_probability_of_the_orders_and_topics()
    {
        // With no letter twice, the orders and topics leave only one seating.
        const string Text = "abcd";
        Vpylm plain = new(Texts.Letters(4, Text), Fixed);
        TopicModel topics = new(Texts.Letters(4, Text), topics: 2, Fixed);
        Schedule schedule = new() { Samples = 20 };

        Assert.All(schedule.Run(plain), _ => Assert.Equal(
            Math.Log(Joint(Text, 4, [.. plain.MarkovOrders.ToArray().Select(Convert.ToInt32)])),
            plain.MeasureLogLikelihood(),
            1e-9));
        Assert.All(schedule.Run(topics), _ => Assert.Contains(
            Orders(Text).Select(orders => TopicJoint(Text, [.. topics.Assignments.ToArray().Select(Convert.ToInt32)], orders, 3)),
            joint => Math.Abs(Math.Log(joint) - topics.MeasureLogLikelihood()) < 1e-9));
    }

    private static (double, double) Level(int depth) => (depth == 0 ? 0.3 : 0.6, 0.8);

    private static IEnumerable<int[]> Choices(int[] counts) => counts.Aggregate(
        (IEnumerable<int[]>)[[]],
        (heads, count) => heads.SelectMany(head => Enumerable.Range(0, count).Select(last => (int[])[.. head, last])));

    private static IEnumerable<int[]> Orders(string text, int limit = 3) =>
        Choices([.. text.Select((_, i) => Math.Min(i + 1, limit))]);

    /// <summary>p(s, n), with each node's q integrated out of equation 3 and the seatings summed out.</summary>
    private static double Joint(string text, int alphabetSize, int[] orders, int limit = 3, Func<int, bool>? isOwn = null)
    {
        int[] positions = [.. Enumerable.Range(0, text.Length).Where(isOwn ?? (_ => true))];
        var choices = from i in positions
                      from depth in Enumerable.Range(0, Math.Min(orders[i] + 1, Math.Min(i, limit - 1)))
                      group depth == orders[i] by text[(i - depth)..i];
        double prior = choices.Aggregate(1.0, (p, node) => p
            * SpecialFunctions.Beta(0.7 + node.Count(stops => stops), 1.5 + node.Count(stops => !stops))
            / SpecialFunctions.Beta(0.7, 1.5));
        IEnumerable<World> seatings = positions.Aggregate(
            (IEnumerable<World>)[World.Empty],
            (worlds, i) =>
                worlds.SelectMany(world => world.Seat(text[(i - orders[i])..i], text[i] - 'a', Level, 1.0 / alphabetSize)));
        return prior * seatings.Sum(world => world.Probability);
    }

    /// <summary>p(s, n, topics) for one document and two topics besides the generic one.</summary>
    private static double TopicJoint(string text, int[] topics, int[] orders, int limit)
    {
        int[] counts = [.. Enumerable.Range(0, 3).Select(topic => topics.Count(own => own == topic))];
        double prior = SpecialFunctions.Beta(1 + counts[0], 1 + counts[1] + counts[2])
            * SpecialFunctions.Beta(0.1 + counts[1], 0.1 + counts[2]) / SpecialFunctions.Beta(0.1, 0.1);
        return Enumerable.Range(0, 3).Aggregate(prior, (p, topic) => p * Joint(text, 4, orders, limit, i => topics[i] == topic));
    }
}
