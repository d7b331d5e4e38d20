namespace Smz.Inference.Tests;

/// <summary>What every model promises.</summary>
public class SequenceModelTests
{
    private const int AlphabetSize = 4;

    private static readonly Corpus Training =
        Texts.Letters(AlphabetSize, "abcabcabbacabcabcaab", "cabcabbabcabcab", "abcabcabbac");
    private static readonly Corpus Test = Texts.Letters(AlphabetSize, "abcabdabcab", "bcabca");

    public static TheoryData<string> Kinds => ["sm", "sm, one table", "hpylm", "hpylm, one table", "vpylm", "pdia", "topics"];

    /// <summary>The PDIA draws its unseen transitions anew for each prediction, so no two of them need agree.</summary>
    public static TheoryData<string> KindsWithFixedPredictions => ["sm, one table", "sm", "hpylm", "vpylm", "topics"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Predictions_sum_to_one(string kind)
    {
        byte[] saved = Swept(kind).Save();
        foreach (Prediction prediction in Enum.GetValues<Prediction>())
        {
            foreach (string context in (string[])["", "a", "cab", "bcabca", "dab", "abcd"])
            {
                // The same seed makes the same draws on the way to the last symbol.
                double total = "abcd".Sum(next => Math.Exp(
                    SequenceModel.Load(saved, AlphabetSize)
                        .LogProbabilities(Texts.Letters(AlphabetSize, context + next), prediction)[^1]));

                Assert.Equal(1, total, 1e-12);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Generated_symbols_follow_the_predictions(string kind)
    {
        SequenceModel model = Swept(kind);
        Distribution predicted = Distribution.Of("abcd".Select(next => ($"{next - 'a'}", Enumerable.Range(0, 1000)
            .Average(
                _ => Math.Exp(model.LogProbabilities(Texts.Letters(AlphabetSize, $"bca{next}"), Prediction.Fragment)[^1])))));

        predicted.AssertMatches(Distribution.Sampled(15_000, () => $"{model.Generate(1, [1, 2, 0]).Single()}"), 0.02);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Predicting_and_generating_leave_the_sample_as_it_was(string kind)
    {
        SequenceModel model = Swept(kind);
        byte[] before = model.Save();

        Array.ForEach(Enum.GetValues<Prediction>(), prediction => model.LogProbabilities(Test, prediction));
        model.Generate(50);

        Assert.Equal(before, model.Save());
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Online_prediction_learns_from_the_test_data(string kind)
    {
        SequenceModel model = Swept(kind);
        Corpus novel = Texts.Letters(AlphabetSize, new string('d', 200));
        double Cost(Prediction prediction) => -model.LogProbabilities(novel, prediction).Sum();

        Assert.InRange(Cost(Prediction.Online), 0, Cost(Prediction.Fragment) / 2);
    }

    [Theory]
    [InlineData("sm")]
    [InlineData("hpylm")]
    [InlineData("vpylm")]
    [InlineData("pdia")]
    [InlineData("topics")]
    public void A_seed_gives_the_same_sample_and_another_seed_another(string kind)
    {
        Assert.Equal(Swept(kind, seed: 7).Save(), Swept(kind, seed: 7).Save());
        Assert.NotEqual(Swept(kind, seed: 7).Save(), Swept(kind, seed: 8).Save());
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_loaded_model_saves_the_same_bytes_and_can_be_sampled_further(string kind)
    {
        SequenceModel model = Swept(kind);

        SequenceModel loaded = SequenceModel.Load(model.Save(), AlphabetSize);

        Assert.IsType(model.GetType(), loaded);
        Assert.Equal(model.Size, loaded.Size);
        Assert.Equal(model.Save(), loaded.Save());
        Assert.InRange(Evaluation.HeldOut(loaded, Test, Prediction.Online, new() { BurnIn = 20 }).BitsPerSymbol, 0.5, 3);
    }

    [Theory]
    [MemberData(nameof(KindsWithFixedPredictions))]
    public void A_loaded_model_predicts_as_the_original_does(string kind)
    {
        SequenceModel model = Swept(kind);

        Assert.Equal(
            model.LogProbabilities(Test, Prediction.Parent),
            SequenceModel.Load(model.Save(), AlphabetSize).LogProbabilities(Test, Prediction.Parent));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Truncation_at_any_byte_is_reported(string kind)
    {
        byte[] saved = Swept(kind).Save();

        Assert.All(
            Enumerable.Range(0, saved.Length),
            length => Assert.Throws<InvalidDataException>(() => SequenceModel.Load(saved[..length], AlphabetSize)));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Online_scoring_never_sees_ahead(string kind)
    {
        ulong state = 1;
        Corpus noise = new(AlphabetSize, [[.. Enumerable.Range(0, 1500).Select(_ => Samples.Next(ref state, AlphabetSize))]]);
        double Bits(Corpus data) =>
            Evaluation.Online(seen => Make(kind, seen, 1), data, new() { BurnIn = 20, Samples = 2 }).BitsPerSymbol;

        Assert.InRange(Bits(noise), 2, 2.4);
        Assert.InRange(Bits(Texts.Letters(AlphabetSize, string.Concat(Enumerable.Repeat("abcd", 400)))), 0, 0.3);
    }

    [Fact]
    public void Values_out_of_range_are_refused()
    {
        Func<object>[] attempts =
        [
            () => new Corpus(2, [0, 2]),
            () => new Corpus(0),
            () => new MemoizerOptions { Discounts = [0.5, 1] },
            () => new MemoizerOptions { Discounts = [] },
            () => new MemoizerOptions { Concentration = double.NaN },
            () => new MarkovOptions { Order = 0 },
            () => new VpylmOptions { StopWeight = 0 },
            () => new PdiaOptions { StateRate = 1 },
            () => new Schedule { Samples = 0 },
            () => new TopicModel(Training, topics: 0),
            () => Swept("sm").LogProbabilities(Texts.Letters(5, "e"), Prediction.Online),
            () => Swept("hpylm").Generate(-1),
            () => Evaluation.HeldOut(Swept("pdia"), new Corpus(AlphabetSize), Prediction.Online, new()),
        ];

        Assert.All(attempts, attempt => Assert.Throws<ArgumentOutOfRangeException>(attempt));
    }

    internal static SequenceModel Make(string kind, Corpus training, ulong seed) => kind switch
    {
        "sm" => new SequenceMemoizer(training, new() { Concentration = 2, Seed = seed }),
        "sm, one table" => new SequenceMemoizer(training, new() { OneTablePerDish = true }),
        "hpylm" => new Hpylm(training, new() { Order = 4, Seed = seed }),
        "hpylm, one table" => new Hpylm(training, new() { OneTablePerDish = true }),
        "vpylm" => new Vpylm(training, new() { Threshold = 0.01, EmpiricalBayes = true, Seed = seed }),
        "pdia" => new Pdia(training, new() { Seed = seed }),
        _ => new TopicModel(training, topics: 2, new() { Order = 3, Seed = seed }),
    };

    private static SequenceModel Swept(string kind, ulong seed = 1)
    {
        SequenceModel model = Make(kind, Training, seed);
        _ = new Schedule { BurnIn = 5 }.Run(model).Single();
        return model;
    }
}
