namespace Smz.Lab;

/// <summary>Mochihashi and Sumita (2007). Their corpora are not public, so their findings are the reference.</summary>
internal static class MarkovExperiments
{
    private const int TopicCount = 5;
    private const int PhrasesPerTopic = 6;
    private const int LeastWordCount = 5;
    private const int SpeechesPerTestSpeech = 10;
    private const int TopicSeeds = 3;

    /// <summary>How far apart a topic's shares of the text may be, over the seeds.</summary>
    private const double ShareTolerance = 0.05;

    public static IEnumerable<Row> Characters(Trial trial)
    {
        (Corpus train, Corpus test, _) = trial.Read(new Tokenizer(Unit.Char, Lines: true), "aiw_full.train", "aiw_full.test");
        double? before = null;
        (int?, double)[] references = [(3, 6.048), (5, 3.803), (10, 3.519), (null, 3.502)];
        foreach ((int? order, double reference) in references)
        {
            Vpylm model = new(train, new() { Order = order, Threshold = 1e-4, Seed = trial.Seed });
            double perplexity = trial.Evaluate(model, test, trial.Plan(200, 50)).Perplexity;
            Row row = new($"{Limit(order)}: perplexity", $"{perplexity:F3}", $"{reference:F3}");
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

    /// <summary>The orders of Table 2 that the paper's HPYLM had no memory for, and the fitted prior of section 4.2.</summary>
    public static IEnumerable<Row> LongOrders(Trial trial)
    {
        (Corpus train, Corpus test, _) = trial.Read(new Tokenizer(Unit.Word), "train.txt", "test.txt");
        Schedule plan = trial.Plan(40, 20);
        (int?, string)[] references = [(7, "100.68 (10,182,000)"), (8, "100.58 (10,434,000)"), (null, "100.36 (10,629,000)")];
        foreach ((int? order, string reference) in references)
        {
            Evaluation result = trial.Evaluate(new Vpylm(train, new() { Order = order, Seed = trial.Seed }), test, plan);
            yield return new Row($"{Limit(order)}: perplexity (nodes)", Figures(result), $"{reference} on other text");
        }

        Vpylm fitted = new(train, new() { Order = 8, EmpiricalBayes = true, Seed = trial.Seed });
        yield return new Row("order 8, empirical Bayes", Figures(trial.Evaluate(fitted, test, plan)));
        yield return new Row(
            "the fitted prior", $"{fitted.Prior.StopWeight:F2}, {fitted.Prior.PassWeight:F2}", "0.85, 0.57 on other text");
    }

    public static IEnumerable<Row> Topics(Trial trial)
    {
        ILookup<bool, string> isTest = InputFiles.Expand([trial.PathOf("")]).Index()
            .ToLookup(speech => (speech.Index + 1) % SpeechesPerTestSpeech == 0, speech => speech.Item);
        (Corpus train, Corpus test, Vocabulary vocabulary) =
            trial.Read(new Tokenizer(Unit.Word, Normalize: true), [.. isTest[false]], [.. isTest[true]], LeastWordCount);
        Schedule plan = trial.Plan(50, 10);
        List<double[]> shares = [];
        List<Row> phrases = [];
        for (ulong seed = trial.Seed; shares.Count < TopicSeeds; seed++)
        {
            VpylmOptions options = new() { Order = 5, Seed = seed };
            Evaluation plain = trial.Evaluate(new Vpylm(train, options), test, plan);
            yield return new Row($"seed {seed}, VPYLM: perplexity (nodes)", Figures(plain), "117.28 on other text");

            TopicModel model = new(train, TopicCount, options);
            Evaluation result = trial.Evaluate(model, test, plan);
            yield return new Row(
                $"seed {seed}, topic model",
                Figures(result),
                "116.62 on other text",
                "lower",
                result.Perplexity < plain.Perplexity);

            shares.Add([.. Enumerable.Range(0, TopicCount + 1).Select(topic => model.Share(topic))]);
            yield return new Row(
                $"seed {seed}, the topics' shares", string.Join(", ", shares[^1].Select(share => $"{share:0.0%}")));
            phrases.AddRange(phrases.Count == 0 ? Phrases(model, vocabulary) : []);
        }

        double gap = Enumerable.Range(0, TopicCount + 1)
            .Max(topic => shares.Max(own => own[topic]) - shares.Min(own => own[topic]));
        yield return new Row(
            "the widest gap between seeds", $"{gap:0.0%}", "", $"under {ShareTolerance:0%}", gap < ShareTolerance);
        foreach (Row row in phrases)
        {
            yield return row;
        }
    }

    private static IEnumerable<Row> Phrases(TopicModel model, Vocabulary vocabulary) =>
        Enumerable.Range(0, TopicCount + 1).Select(topic => new Row(
            $"topic {topic}{(topic == 0 ? " (generic)" : "")}",
            string.Join("; ", model.Phrases(topic, PhrasesPerTopic).Select(own => $"`{PhraseList.TextOf(own, vocabulary)}`"))));

    private static string Limit(int? order) => order is null ? "no order limit" : $"order {order}";

    private static string Figures(Evaluation result) => $"{result.Perplexity:F2} ({result.Size:N0})";
}
