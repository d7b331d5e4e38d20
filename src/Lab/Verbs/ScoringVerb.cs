using System.CommandLine;

namespace Smz.Lab;

/// <summary>A verb that can score test text, averaged over samples.</summary>
internal abstract class ScoringVerb : ModelVerb
{
    private const int MaxCount = 1_000_000;

    private readonly Option<string[]> _test;
    private readonly Option<int?> _samples;
    private readonly Option<int?> _thin;

    protected ScoringVerb(string name, string description, string test, Host host, ModelName? only = null, Unit unit = Unit.Char)
        : base(name, description, host, only, unit)
    {
        (string samples, string thin) =
            only is null ? ("sm or SAVED 1, pdia 500, others 10", "pdia 5, others 1") : ("10, SAVED 1", "1");
        _test = Flag.Paths("--test", test);
        _samples = Flag.Number("--samples", $"Samples to average over [default: {samples}]", 1, MaxCount);
        _thin = Flag.Number("--thin", $"Sweeps from one sample to the next [default: {thin}]", 1, MaxCount);
        AddFirst(_test, _samples, _thin);
    }

    protected bool HasTest(ParseResult parsed) => parsed.GetValue(_test) is [_, ..];

    protected void RequireTestForSamples(ParseResult parsed)
    {
        if (!HasTest(parsed) && Array.Find<Option>([_samples, _thin], parsed.Has) is { } stray)
        {
            throw new LabException($"{stray.Name} needs --test FILE");
        }
    }

    /// <summary>Reads the test files as the training files were read, and counts the tokens that training did not have.</summary>
    protected (EncodedText Test, int Unseen) ReadTest(ParseResult parsed, Vocabulary vocabulary)
    {
        Passage[] passages = Files(parsed).Read(parsed.GetRequiredValue(_test), vocabulary.Tokenizer);
        string[] unseen = [.. passages.SelectMany(passage => passage.Tokens).Where(token => !vocabulary.Contains(token))];
        if (unseen.Length > 0)
        {
            string fate = vocabulary.IsClosed ? $"read as {Vocabulary.Unknown}" : "added to it";
            Host.Notice($"test {Flag.Word(vocabulary.Tokenizer.Unit)}s outside the training vocabulary are {fate}: "
                + $"{unseen.Length}, such as '{vocabulary.Tokenizer.Show(unseen[0])}'");
        }

        return (new EncodedText(vocabulary, passages), unseen.Length);
    }

    protected Evaluation Score(ParseResult parsed, SequenceModel model, EncodedText test, Prediction prediction) => Follow(
        parsed,
        "sampling",
        Plan(parsed, model.Name()),
        (plan, progress) => Evaluation.HeldOut(model, test.ToCorpus(), prediction, plan, progress));

    protected Schedule Plan(ParseResult parsed, ModelName model) => BurnIn(parsed) with
    {
        Samples = parsed.GetValue(_samples) ?? (IsSaved(parsed) ? 1 : model.UsualSchedule().Samples),
        Thinning = parsed.GetValue(_thin) ?? model.UsualSchedule().Thinning,
    };
}
