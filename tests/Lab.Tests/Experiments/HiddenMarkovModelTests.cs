using MathNet.Numerics.Random;
using Smz.Inference;

namespace Smz.Lab.Tests;

public class HiddenMarkovModelTests
{
    [Fact]
    public void The_perplexity_and_a_step_of_training_agree_with_a_sum_over_all_paths()
    {
        int[] text = [0, 2, 1, 2];
        HiddenMarkovModel model = new(states: 2, alphabetSize: 3, new MersenneTwister(1));
        (int[] States, double Chance)[] paths = [..
            from bits in Enumerable.Range(0, 16)
            let states = (int[])[2, .. text.Select((_, i) => (bits >> i) & 1)]
            let steps = text.Select((symbol, i) => model.Moves[states[i]][states[i + 1]] * model.Emissions[states[i + 1]][symbol])
            select (states, steps.Aggregate((a, b) => a * b))];
        double total = paths.Sum(path => path.Chance);
        double Expected(Func<int[], int, bool> counts) =>
            paths.Sum(path => path.Chance / total * Enumerable.Range(0, text.Length).Count(i => counts(path.States, i)));

        Assert.Equal(Math.Pow(total, -0.25), model.Perplexity(new Corpus(3, text)), 1e-12);

        model.Improve(new Corpus(3, text));

        Assert.Equal(
            (Expected((s, i) => s[i] == 0 && s[i + 1] == 1) + 0.01) / (Expected((s, i) => s[i] == 0) + 0.02),
            model.Moves[0][1],
            1e-12);
        Assert.Equal(
            (Expected((s, i) => s[i + 1] == 1 && text[i] == 2) + 0.01) / (Expected((s, i) => s[i + 1] == 1) + 0.03),
            model.Emissions[1][2],
            1e-12);
    }
}
