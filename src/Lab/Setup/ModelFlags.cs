using System.CommandLine;
using static Smz.Lab.ModelName;

namespace Smz.Lab;

/// <summary>The options that describe a model, and which models each applies to.</summary>
internal sealed class ModelFlags
{
    private const int DefaultTopics = 5;
    private const int DefaultTopicOrder = 5;

    private readonly Option<int?> _order = Flag.Number(
        "--order", "The n of an n-gram [default: hpylm 3, vpylm no limit, topics 5]", 1, MarkovOptions.MaxOrder);

    private readonly Option<double[]?> _discounts = Flag.List(
        "--discounts",
        "Discounts from the root down; the last repeats [default: sm .62,.69,.74,.80,.95, others sampled]",
        "A,B,...",
        "numbers above 0 and below 1 with commas between them",
        discounts => discounts.All(discount => discount is > 0 and < 1));

    private readonly Option<double?> _concentration = Flag.Number(
        "--concentration", "The concentration [default: sm 0, others sampled]", 0, 1e9);

    private readonly Option<Tables?> _tables = Flag.Choice<Tables>("--tables", "Tables per dish [default: sampled]");

    private readonly Option<MemoizerSampler?> _sampler = Flag.Choice<MemoizerSampler>(
        "--sampler", "The memoizer's Gibbs sampler [default: reinstantiating]");

    private readonly Option<double?> _epsilon = Flag.Number(
        "--epsilon", "Go no deeper where the chance of doing so is below this [default: 1e-8]", 0.0, 1);

    private readonly Option<double[]?> _prior = Flag.List(
        "--prior",
        "The Beta prior on stopping at a node, against passing it [default: 1,1]",
        "STOP,PASS",
        "two numbers from 0.001 to 1000 with a comma between them",
        prior => prior is [>= 1e-3 and <= 1e3, >= 1e-3 and <= 1e3]);

    private readonly Option<bool> _empiricalBayes = Flag.Switch("--empirical-bayes", "Fit the Beta prior after each sweep");

    private readonly Option<int?> _topics = Flag.Number(
        "--topics", $"Topics besides the generic one [default: {DefaultTopics}]", 1, TopicModel.MaxTopics);

    private (Option Option, ModelName[] Models)[] Uses =>
    [
        (_order, [ModelName.Hpylm, ModelName.Vpylm, Topics]),
        (_discounts, Enum.GetValues<ModelName>()),
        (_concentration, Enum.GetValues<ModelName>()),
        (_tables, [Sm, ModelName.Hpylm, ModelName.Vpylm, Topics]),
        (_sampler, [Sm]),
        (_epsilon, [ModelName.Vpylm, Topics]),
        (_prior, [ModelName.Vpylm, Topics]),
        (_empiricalBayes, [ModelName.Vpylm, Topics]),
        (_topics, [Topics]),
    ];

    /// <summary>The options of one model, or of all.</summary>
    public IEnumerable<Option> For(ModelName? model) =>
        Uses.Where(use => model is not { } name || use.Models.Contains(name)).Select(use => use.Option);

    public void RequireSuited(ParseResult parsed, ModelName model)
    {
        if (For(null).Except(For(model)).FirstOrDefault(parsed.Has) is { } stray)
        {
            throw new LabException($"{stray.Name} does not apply to --model {Flag.Word(model)}");
        }
    }

    public SequenceModel Build(
        ParseResult parsed, ModelName model, ulong seed, Corpus training, IProgress<double>? progress) => model switch
        {
            Sm => new SequenceMemoizer(training, Memoizer(parsed, seed), progress),
            ModelName.Hpylm => new Hpylm(training, Markov(parsed, seed, null)),
            ModelName.Vpylm => new Vpylm(training, Markov(parsed, seed, null)),
            ModelName.Pdia => new Pdia(training, Shared(parsed, seed, new PdiaOptions())),
            _ => new TopicModel(training, parsed.GetValue(_topics) ?? DefaultTopics, Markov(parsed, seed, DefaultTopicOrder)),
        };

    private MemoizerOptions Memoizer(ParseResult parsed, ulong seed) => Shared(parsed, seed, new MemoizerOptions
    {
        OneTablePerDish = parsed.GetValue(_tables) == Tables.One,
        Sampler = parsed.GetValue(_sampler) ?? MemoizerSampler.Reinstantiating,
    });

    private VpylmOptions Markov(ParseResult parsed, ulong seed, int? defaultOrder)
    {
        VpylmOptions defaults = new();
        return Shared(parsed, seed, new VpylmOptions
        {
            Order = parsed.GetValue(_order) ?? defaultOrder,
            OneTablePerDish = parsed.GetValue(_tables) == Tables.One,
            Threshold = parsed.GetValue(_epsilon) ?? defaults.Threshold,
            StopWeight = parsed.List(_prior)?[0] ?? defaults.StopWeight,
            PassWeight = parsed.List(_prior)?[1] ?? defaults.PassWeight,
            EmpiricalBayes = parsed.GetValue(_empiricalBayes),
        });
    }

    private T Shared<T>(ParseResult parsed, ulong seed, T options)
        where T : ModelOptions =>
        options with { Discounts = parsed.List(_discounts), Concentration = parsed.GetValue(_concentration), Seed = seed };
}
