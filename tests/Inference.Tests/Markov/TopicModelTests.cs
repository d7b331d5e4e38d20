namespace Smz.Inference.Tests;

public class TopicModelTests
{
    private const int Words = 12;

    [Fact]
    public void Topics_that_differ_only_in_context_are_found_and_predict_better_than_one_model()
    {
        // Every document uses every word equally. One kind counts upwards and the other downwards.
        ulong state = 1;
        int[] Document(int kind)
        {
            int word = Samples.Next(ref state, Words);
            return [.. Enumerable.Range(0, 10 * Words).Select(_ => word = (word + (kind % 2 == 0 ? 1 : Words - 1)) % Words)];
        }

        (Corpus train, Corpus test) =
            (new(Words, Enumerable.Range(0, 16).Select(Document)), new(Words, Document(0), Document(1)));
        VpylmOptions bigrams = new() { Order = 2 };

        Assert.InRange(Perplexity(new Vpylm(train, bigrams), test), 1.95, 2.2);
        Assert.InRange(Perplexity(new TopicModel(train, 2, bigrams), test), 1, 1.3);
    }

    [Fact]
    public void Every_seed_gives_the_same_documents_the_same_topic_and_about_the_same_share()
    {
        (Corpus train, Corpus test) = (Speeches(18, seed: 1), Speeches(6, seed: 2));
        List<double> genericShares = [];
        foreach (ulong seed in (ulong[])[1, 2, 3])
        {
            VpylmOptions options = new() { Order = 3, Seed = seed };
            TopicModel model = new(train, 3, options);

            Assert.InRange(Perplexity(model, test), 1, 0.95 * Perplexity(new Vpylm(train, options), test));
            Assert.All(Enumerable.Range(0, train.SequenceCount), document =>
            {
                double[] proportions = model.Proportions(document);
                Assert.Equal(1, proportions.Sum(), 1e-12);
                Assert.Equal(1 + SubjectOf(document), Enumerable.Range(1, 3).MaxBy(topic => proportions[topic]));
            });
            genericShares.Add((double)model.Assignments.Count((byte)0) / model.Assignments.Length);
        }

        Assert.InRange(genericShares.Max() - genericShares.Min(), 0, 0.1);
    }

    [Fact]
    public void Clusters_need_neither_enough_documents_nor_different_ones()
    {
        Assert.Empty(DocumentClusters.Find(new Corpus(2), 3, new SeededRandom(1)));
        Assert.Equal([1, 0], DocumentClusters.Find(Texts.Letters(2, "a", "bb"), 5, new SeededRandom(1)));
        Assert.All(
            DocumentClusters.Find(Texts.Letters(2, "ab", "ab", "ab"), 2, new SeededRandom(1)), c => Assert.InRange(c, 0, 1));
    }

    /// <summary>Half of the documents are on the first subject, a third on the second and a sixth on the last.</summary>
    private static int SubjectOf(int document) => (document % 6) switch { < 3 => 0, < 5 => 1, _ => 2 };

    /// <summary>Three words in four follow a chain that all documents share. The rest are the subject's own.</summary>
    private static Corpus Speeches(int count, ulong seed) => new(4 * Words, Enumerable.Range(0, count).Select(document =>
    {
        int word = 0;
        return Enumerable.Range(0, 200).Select(_ => word = Samples.Next(ref seed, 4) == 0
            ? (Words * (1 + SubjectOf(document))) + Samples.Next(ref seed, Words)
            : (word + 1 + Samples.Next(ref seed, 2)) % Words).ToArray();
    }));

    private static double Perplexity(SequenceModel model, Corpus test) =>
        Evaluation.HeldOut(model, test, Prediction.Fragment, new() { BurnIn = 50, Samples = 5 }).Perplexity;
}
