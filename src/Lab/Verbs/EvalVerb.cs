using System.CommandLine;
using System.Text.Json.Nodes;

namespace Smz.Lab;

internal sealed class EvalVerb : ModelVerb
{
    private readonly Option<string[]> _test = Flag.Paths("--test", "Test files; without them the training text is scored online");

    private readonly Option<Prediction?> _predict = Flag.Choice<Prediction>(
        "--predict", "Keep the counts fixed (fragment, parent) or count the test text too [default: fragment]");

    private readonly Option<int?> _samples = Flag.Number(
        "--samples", "Samples to average over [default: sm or SAVED 1, pdia 500, others 10]", 1, 1_000_000);

    private readonly Option<int?> _thin =
        Flag.Number("--thin", "Sweeps from one sample to the next [default: pdia 5, others 1]", 1, 1_000_000);
    private readonly Option<bool> _json = Flag.Json();

    public EvalVerb(Host host)
        : base("eval", "Report how well a model predicts text", host) => AddFirst(_test, _predict, _samples, _thin, _json);

    protected override void Run(ParseResult parsed)
    {
        JsonObject report = parsed.GetValue(_test) is [_, ..] test ? HeldOut(parsed, test) : Online(parsed);
        if (parsed.GetValue(_json))
        {
            Host.WriteJson(report);
            return;
        }

        int width = report.Max(field => field.Key.Length);
        foreach ((string name, JsonNode? value) in report)
        {
            Host.Text.WriteLine($"{name.PadRight(width)}  {value}");
        }
    }

    private static JsonObject Report(
        ModelName model, Vocabulary vocabulary, Prediction prediction, Corpus scored, Evaluation result)
    {
        JsonObject report = new()
        {
            ["model"] = Flag.Word(model),
            ["unit"] = Flag.Word(vocabulary.Tokenizer.Unit),
            ["predict"] = Flag.Word(prediction),
            ["symbols"] = scored.Symbols.Length,
            ["bits_per_symbol"] = Math.Round(result.BitsPerSymbol, 6),
            ["perplexity"] = Perplexity(result),
            [model == ModelName.Pdia ? "states" : "nodes"] = Math.Round(result.Size, model == ModelName.Pdia ? 1 : 0),
            ["vocabulary"] = vocabulary.Count,
        };
        if (result.BestSample is { } best)
        {
            report["best_sample_perplexity"] = Perplexity(best);
            report["best_sample_states"] = best.Size;
        }

        return report;
    }

    // JSON has no infinity, which a short text of very surprising symbols can reach.
    private static double Perplexity(Evaluation result) => Math.Min(Math.Round(result.Perplexity, 6), double.MaxValue);

    private JsonObject HeldOut(ParseResult parsed, string[] paths)
    {
        Source source = Open(parsed);
        (Corpus test, int unseen) = source.ReadTest(paths);
        SequenceModel model = source.Create();
        Prediction prediction = parsed.GetValue(_predict) ?? Prediction.Fragment;
        Evaluation result =
            Host.Track("sampling", progress => Evaluation.HeldOut(model, test, prediction, Plan(parsed, model.Name()), progress));
        JsonObject report = Report(model.Name(), source.Vocabulary, prediction, test, result);
        report["unseen"] = unseen;
        if (model is Vpylm vpylm)
        {
            report["prior_stop"] = Math.Round(vpylm.Prior.StopWeight, 6);
            report["prior_pass"] = Math.Round(vpylm.Prior.PassWeight, 6);
        }

        return report;
    }

    private JsonObject Online(ParseResult parsed)
    {
        if (IsSaved(parsed))
        {
            // If the file is not a saved model at all, that is the thing to say.
            Open(parsed);
            throw new LabException("a saved model has already seen its training text, so it needs --test FILE");
        }

        if (parsed.GetValue(_predict) is { } prediction and not Prediction.Online)
        {
            throw new LabException($"--predict {Flag.Word(prediction)} needs --test FILE: the training text is scored online");
        }

        (Vocabulary vocabulary, int[][] training) = ReadTraining(parsed);
        Corpus data = new(vocabulary.Count, training);
        Schedule plan = Plan(parsed, Chosen(parsed));
        Evaluation result = Host.Track("scoring", progress => Chosen(parsed) == ModelName.Sm && plan is { BurnIn: 0, Samples: 1 }
            ? Evaluation.ParticleFilter(data, Flags.Memoizer(parsed, Seed(parsed)), progress)
            : Evaluation.Online(seen => Build(parsed, seen), data, plan, progress));
        return Report(Chosen(parsed), vocabulary, Prediction.Online, data, result);
    }

    private Schedule Plan(ParseResult parsed, ModelName model) => BurnIn(parsed) with
    {
        Samples = parsed.GetValue(_samples) ?? (IsSaved(parsed) ? 1 : model.UsualSchedule().Samples),
        Thinning = parsed.GetValue(_thin) ?? model.UsualSchedule().Thinning,
    };
}
