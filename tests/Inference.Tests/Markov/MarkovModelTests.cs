using MathNet.Numerics.Distributions;

namespace Smz.Inference.Tests;

public class MarkovModelTests
{
    [CorpusTheory("alice")]
    [InlineData(2, 9.71, 28)]
    [InlineData(3, 6.45, 382)]
    [InlineData(5, 4.80, 5592)]
    public void N_grams_on_Alice_match_the_automata_paper(int order, double perplexity, int states)
    {
        Hpylm model = new(Texts.Alice("aiw.train"), new() { Order = order });

        Evaluation result =
            Evaluation.HeldOut(model, Texts.Alice("aiw.test"), Prediction.Online, new() { BurnIn = 10, Samples = 5 });

        Assert.Equal(1, result.Perplexity / perplexity, 0.05);
        Assert.Equal(states, result.Size);
    }

    [CorpusFact("alice")]
    public void Perplexity_falls_as_the_order_limit_rises()
    {
        (Corpus train, Corpus test) = (Texts.Alice("aiw.train"), Texts.Alice("aiw.test"));
        Schedule schedule = new() { BurnIn = 30, Samples = 10 };

        double[] perplexities = Array.ConvertAll([2, 3, 5, 10], order =>
            Evaluation.HeldOut(new Vpylm(train, new() { Order = order }), test, Prediction.Fragment, schedule).Perplexity);

        Assert.Equal(perplexities.Distinct().OrderDescending(), perplexities);
    }

    [Fact]
    public void The_VPYLM_comes_close_to_the_HPYLM_with_fewer_nodes()
    {
        (Corpus train, Corpus test) = (Texts.Bytes(Samples.Text(5000)), Texts.Bytes(Samples.Text(2000, seed: 2)));
        VpylmOptions options = new() { Order = 8 };
        Schedule schedule = new() { BurnIn = 30, Samples = 10 };

        Evaluation fixedOrder = Evaluation.HeldOut(new Hpylm(train, options), test, Prediction.Fragment, schedule);
        Evaluation variable = Evaluation.HeldOut(new Vpylm(train, options), test, Prediction.Fragment, schedule);

        Assert.Equal(1, variable.Perplexity / fixedOrder.Perplexity, 0.05);
        Assert.InRange(variable.Size / fixedOrder.Size, 0, 0.75);
    }

    [Fact]
    public void A_larger_threshold_ends_the_descent_sooner()
    {
        int Deepest(double threshold) =>
            new Vpylm(Texts.Bytes(Samples.Noise(3000)), new() { Threshold = threshold }).MarkovOrders.ToArray().Max();

        Assert.Equal(0, Deepest(1));
        Assert.InRange(Deepest(0.1), 1, Deepest(1e-8) - 1);
    }

    [Fact]
    public void Empirical_Bayes_recovers_the_prior_that_made_the_counts()
    {
        SeededRandom random = new(1);
        IEnumerable<int> stops =
            Enumerable.Range(0, 20_000).Select(_ => Binomial.Sample(random, Beta.Sample(random, 0.85, 0.57), 12));

        StopPrior fitted = new StopPrior(4, 1).Fit(stops.Select(count => (count, 12 - count)));

        Assert.Equal(0.85, fitted.Alpha, 0.04);
        Assert.Equal(0.57, fitted.Beta, 0.04);
    }

    [Fact]
    public void Empirical_Bayes_changes_the_prior_only_when_asked()
    {
        Vpylm Swept(bool fit)
        {
            Vpylm model = new(Texts.Bytes(Samples.Text(2000)), new() { StopWeight = 4, EmpiricalBayes = fit });
            model.Sweep();
            return model;
        }

        Assert.Equal((4, 1), Swept(false).Prior);
        Assert.NotEqual((4, 1), Swept(true).Prior);
    }

    [Fact]
    public void A_phrase_has_the_probability_of_its_order_and_symbol()
    {
        Vpylm model = new(Texts.Bytes(Samples.Text(3000)), new() { Order = 4 });
        model.Sweep();

        IReadOnlyList<Phrase> phrases = model.Phrases(50);

        Assert.Equal(50, phrases.Count);
        Assert.Equal(phrases.OrderByDescending(phrase => phrase.Probability), phrases);
        Assert.All(phrases, phrase => Assert.Equal(
            model.Tree.Weigh([0, 0, .. phrase.Symbols.SkipLast(1)], phrase.Symbols[^1], new double[4])[phrase.Symbols.Count - 1],
            phrase.Probability,
            1e-12));
    }

    [Fact]
    public void Topics_predict_documents_of_two_kinds_better_than_one_model_does()
    {
        ulong state = 1;
        Corpus Documents(int count) =>
            new(20, Enumerable.Range(0, count)
                .Select(kind => Enumerable.Range(0, 100).Select(_ => (10 * (kind % 2)) + Samples.Next(ref state, 10)).ToArray()));
        (Corpus train, Corpus test) = (Documents(20), Documents(4));
        double Perplexity(SequenceModel model) =>
            Evaluation.HeldOut(model, test, Prediction.Fragment, new() { BurnIn = 50 }).Perplexity;

        Assert.InRange(Perplexity(new Vpylm(train, new() { Order = 1 })), 19, 21);
        Assert.InRange(Perplexity(new TopicModel(train, 2, new() { Order = 1 })), 10, 12);
    }
}
