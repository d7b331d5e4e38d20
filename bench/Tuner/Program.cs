using System.CommandLine;
using Smz.Models.Tiered;
using Smz.Tuner;

Argument<string[]> paths = new("samples") { Description = "Files, or folders of them.", Arity = ArgumentArity.OneOrMore };
Option<int> level = Whole("--level", 6, "The level whose recipes to start from.");
level.Aliases.Add("-l");
level.AcceptOnlyFromAmong([.. Enumerable.Range(1, 9).Select(number => $"{number}")]);
Option<int> most = Whole("--most", 1 << 20, "Read only this many kilobytes of each file.");
Option<string> with = new("--with") { Description = "Changes to make first, as in Tree.LongestPath=4,GlanceDoubt=0.1." };
Option<string[]> variants = new("--try", "-t") { Description = "More changes, to compare. It may be repeated." };
Option<bool> files = new("--files") { Description = "List each file." };
Option<string> names = new("--names") { Description = "The settings to tune, with commas between.", Required = true };
Option<int> keep = Whole("--keep", 0, "Start from this many of the level's contexts.");
Option<int> count = Whole("--count", 16, "How many contexts to end with.");
Option<int> passes = Whole("--passes", 2, "How many times to read the samples.");
Option<bool> tree = new("--tree") { Description = "Learn the memoizer's starting weights too, and not only the panel's." };

RootCommand root = new("Tunes the recipes. docs/models.md says how to use it.")
{
    Verb("measure", "Print the code length and CPU time of a level and its variants.", [variants, files], (given, samples) =>
        Measure.Run(samples, given.GetValue(level), Changes(given), given.GetValue(variants)!, given.GetValue(files))),
    Verb("settings", "Search for better values of some settings.", [names], (given, samples) =>
        Descent.Run(samples, given.GetValue(level), Changes(given), given.GetValue(names)!.Split(','))),
    Verb("contexts", "Choose side contexts for samples of one kind.", [keep, count], (given, samples) =>
        Chooser.Run(samples, given.GetValue(level), Changes(given), given.GetValue(keep), given.GetValue(count))),
    Verb("hunches", "Train the networks that a level names, and write them to the source tree.", [passes], (given, samples) =>
        Priors.School(samples, Settings(given), given.GetValue(passes)).Save()),
    Verb("priors", "Learn a level's other starting weights, and write them likewise.", [passes, tree], (given, samples) =>
        Priors.Learn(samples, Settings(given), given.GetValue(passes), given.GetValue(tree)).Save()),
};
return root.Parse(args).Invoke();

static Option<int> Whole(string name, int usual, string description) =>
    new(name) { Description = description, DefaultValueFactory = _ => usual };

string Changes(ParseResult given) => given.GetValue(with) ?? "";

Func<Sample, TieredSettings> Settings(ParseResult given) => sample => sample.SettingsAt(given.GetValue(level), Changes(given));

Command Verb(string name, string description, Option[] options, Action<ParseResult, Sample[]> run)
{
    Command verb = new(name, description) { paths, level, most, with };
    Array.ForEach(options, verb.Options.Add);
    verb.SetAction(given =>
    {
        try
        {
            Sample[] samples = [.. Sample.Read(given.GetValue(paths)!, given.GetValue(most) * 1024L)];
            run(given, samples.Length > 0 ? samples : throw new ArgumentException("the samples are empty"));
            return 0;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            Console.Error.WriteLine($"tuner: {e.Message}");
            return 1;
        }
    });
    return verb;
}
