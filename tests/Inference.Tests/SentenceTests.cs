namespace Smz.Inference.Tests;

/// <summary>Corpora in which d ends a sentence.</summary>
public class SentenceTests
{
    private const int End = 3;

    private static readonly Corpus Training = Sentences("abcdbcadabd", "acbadabcdbd", "abcabd");

    public static TheoryData<string> Kinds => ["sm", "hpylm", "vpylm", "pdia", "topics"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_saved_model_keeps_its_sentences_and_its_predictions_sum_to_one(string kind)
    {
        byte[] saved = Swept(kind, Training).Save();

        Assert.Equal(End, SequenceModel.Load(saved, 4).Training.SentenceEnd);
        Assert.Equal(saved, SequenceModel.Load(saved, 4).Save());
        Assert.All(
            from prediction in Enum.GetValues<Prediction>()
            from context in (string[])["", "a", "cab", "abd", "dd", "abdbc"]
            select "abcd".Sum(next =>
                Math.Exp(SequenceModel.Load(saved, 4).LogProbabilities(Texts.Letters(4, context + next), prediction)[^1])),
            total => Assert.Equal(1, total, 1e-12));
    }

    [Theory]
    [InlineData("sm")]
    [InlineData("hpylm")]
    [InlineData("vpylm")]
    [InlineData("pdia")]
    public void No_context_crosses_the_end_of_a_sentence(string kind)
    {
        double[] Logs(Corpus training, params string[] test) =>
            Swept(kind, training).LogProbabilities(Texts.Letters(4, test), Prediction.Online);

        Assert.Equal(
            Logs(Sentences("abcd", "bcad", "abd", "abcd"), "abd", "cabd", "bcd"),
            Logs(Sentences("abcdbcadabdabcd"), "abdcabdbcd"));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_start_of_a_sentence_is_a_context(string kind)
    {
        // Only the start tells that c comes first: a is commoner, and follows every other letter.
        SequenceModel model = Swept(kind, Sentences([.. Enumerable.Repeat("cababadcabad", 100)]));

        double[] logs = model.LogProbabilities(Texts.Letters(4, "cabadc"), Prediction.Fragment);
        string drawn = string.Concat(model.Generate(400).Select(symbol => (char)('a' + symbol)));

        Assert.All([logs[0], logs[^1]], log => Assert.InRange(Math.Exp(log), 0.9, 1));
        Assert.InRange(drawn.Split('d').Average(sentence => sentence.StartsWith('c') ? 1 : 0), 0.9, 1);
    }

    [Fact]
    public void The_memoizers_filter_gives_sentences_their_exact_likelihood()
    {
        const string Text = "dabdbabdabd";
        IEnumerable<World> worlds = [World.Empty];
        foreach (int i in Enumerable.Range(1, Text.Length - 1))
        {
            string context = Text[Text.LastIndexOf('d', i - 1)..i];
            worlds = worlds.SelectMany(world => world.Seat(context, Text[i] - 'a', _ => (0.6, 0), 0.25));
        }

        double mean = Enumerable.Range(0, 10_000).Average(seed =>
            Math.Exp(new SequenceMemoizer(
                Sentences(Text[1..]), new() { Discounts = [0.6], Seed = (ulong)seed }).FilterLogs.Sum()));

        Assert.Equal(1, mean / worlds.Sum(world => world.Probability), 0.02);
    }

    [Fact]
    public void The_end_must_be_in_the_alphabet() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Training.WithSentenceEnd(4));

    private static Corpus Sentences(params string[] sequences) => Texts.Letters(4, sequences).WithSentenceEnd(End);

    private static SequenceModel Swept(string kind, Corpus training)
    {
        SequenceModel model = SequenceModelTests.Make(kind, training, seed: 1);
        _ = new Schedule { BurnIn = 20 }.Run(model).Single();
        return model;
    }
}
