using System.CommandLine;
using System.Text;

namespace Smz.Lab;

/// <summary>A verb that works on a model: one saved by train, or one trained on the spot.</summary>
internal abstract class ModelVerb : Verb
{
    private const int MaxCount = 1_000_000_000;

    private readonly ModelName? _only;
    private readonly ModelFlags _flags = new();

    private readonly Argument<string?> _saved = new("SAVED")
    {
        Description = "A model saved by train, instead of --train",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string[]> _train = Flag.Paths("--train", "Training files, or folders of them; - is standard input");
    private readonly Option<ModelName?> _model = Flag.Choice<ModelName>("--model", "The model [default: sm]");
    private readonly Option<Unit?> _unit;
    private readonly Option<bool> _lines = Flag.Switch("--lines", "Reset the context at each line, not at each file");
    private readonly Option<bool> _eos = Flag.Switch("--eos", "Read each line as a sentence, with a start and a predicted end");
    private readonly Option<Encoding?> _encoding = Encodings.Option();
    private readonly Option<bool> _normalize =
        Flag.Switch("--normalize", "Lower the case, write # for numbers, split off punctuation");
    private readonly Option<int?> _minCount =
        Flag.Number("--min-count", $"Read rarer symbols as {Vocabulary.Unknown}", 1, MaxCount);
    private readonly Option<ulong?> _seed = Flag.Seed();

    private readonly Option<int?> _sweeps = Flag.Number(
        "--sweeps", "Sweeps before the first sample [default: sm or SAVED 0, pdia 2000, others 30]", 0, MaxCount);

    private readonly Option<string?> _trace =
        Flag.File("--trace", "Write each sweep's likelihood, tables and nodes to this TSV file");

    private readonly Unit _defaultUnit;

    /// <param name="name">The verb.</param>
    /// <param name="description">Its line of help.</param>
    /// <param name="host">The standard streams.</param>
    /// <param name="only">The one model that the verb works on, or null for any.</param>
    /// <param name="unit">The default of --unit.</param>
    protected ModelVerb(string name, string description, Host host, ModelName? only = null, Unit unit = Unit.Char)
        : base(name, description, host)
    {
        (_only, _defaultUnit) = (only, unit);
        _unit = Flag.Choice<Unit>("--unit", $"What a symbol is [default: {Flag.Word(unit)}]");
        _model.Hidden = only is not null;
        Add(_saved);
        AddFirst([.. FixedBySaving, _encoding, _sweeps, _seed, _trace]);
    }

    private Option[] FixedBySaving => [_train, _model, _unit, _lines, _eos, _normalize, _minCount, .. _flags.For(_only)];

    protected bool IsSaved(ParseResult parsed) => parsed.GetValue(_saved) is not null;

    protected ModelName Chosen(ParseResult parsed) => parsed.GetValue(_model) ?? _only ?? ModelName.Sm;

    /// <summary>The files and folders that the model comes from.</summary>
    protected string[] Inputs(ParseResult parsed) =>
        parsed.GetValue(_saved) is { } saved ? [saved] : parsed.GetValue(_train) ?? [];

    protected Schedule BurnIn(ParseResult parsed) =>
        new() { BurnIn = parsed.GetValue(_sweeps) ?? (IsSaved(parsed) ? 0 : Chosen(parsed).UsualSchedule().BurnIn) };

    protected Source Open(ParseResult parsed)
    {
        if (parsed.GetValue(_saved) is not { } path)
        {
            EncodedText text = ReadTraining(parsed);
            SequenceModel Train(IProgress<double> progress) => Build(parsed, text.ToCorpus(), progress);
            return new Source(text.Vocabulary, () => Host.Track("reading", Train), text.Names);
        }

        if (Array.Find(FixedBySaving, parsed.Has) is { } stray)
        {
            throw new LabException($"{stray.Name} cannot be used with a saved model ({path})");
        }

        ModelFile file = ModelFile.Parse(InputFiles.Read(path, Host), path);
        return new Source(file.Vocabulary, () => RequireKind(file.Load(path, Seed(parsed)), path));
    }

    /// <summary>Makes the model and burns it in.</summary>
    protected SequenceModel Sample(ParseResult parsed, Source source)
    {
        SequenceModel model = source.Create();
        Follow(parsed, "sampling", BurnIn(parsed), (plan, progress) => plan.Run(model, progress).Count());
        return model;
    }

    /// <summary>Runs the sampler, with its progress shown and its trace written.</summary>
    protected T Follow<T>(ParseResult parsed, string label, Schedule plan, Func<Schedule, IProgress<double>, T> work)
    {
        using Stream? file = Table(parsed, _trace)?.Open();
        SweepTrace? trace = file is null ? null : new(file);
        T result = Host.Track(label, progress => work(plan with { AfterSweep = trace is null ? null : trace.Record }, progress));
        if (trace is { IsEmpty: true })
        {
            trace.WriteHeading();
            Host.Notice("the trace has no rows, as there were no sweeps (give --sweeps N)");
        }

        return result;
    }

    /// <summary>Where a table goes that is written beside the verb's result, or null if it was not asked for.</summary>
    protected Destination? Table(ParseResult parsed, Option<string?> option)
    {
        if (parsed.GetValue(option) is not { } path)
        {
            return null;
        }

        Destination table = path != InputFiles.StandardInput
            ? new(path, [.. Inputs(parsed), .. parsed.PathsToRead()], Host)
            : throw new LabException($"{option.Name} needs a file: standard output is for the result");
        return parsed.FilesToWrite().FirstOrDefault(other => other.Option != option && table.Is(other.Path)).Option is { } same
            ? throw new LabException($"{path}: is named by both {option.Name} and {same.Name}")
            : table;
    }

    protected TextFiles Files(ParseResult parsed) => new(Host, parsed.GetValue(_encoding));

    protected SequenceModel Build(ParseResult parsed, Corpus training, IProgress<double>? progress = null) =>
        _flags.Build(parsed, Chosen(parsed), Seed(parsed), training, progress);

    protected EncodedText ReadTraining(ParseResult parsed)
    {
        if (Inputs(parsed).Length == 0)
        {
            throw new LabException($"{Name} needs --train FILE, or a model saved by train");
        }

        if (_only is { } only && Chosen(parsed) != only)
        {
            throw new LabException($"{Name} works only with --model {Flag.Word(only)}");
        }

        _flags.RequireSuited(parsed, Chosen(parsed));
        Tokenizer tokenizer = new(
            parsed.GetValue(_unit) ?? _defaultUnit, parsed.GetValue(_lines), parsed.GetValue(_normalize), parsed.GetValue(_eos));
        if (tokenizer.Unit == Unit.Byte && Array.Find<Option>([_normalize, _minCount], parsed.Has) is { } stray)
        {
            throw new LabException($"{stray.Name} does not apply to --unit byte");
        }

        Passage[] passages = Files(parsed).Read(Inputs(parsed), tokenizer);
        return new EncodedText(Vocabulary.For(tokenizer, passages, parsed.GetValue(_minCount) ?? 1), passages);
    }

    private ulong Seed(ParseResult parsed) => parsed.GetValue(_seed) ?? 1;

    private SequenceModel RequireKind(SequenceModel model, string path) => _only is { } only && model.Name() != only
        ? throw new LabException($"{path}: {Name} needs --model {Flag.Word(only)}, not {Flag.Word(model.Name())}")
        : model;
}
