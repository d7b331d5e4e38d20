using MathNet.Numerics.Random;
using Smz.Inference;

namespace Smz.Lab.Tests;

public class ReproduceTests : Workbench
{
    /// <summary>B comes in even runs.</summary>
    private static readonly Grammar Even = new([[(0.5, 0), (0.5, 1)], [(0, -1), (1, 0)]]);

    [CorpusFact("automata")]
    public void The_PDIA_recovers_the_even_Reber_and_Feldman_automata()
    {
        string table = Run("reproduce automata --quick --corpora", Corpora.Folder).Text;

        Assert.All((string[])["even", "reber", "feldman"], name => Assert.Matches($@"\| {name}: .* \| met \|", table));
    }

    [Fact]
    public void A_learned_automaton_matches_its_source_and_no_other()
    {
        Pdia model = new(Even.Generate(3000, new MersenneTwister(1)));
        Grammar goldenMean = new([[(0.5, 0), (0.5, 1)], [(1, 0), (0, -1)]]);

        IReadOnlyList<Transition>[] samples =
            [.. new Schedule { BurnIn = 200, Samples = 20, Thinning = 5 }.Run(model).Select(_ => model.Transitions())];

        Assert.InRange(samples.Count(Even.Matches), 11, 20);
        Assert.DoesNotContain(samples, goldenMean.Matches);
    }

    [Fact]
    public void A_figure_that_misses_is_marked_and_fails_the_run()
    {
        Array.ForEach(["bib", "book1", "geo", "news", "paper1"], file => Write($"calgary/{file}", Samples.Text(500)));

        Outcome outcome = Run("reproduce --corpora", PathOf(""));

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("| 1.73338 | within 0.00002 | MISSED |", System.Text.Encoding.UTF8.GetString(outcome.Raw));
        Assert.Contains("dna is left out", outcome.Error);
        Assert.Contains("10 of the figures missed", outcome.Error);
    }

    [Theory]
    [InlineData("memoizer-table", 24, @"concentration 50, online: .* \| \d\.\d{3}, \d\.\d{3} \| 7\.95, 7\.95 ")]
    [InlineData("tables-words", 4, @" 25 words: .* \| \d+; \d+; \d+ ")]
    [InlineData("vpylm-orders", 5, @"the fitted prior \| (?!1\.00, 1\.00)\d")]
    public void An_experiment_prints_a_row_for_each_case(string name, int rows, string row)
    {
        Write("brown/train.txt", string.Concat(Enumerable.Repeat("a b a c b ", 20)));
        Write("brown/test.txt", "a b a c a");

        string table = Run($"reproduce {name} --quick --corpora", PathOf("")).Text;

        Assert.Equal(1 + rows, table.Split('\n').Count(line => line.StartsWith("| ", StringComparison.Ordinal)));
        Assert.Matches(row, table);
    }

    [Theory]
    [InlineData("reproduce dna", "lacks the corpora dna")]
    [InlineData("reproduce", "run corpora/fetch")]
    [InlineData("reproduce everything", "unknown experiment 'everything'")]
    public void An_experiment_that_cannot_run_is_an_error(string command, string cause) =>
        Run($"{command} --corpora", PathOf("")).AssertFails(cause);
}
