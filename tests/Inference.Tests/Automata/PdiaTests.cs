using MathNet.Numerics;

namespace Smz.Inference.Tests;

public class PdiaTests
{
    private const double StateRate = 0.7;
    private const double Beta = 0.4;

    /// <summary>The base distribution gives the states from this number on a thousandth of its mass.</summary>
    private const int StatesEnumerated = 6;

    [Theory]
    [InlineData("aabab")]
    [InlineData("abb aba")]
    public void The_sampler_visits_state_paths_as_often_as_the_exact_posterior_says(string text)
    {
        Pdia model = new(
            Texts.Letters(2, text.Split(' ')),
            new() { Discounts = [0.3, 0.5], Concentration = 1.5, EmissionConcentration = Beta, StateRate = StateRate });
        string symbols = text.Replace(" ", "");

        Distribution exact = Distribution.Of(Paths(text, [0], [], World.Empty)
            .Select(path => (Pattern(path.States), path.Prior * Likelihood(symbols, path.States, Beta))));

        exact.AssertMatches(
            Distribution.Sampled(150_000, () =>
            {
                model.Sweep();
                return Pattern(model.States);
            }),
            0.012);
    }

    [Fact]
    public void The_emission_concentration_has_the_posterior_mean_found_by_integration()
    {
        // Sequences of one symbol never leave the start, so the likelihood depends on beta alone.
        const string Symbols = "aaaaaab";
        Pdia model = new(Texts.Letters(2, [.. Symbols.Select(letter => $"{letter}")]));
        double Density(double beta) => Math.Exp(-beta) * Likelihood(Symbols, new int[Symbols.Length], beta);
        double exact =
            Integrate.OnClosedInterval(beta => beta * Density(beta), 1e-6, 30) / Integrate.OnClosedInterval(Density, 1e-6, 30);

        Assert.Equal(
            exact, new Schedule { Samples = 100_000 }.Run(model).Average(_ => model.Machine.EmissionConcentration), 0.08);
    }

    [Fact]
    public void The_counts_kept_while_sampling_are_those_of_a_fresh_pass()
    {
        Pdia model = new(Texts.Bytes(Samples.Text(2000)));
        foreach (int _ in new Schedule { Samples = 20 }.Run(model))
        {
            Pdia fresh = (Pdia)SequenceModel.Load(model.Save(), 256);

            Assert.Equal(fresh.States, model.States);
            Assert.Equal(fresh.LogLikelihood, model.LogLikelihood, 1e-6);
            Assert.Equal(fresh.Machine.Edges.Count, model.Machine.Edges.Count);
        }
    }

    [CorpusFact("alice")]
    public void A_short_chain_on_Alice_beats_the_trigram_and_the_average_beats_the_best_sample()
    {
        Pdia model = new(Texts.Alice("aiw.train"));

        Evaluation result = Evaluation.HeldOut(
            model, Texts.Alice("aiw.test"), Prediction.Online, new() { BurnIn = 300, Samples = 100, Thinning = 2 });

        Assert.InRange(result.Perplexity, 5, 6.45);
        Assert.True(result.Perplexity < result.BestSample!.Perplexity);
    }

    /// <summary>Which positions share a state, and which are in the start state.</summary>
    private static string Pattern(IEnumerable<int> states)
    {
        List<int> distinct = [.. states.Distinct()];
        return string.Concat(states.Select(state => distinct.IndexOf(state)));
    }

    private static double Likelihood(string symbols, int[] states, double beta) => symbols.Select((symbol, i) =>
        (Enumerable.Range(0, i).Count(j => states[j] == states[i] && symbols[j] == symbol) + (beta / 2))
        / (Enumerable.Range(0, i).Count(j => states[j] == states[i]) + beta))
        .Aggregate(1.0, (product, factor) => product * factor);

    /// <summary>Every way to draw the transitions that the rest of the text needs. A space ends a sequence.</summary>
    private static IEnumerable<(int[] States, double Prior)> Paths(
        string rest, int[] states, Dictionary<(int, char), int> delta, World world) =>
        rest switch
        {
            [_] => [(states, world.Probability)],
            [_, ' ', ..] => Paths(rest[2..], [.. states, 0], delta, world),
            _ when delta.TryGetValue((states[^1], rest[0]), out int known) => Paths(rest[1..], [.. states, known], delta, world),
            _ => from next in Enumerable.Range(0, StatesEnumerated)
                 from seated in world.Seat(
                     rest[..1], next, depth => (depth == 0 ? 0.3 : 0.5, 1.5), StateRate * Math.Pow(1 - StateRate, next))
                 from path in Paths(rest[1..], [.. states, next], new(delta) { [(states[^1], rest[0])] = next }, seated)
                 select path,
        };
}
