using MathNet.Numerics.Random;

namespace Smz.Lab;

/// <summary>Pfau, Bartlett and Wood (2010), with the lengths of their chains. The counts keep growing on the test data.</summary>
internal static class AutomataExperiments
{
    private const double Tolerance = 0.05;
    private const int GrammarLength = 10_000;
    private const int HmmSteps = 200;

    public static IEnumerable<Row> Alice(Trial trial)
    {
        (Corpus train, Corpus test, _) = trial.Read(new Tokenizer(Unit.Char, Lines: true), "aiw.train", "aiw.test");
        yield return new Row("HMM: perplexity (states)", Hmm(trial, 52, train, test), "7.89 (52)");

        (int, double, int)[] references = [(2, 9.71, 28), (3, 6.45, 382), (4, 5.13, 2023), (5, 4.80, 5592), (6, 4.69, 10838)];
        foreach ((int order, double perplexity, int states) in references)
        {
            yield return Compare($"{order}-gram", NGram(trial, order, train, test), perplexity, states);
        }

        SequenceMemoizer memoizer = new(train, new() { Seed = trial.Seed });
        yield return Compare("memoizer", Score(trial, memoizer, test, trial.Plan(100, 100)), 4.78, 19358);

        Evaluation pdia = Score(trial, new Pdia(train, new() { Seed = trial.Seed }), test, trial.Plan(15_000, 3500, 5));
        yield return Compare("PDIA", pdia, 5.13, 365.6);
        yield return Compare("PDIA, best sample", pdia.BestSample!, 5.46, 379);
    }

    public static IEnumerable<Row> Dna(Trial trial)
    {
        (Corpus train, Corpus test, _) = trial.Read(new Tokenizer(Unit.Char), "train.txt", "test.txt");
        yield return new Row("HMM: perplexity (states)", Hmm(trial, 19, train, test), "3.76 (19) on other DNA");

        Evaluation memoizer = Score(trial, new SequenceMemoizer(train, new() { Seed = trial.Seed }), test, trial.Plan(100, 100));
        yield return new Row("memoizer: perplexity (states)", Figures(memoizer), "3.56 (314,166) on other DNA");

        Evaluation trigram = NGram(trial, 3, train, test);
        yield return new Row("3-gram: perplexity (states)", Figures(trigram), "3.75 (21) on other DNA");

        Evaluation pdia = Score(trial, new Pdia(train, new() { Seed = trial.Seed }), test, trial.Plan(1000, 900, 10));
        bool noWorse = pdia.Perplexity <= trigram.Perplexity;
        yield return new Row("PDIA", Figures(pdia), "3.72 (64.7) on other DNA", "no worse than the 3-gram", noWorse);
    }

    public static IEnumerable<Row> Grammars(Trial trial)
    {
        foreach (string name in (string[])["even", "reber", "feldman"])
        {
            Grammar truth = Grammar.Read(trial.PathOf($"{name}.aut"), trial.Host);
            Corpus data = truth.Generate(GrammarLength, new MersenneTwister((int)trial.Seed));
            Pdia model = new(data, new() { Seed = trial.Seed });
            Schedule plan = trial.Plan(2000, 500, 5);
            int hits =
                trial.Host.Track(name, progress => plan.Run(model, progress).Count(_ => truth.Matches(model.Transitions())));
            double share = (double)hits / plan.Samples;
            yield return new Row(
                $"{name}: samples that are the true automaton", $"{share:0%}", $"{truth.StateCount} states", "most", share > 0.5);
        }
    }

    private static string Hmm(Trial trial, int states, Corpus train, Corpus test) => trial.Host.Track("HMM", progress =>
    {
        HiddenMarkovModel model = new(states, train.AlphabetSize, new MersenneTwister((int)trial.Seed));
        for (int step = 1, steps = trial.Steps(HmmSteps); step <= steps; step++)
        {
            model.Improve(train);
            progress.Report((double)step / steps);
        }

        return $"{model.Perplexity(test):F3} ({states})";
    });

    private static Evaluation NGram(Trial trial, int order, Corpus train, Corpus test) =>
        Score(trial, new Hpylm(train, new() { Order = order, Seed = trial.Seed }), test, trial.Plan(100, 100));

    private static Evaluation Score(Trial trial, SequenceModel model, Corpus test, Schedule plan) =>
        trial.Evaluate(model, test, plan, Prediction.Online);

    private static string Figures(Evaluation result) => $"{result.Perplexity:F3} ({result.Size:#,0.#})";

    private static Row Compare(string model, Evaluation result, double perplexity, double states) => new(
        $"{model}: perplexity (states)",
        Figures(result),
        $"{perplexity:F2} ({states:#,0.#})",
        $"within {100 * Tolerance}%",
        Math.Abs((result.Perplexity / perplexity) - 1) <= Tolerance);
}
