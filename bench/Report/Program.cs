using System.CommandLine;
using Smz.Report;
using Smz.Report.Sections;

// In the order of the page. Sections that need the same measurement share it.
OrderedDictionary<string, Func<Run, string>> sections = new()
{
    ["machine"] = Machine.Describe,
    ["overview"] = Overview.Measure,
    ["release-1"] = FirstRelease.Measure,
    ["real"] = RealSet.Sizes,
    ["real-costs"] = RealSet.Costs,
    ["archives"] = RealSet.Archives,
    ["files"] = PerFile.Measure,
    ["threads"] = Scaling.Threads,
    ["pipe"] = Scaling.Pipe,
    ["shapes"] = OddInputs.Measure,
    ["builds"] = BuildComparison.Measure,
    ["memoizer-parts"] = Parts.OfMemoizer,
    ["mixer-parts"] = Parts.OfMixer,
};

Argument<string[]> chosen = new("sections") { Description = "The tables to regenerate. By default, all." };
chosen.AcceptOnlyFromAmong([.. sections.Keys]);
Option<bool> trial = new("--trial") { Description = "Cut every input to a hundredth, and write to artifacts/report, not docs." };
RootCommand command = new("Regenerates the tables of docs/benchmarks.md and docs/models.md, and the chart.") { chosen, trial };

command.SetAction(arguments =>
{
    try
    {
        Run run = new(arguments.GetValue(trial));
        foreach (string name in arguments.GetValue(chosen) is { Length: > 0 } names ? names : [.. sections.Keys])
        {
            Console.Error.WriteLine($"=== {name}");
            string table = sections[name](run);
            Console.WriteLine(table);
            run.Page.Replace(name, table);
        }

        return 0;
    }
    catch (Exception e) when (e is IOException or InvalidDataException)
    {
        Console.Error.WriteLine($"report: {e.Message}");
        return 1;
    }
});
return command.Parse(args).Invoke();
