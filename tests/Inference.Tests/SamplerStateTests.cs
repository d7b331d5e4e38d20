namespace Smz.Inference.Tests;

public class SamplerStateTests
{
    [Fact]
    public void The_memoizers_likelihoods_over_all_its_states_add_up_to_that_of_the_text()
    {
        const string Text = "abaabab";
        SequenceMemoizer model = new(Texts.Letters(2, Text), new() { Discounts = [0.6], Concentration = 2 });
        Dictionary<string, double> states = [];

        foreach (int _ in new Schedule { Samples = 20_000 }.Run(model))
        {
            states[Convert.ToHexString(model.Save())] = Math.Exp(model.MeasureLogLikelihood());
        }

        double exact = World.Of(Text, 2, position => position, depth => (0.6, 2 * Math.Pow(0.6, depth))).Sum(w => w.Probability);
        Assert.InRange(states.Count, 5, 500);
        Assert.Equal(1, states.Values.Sum() / exact, 0.002);
    }

    [Fact]
    public void The_HPYLMs_likelihood_and_counts_are_those_of_a_seating()
    {
        const string Text = "aabaabaa";
        Hpylm model = new(Texts.Letters(3, Text), new() { Order = 2, Discounts = [0.3, 0.6], Concentration = 0.8 });
        World[] worlds = [.. World.Of(Text, 3, position => Math.Min(position, 1), depth => (depth == 0 ? 0.3 : 0.6, 0.8))];

        Assert.All(new Schedule { Samples = 30 }.Run(model), _ => Assert.Contains(worlds, world =>
            Math.Abs(Math.Log(world.Probability) - model.MeasureLogLikelihood()) < 1e-9
            && world.Tables.Count == model.State().Tables
            && world.Tables.DistinctBy(table => (table.Context, table.Dish)).Count() == model.State().Dishes));
    }

    [Fact]
    public void The_memoizer_reports_its_counts_and_its_shrinking_concentration()
    {
        // The root serves a twice and b once, "a" serves b, and "ab" serves a.
        SamplerState state = new SequenceMemoizer(
            Texts.Letters(2, "aba"), new() { Discounts = [0.25, 0.5], Concentration = 8, OneTablePerDish = true }).State();

        Assert.Equal((4, 4), (state.Dishes, state.Tables));
        Assert.Equal([0.25, 0.5], state.Discounts);
        Assert.Equal([8, 4], state.Concentrations.Select(concentration => Math.Round(concentration, 9)));
    }

    [Fact]
    public void Sampled_parameters_move_and_given_ones_stay()
    {
        Vpylm model = new(Texts.Bytes(Samples.Text(1000)), new() { Order = 3, Concentration = 2 });
        List<SamplerState> states = [];
        Schedule schedule = new() { BurnIn = 2, Samples = 2, Thinning = 3, AfterSweep = swept => states.Add(swept.State()) };

        _ = schedule.Run(model).Count();

        Assert.Equal(5, states.DistinctBy(state => state.Discounts[2]).Count());
        Assert.All(states, state => Assert.Equal([2, 2, 2], state.Concentrations));
    }

    [Fact]
    public void A_surprisal_is_the_cost_of_the_mean_probability_over_the_samples()
    {
        (Corpus train, Corpus test) = (Texts.Letters(3, "abcabcabb"), Texts.Letters(3, "abca", "cc"));
        Schedule schedule = new() { Samples = 5 };
        Vpylm twin = new(train);
        double[][] logs = [.. schedule.Run(twin).Select(_ => twin.LogProbabilities(test, Prediction.Fragment))];

        Evaluation result = Evaluation.HeldOut(new Vpylm(train), test, Prediction.Fragment, schedule);

        Assert.Equal(6, result.Surprisals.Count);
        Assert.All(result.Surprisals, (bits, i) => Assert.Equal(-Math.Log2(logs.Average(own => Math.Exp(own[i]))), bits, 1e-12));
    }
}
