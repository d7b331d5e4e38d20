using System.CommandLine;

namespace Smz.Lab;

internal sealed class ReproduceVerb : Verb
{
    // Brown comes first because it reports the peak memory of the process.
    private static readonly Experiment[] Experiments =
    [
        new("memoizer-words", "brown", MemoizerExperiments.Words),
        new("memoizer-bytes", "calgary", MemoizerExperiments.Bytes),
        new("memoizer-table", "brown", MemoizerTable.Run),
        new("tables-bytes", "calgary", MemoizerExperiments.TablesOfBytes),
        new("tables-words", "brown", MemoizerExperiments.TablesOfWords),
        new("samplers", "brown", MemoizerExperiments.Samplers),
        new("alice", "alice", AutomataExperiments.Alice),
        new("automata", "automata", AutomataExperiments.Grammars),
        new("dna", "dna", AutomataExperiments.Dna),
        new("vpylm-chars", "alice", MarkovExperiments.Characters),
        new("vpylm-words", "brown", MarkovExperiments.Words),
        new("vpylm-orders", "brown", MarkovExperiments.LongOrders),
        new("topics", "state_union", MarkovExperiments.Topics),
    ];

    private static readonly string Names = string.Join(", ", Experiments.Select(experiment => experiment.Name));

    private readonly Argument<string[]> _names = new("EXPERIMENT") { Description = $"Which to run [default: all of {Names}]" };

    private readonly Option<string?> _corpora = new("--corpora")
    {
        Description = "The folder of corpora [default: $SMZ_CORPORA, else corpora/data]",
        HelpName = "DIR",
    };

    private readonly Option<bool> _quick =
        Flag.Switch("--quick", "Take a twentieth of the sweeps, which may miss the references");
    private readonly Option<ulong?> _seed = Flag.Seed();

    public ReproduceVerb(Host host)
        : base("reproduce", "Run the papers' experiments, and print our figures beside the references", host)
    {
        Add(_names);
        AddFirst(_corpora, _quick, _seed);
    }

    protected override void Run(ParseResult parsed)
    {
        string? named = parsed.GetValue(_corpora) ?? Environment.GetEnvironmentVariable("SMZ_CORPORA");
        string folder = string.IsNullOrEmpty(named) ? Path.Join("corpora", "data") : named;
        int misses = 0;
        foreach (Experiment experiment in Select(parsed.GetValue(_names) ?? [], folder))
        {
            Trial trial = new(Path.Join(folder, experiment.Corpus), parsed.GetValue(_seed) ?? 1, parsed.GetValue(_quick), Host);
            Host.Text.WriteLine($"### {experiment.Name}\n\n| | ours | reference | test | result |\n|---|---|---|---|---|");
            foreach (Row row in experiment.Run(trial))
            {
                Host.Text.WriteLine($"| {row.What} | {row.Ours} | {row.Reference} | {row.Test} | {row.Verdict} |");
                Host.Text.Flush();
                misses += row.Passed == false ? 1 : 0;
            }

            Host.Text.WriteLine();
        }

        if (misses > 0)
        {
            throw new LabException($"{misses} of the figures missed");
        }
    }

    /// <summary>An experiment that was asked for by name must have its corpus. Otherwise those without are left out.</summary>
    private Experiment[] Select(string[] names, string folder)
    {
        if (names.Except(Experiments.Select(experiment => experiment.Name)).FirstOrDefault() is { } unknown)
        {
            throw new LabException($"unknown experiment '{unknown}' (choose from {Names})");
        }

        Experiment[] wanted = [.. Experiments.Where(experiment => names.Length == 0 || names.Contains(experiment.Name))];
        Experiment[] lacking = [.. wanted.Where(experiment => !Directory.Exists(Path.Join(folder, experiment.Corpus)))];
        if (lacking.Length > 0 && (names.Length > 0 || lacking.Length == wanted.Length))
        {
            string corpora = string.Join(", ", lacking.Select(experiment => experiment.Corpus).Distinct());
            throw new LabException($"{folder}: lacks the corpora {corpora} (run corpora/fetch, or give --corpora DIR)");
        }

        foreach (Experiment experiment in lacking)
        {
            Host.Notice($"{experiment.Name} is left out: {folder} lacks the {experiment.Corpus} corpus");
        }

        return [.. wanted.Except(lacking)];
    }

    private sealed record Experiment(string Name, string Corpus, Func<Trial, IEnumerable<Row>> Run);
}
