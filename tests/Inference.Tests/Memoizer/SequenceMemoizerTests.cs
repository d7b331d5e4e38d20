using CsCheck;

namespace Smz.Inference.Tests;

public class SequenceMemoizerTests
{
    [CorpusTheory("calgary")]
    [InlineData("bib", 1.73338, 1.761)]
    [InlineData("geo", 4.51525, 4.503)]
    [InlineData("paper1", 2.20848, 2.247)]
    public void Code_lengths_match_the_authors_program(string file, double oneTable, double particleFilter)
    {
        Corpus data = Texts.Bytes(Corpora.Read("calgary", file));

        Assert.Equal(oneTable, Evaluation.ParticleFilter(data, new() { OneTablePerDish = true }).BitsPerSymbol, 0.00002);
        Assert.Equal(particleFilter, Evaluation.ParticleFilter(data, new()).BitsPerSymbol, 0.01);
    }

    [CorpusFact("alice")]
    public void Alice_is_within_five_percent_of_the_automata_paper()
    {
        SequenceMemoizer model = new(Texts.Alice("aiw.train"));

        Evaluation result =
            Evaluation.HeldOut(model, Texts.Alice("aiw.test"), Prediction.Online, new() { BurnIn = 5, Samples = 5 });

        Assert.Equal(1, result.Perplexity / 4.78, 0.05);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_new_symbol_after_a_long_run_has_a_finite_cost(bool oneTable)
    {
        string run = new('a', 20_000);
        SequenceMemoizer model = new(Texts.Letters(3, $"b{run}"), new() { OneTablePerDish = oneTable });

        Assert.All(Enum.GetValues<Prediction>(), prediction =>
            Assert.True(model.LogProbabilities(Texts.Letters(3, $"b{run[1..]}c"), prediction).All(double.IsFinite)));
    }

    [Fact]
    public void An_edge_too_long_for_its_discount_leaves_a_new_symbol_possible()
    {
        byte[] noise = Samples.Noise(20_000);

        Evaluation result = Evaluation.ParticleFilter(Texts.Bytes([.. noise, .. noise, 1, 2, 3]), new());

        Assert.InRange(result.BitsPerSymbol, 4, 5);
    }

    [Fact]
    public void Customers_are_always_the_data_plus_the_tables_below() =>
        Gen.Select(Gen.String[Gen.Char['a', 'c'], 0, 30].Array[1, 4], Gen.Enum<MemoizerSampler>()).Sample(
            (sequences, sampler) =>
            {
                SequenceMemoizer model = new(Texts.Letters(3, sequences), new() { Sampler = sampler, Concentration = 1 });
                model.Sweep();
                CollapsedTree.Dish[] dishes =
                    [.. Enumerable.Range(0, model.Tree.Dishes.End).Select(dish => model.Tree.Dishes[dish])];
                int[] observed = [.. dishes.Select((dish, i) =>
                    dish.Counts.Customers - dishes.Where(d => d.Parent == i).Sum(d => d.Counts.Tables))];

                Assert.All(dishes, dish => Assert.InRange(dish.Counts.Tables, 1, dish.Counts.Customers));
                Assert.All(observed, count => Assert.InRange(count, 0, sequences.Length));
                Assert.Equal(model.Training.Length, observed.Sum());
                Assert.InRange(model.Size, 1, (2 * model.Training.Length) + 1);
            },
            seed: "0N0XIzNsQ0O2",
            threads: 1);
}
