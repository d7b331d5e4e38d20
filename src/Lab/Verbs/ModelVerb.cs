using System.CommandLine;

namespace Smz.Lab;

/// <summary>A verb that works on a model: one saved by train, or one trained on the spot.</summary>
internal abstract class ModelVerb : Verb
{
    private const int MaxCount = 1_000_000_000;

    private readonly ModelName? _only;

    private readonly Argument<string?> _saved = new("SAVED")
    {
        Description = "A model saved by train, instead of --train",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string[]> _train = Flag.Paths("--train", "Training files, or folders of them; - is standard input");
    private readonly Option<ModelName?> _model = Flag.Choice<ModelName>("--model", "The model [default: sm]");
    private readonly Option<Unit?> _unit;
    private readonly Option<bool> _lines = Flag.Switch("--lines", "Reset the context at each line, not at each file");
    private readonly Option<bool> _normalize =
        Flag.Switch("--normalize", "Lower the case, write # for numbers, split off punctuation");
    private readonly Option<int?> _minCount =
        Flag.Number("--min-count", $"Read rarer symbols as {Vocabulary.Unknown}", 1, MaxCount);
    private readonly Option<ulong?> _seed = Flag.Seed();

    private readonly Option<int?> _sweeps = Flag.Number(
        "--sweeps", "Sweeps before the first sample [default: sm or SAVED 0, pdia 2000, others 30]", 0, MaxCount);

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
        AddFirst([_train, _model, _unit, _lines, _normalize, _minCount, .. Flags.For(only), _sweeps, _seed]);
    }

    protected ModelFlags Flags { get; } = new();

    protected ulong Seed(ParseResult parsed) => parsed.GetValue(_seed) ?? 1;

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
            (Vocabulary vocabulary, int[][] training) = ReadTraining(parsed);
            SequenceModel Train(IProgress<double> progress) => Build(parsed, new Corpus(vocabulary.Count, training), progress);
            return new Source(vocabulary, () => Host.Track("reading", Train), Host);
        }

        Option[] fixedBySaving = [_train, _model, _unit, _lines, _normalize, _minCount, .. Flags.For(_only)];
        if (Array.Find(fixedBySaving, parsed.Has) is { } stray)
        {
            throw new LabException($"{stray.Name} cannot be used with a saved model ({path})");
        }

        ModelFile file = ModelFile.Parse(InputFiles.Read(path, Host), path);
        return new Source(file.Vocabulary, () => RequireKind(file.Load(path, Seed(parsed)), path), Host);
    }

    /// <summary>Makes the model and burns it in.</summary>
    protected SequenceModel Sample(ParseResult parsed, Source source)
    {
        SequenceModel model = source.Create();
        Host.Track("sampling", progress => BurnIn(parsed).Run(model, progress).Count());
        return model;
    }

    protected SequenceModel Build(ParseResult parsed, Corpus training, IProgress<double>? progress = null) =>
        Flags.Build(parsed, Chosen(parsed), Seed(parsed), training, progress);

    protected (Vocabulary Vocabulary, int[][] Training) ReadTraining(ParseResult parsed)
    {
        if (Inputs(parsed).Length == 0)
        {
            throw new LabException($"{Name} needs --train FILE, or a model saved by train");
        }

        if (_only is { } only && Chosen(parsed) != only)
        {
            throw new LabException($"{Name} works only with --model {Flag.Word(only)}");
        }

        Flags.RequireSuited(parsed, Chosen(parsed));
        Tokenizer tokenizer = new(parsed.GetValue(_unit) ?? _defaultUnit, parsed.GetValue(_lines), parsed.GetValue(_normalize));
        if (tokenizer.Unit == Unit.Byte && Array.Find<Option>([_normalize, _minCount], parsed.Has) is { } stray)
        {
            throw new LabException($"{stray.Name} does not apply to --unit byte");
        }

        IReadOnlyList<IEnumerable<string>> sequences = tokenizer.Read(Inputs(parsed), Host);
        Vocabulary vocabulary = Vocabulary.For(tokenizer, sequences, parsed.GetValue(_minCount) ?? 1);
        return (vocabulary, [.. sequences.Select(vocabulary.Encode)]);
    }

    private SequenceModel RequireKind(SequenceModel model, string path) => _only is { } only && model.Name() != only
        ? throw new LabException($"{path}: {Name} needs --model {Flag.Word(only)}, not {Flag.Word(model.Name())}")
        : model;
}
