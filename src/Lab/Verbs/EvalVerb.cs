using System.CommandLine;
using System.Text.Json.Nodes;

namespace Smz.Lab;

internal sealed class EvalVerb : ScoringVerb
{
    private const string TestHelp = "Test files; without them the training text is scored online";

    private readonly Option<Prediction?> _predict = Flag.Choice<Prediction>(
        "--predict", "Keep the counts fixed (fragment, parent) or count the test text too [default: fragment]");

    private readonly Option<string?> _surprisal = Flag.File("--surprisal", "Write each symbol's cost in bits to this TSV file");
    private readonly Option<bool> _json = Flag.Json();

    public EvalVerb(Host host)
        : base("eval", "Report how well a model predicts text", TestHelp, host) => AddFirst(_predict, _surprisal, _json);

    protected override void Run(ParseResult parsed)
    {
        Destination? surprisals = Table(parsed, _surprisal);
        Scored scored = HasTest(parsed) ? HeldOut(parsed) : Online(parsed);
        surprisals?.Write(stream => Findings.WriteSurprisals(stream, scored.Text, scored.Result));
        JsonObject report = Report(scored);
        if (parsed.GetValue(_json))
        {
            Host.WriteJson(report);
            return;
        }

        int width = report.Max(field => field.Key.Length);
        foreach ((string name, JsonNode? value) in report)
        {
            Host.Text.WriteLine($"{name.PadRight(width)}  {(value is JsonArray list ? string.Join(',', list) : value)}");
        }
    }

    private static JsonObject Report(Scored scored)
    {
        (SequenceModel model, EncodedText text, Prediction prediction, Evaluation result, int? unseen) = scored;
        JsonObject report = new()
        {
            ["model"] = Flag.Word(model.Name()),
            ["unit"] = Flag.Word(text.Vocabulary.Tokenizer.Unit),
            ["predict"] = Flag.Word(prediction),
            ["symbols"] = result.Surprisals.Count,
            ["bits_per_symbol"] = Math.Round(result.BitsPerSymbol, 6),
            ["perplexity"] = result.RoundedPerplexity(),
            [model is Pdia ? "states" : "nodes"] = Math.Round(result.Size, model is Pdia ? 1 : 0),
            ["vocabulary"] = text.Vocabulary.Count,
        };
        if (result.BestSample is { } best)
        {
            report["best_sample_perplexity"] = best.RoundedPerplexity();
            report["best_sample_states"] = best.Size;
        }

        if (unseen is not null)
        {
            report["unseen"] = unseen;
            if (model is Vpylm vpylm)
            {
                report["prior_stop"] = Math.Round(vpylm.Prior.StopWeight, 6);
                report["prior_pass"] = Math.Round(vpylm.Prior.PassWeight, 6);
            }
        }

        return report.With(model.State());
    }

    private Scored HeldOut(ParseResult parsed)
    {
        Source source = Open(parsed);
        (EncodedText test, int unseen) = ReadTest(parsed, source.Vocabulary);
        SequenceModel model = source.Create();
        Prediction prediction = parsed.GetValue(_predict) ?? Prediction.Fragment;
        return new Scored(model, test, prediction, Score(parsed, model, test, prediction), unseen);
    }

    private Scored Online(ParseResult parsed)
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

        EncodedText text = ReadTraining(parsed);
        SequenceModel? last = null;
        Evaluation result = Follow(parsed, "scoring", Plan(parsed, Chosen(parsed)), (plan, progress) =>
            Chosen(parsed) == ModelName.Sm && plan is { BurnIn: 0, Samples: 1 }
                ? Evaluation.ParticleFilter((SequenceMemoizer)(last = Build(parsed, text.ToCorpus(), progress)))
                : Evaluation.Online(seen => last = Build(parsed, seen), text.ToCorpus(), plan, progress));
        return new Scored(last!, text, Prediction.Online, result, Unseen: null);
    }

    private sealed record Scored(SequenceModel Model, EncodedText Text, Prediction Prediction, Evaluation Result, int? Unseen);
}
