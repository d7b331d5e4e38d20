namespace Smz.Lab;

/// <summary>Mochihashi and Sumita (2007). Their corpora are not public, so their findings are the reference.</summary>
internal static class MarkovExperiments
{
    private const int TopicCount = 5;
    private const int PhrasesPerTopic = 6;
    private const int LeastWordCount = 5;
    private const int SpeechesPerTestSpeech = 10;

    public static IEnumerable<Row> Characters(Trial trial)
    {
        (Corpus train, Corpus test, _) = trial.Read(new Tokenizer(Unit.Char, Lines: true), "aiw_full.train", "aiw_full.test");
        double? before = null;
        (int?, double)[] references = [(3, 6.048), (5, 3.803), (10, 3.519), (null, 3.502)];
        foreach ((int? order, double reference) in references)
        {
            string name = order is null ? "no order limit" : $"order {order}";
            Vpylm model = new(train, new() { Order = order, Threshold = 1e-4, Seed = trial.Seed });
            double perplexity = trial.Evaluate(model, test, trial.Plan(200, 50)).Perplexity;
            Row row = new($"{name}: perplexity", $"{perplexity:F3}", $"{reference:F3}");
            yield return before is null ? row : row with { Test = "lower than the last", Passed = perplexity < before };
            before = perplexity;
        }
    }

    public static IEnumerable<Row> Words(Trial trial)
    {
        (Corpus train, Corpus test, _) = trial.Read(new Tokenizer(Unit.Word), "train.txt", "test.txt");
        VpylmOptions options = new() { Order = 5, Seed = trial.Seed };
        Schedule plan = trial.Plan(40, 20);
        Evaluation fixedOrder = trial.Evaluate(new Hpylm(train, options), test, plan);
        yield return new Row("HPYLM, order 5: perplexity (nodes)", Figures(fixedOrder));

        Evaluation variable = trial.Evaluate(new Vpylm(train, options), test, plan);
        (double loss, double saving) = ((variable.Perplexity / fixedOrder.Perplexity) - 1, 1 - (variable.Size / fixedOrder.Size));
        yield return new Row("VPYLM, order 5", Figures(variable));
        yield return new Row("change in perplexity", $"{loss:+0.0%;-0.0%}", "+0.6%", "within 2%", Math.Abs(loss) <= 0.02);
        yield return new Row("nodes saved", $"{saving:0%}", "41%", "at least 25%", saving >= 0.25);
    }

    public static IEnumerable<Row> Topics(Trial trial)
    {
        ILookup<bool, string> isTest = InputFiles.Expand([trial.PathOf("")]).Index()
            .ToLookup(speech => (speech.Index + 1) % SpeechesPerTestSpeech == 0, speech => speech.Item);
        (Corpus train, Corpus test, Vocabulary vocabulary) =
            trial.Read(new Tokenizer(Unit.Word, Normalize: true), [.. isTest[false]], [.. isTest[true]], LeastWordCount);
        VpylmOptions options = new() { Order = 5, Seed = trial.Seed };
        Schedule plan = trial.Plan(50);
        Evaluation plain = trial.Evaluate(new Vpylm(train, options), test, plan);
        yield return new Row("VPYLM: perplexity (nodes)", Figures(plain), "117.28 on other text");

        TopicModel model = new(train, TopicCount, options);
        yield return new Row("topic model", Figures(trial.Evaluate(model, test, plan)), "116.62 on other text");
        for (int topic = 0; topic <= TopicCount; topic++)
        {
            IEnumerable<string> phrases =
                model.Phrases(topic, PhrasesPerTopic).Select(phrase => $"`{PhraseList.TextOf(phrase, vocabulary)}`");
            yield return new Row($"topic {topic}{(topic == 0 ? " (generic)" : "")}", string.Join("; ", phrases));
        }
    }

    private static string Figures(Evaluation result) => $"{result.Perplexity:F2} ({result.Size:N0})";
}
