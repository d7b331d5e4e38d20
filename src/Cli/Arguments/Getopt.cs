using System.CommandLine;

namespace Smz.Cli.Arguments;

/// <summary>
/// Rewrites a command line in gzip's dialect into the one form that System.CommandLine cannot mistake: each option once, as
/// --name or --name=value, then --, then the files. Left alone, that library takes an unknown option for a file, and the x of
/// the mistyped bundle -kx too; it also rejects repeated options and shortened names, which scripts for gzip rely on.
/// </summary>
internal sealed class Getopt
{
    private readonly IList<Option> _known;
    private readonly List<string> _options = [];
    private readonly List<string> _files = [];
    private readonly HashSet<Option> _typed = [];
    private Queue<string> _unread = [];

    /// <param name="command">The options that there are.</param>
    /// <param name="defaults">Options that come before the arguments, and yield to them.</param>
    /// <param name="arguments">What was typed.</param>
    public Getopt(Command command, IEnumerable<string> defaults, IEnumerable<string> arguments)
    {
        _known = command.Options;
        ReadDefaults(defaults);
        _typed.Clear();
        ReadAll(arguments);
    }

    public string[] Normalized => [.. _options, "--", .. _files];

    /// <summary>Whether an option is among the arguments, and not only a default.</summary>
    public bool WasTyped(Option option) => _typed.Contains(option);

    private static bool Answers(Option option, string name) => option.Name == name || option.Aliases.Contains(name);

    private static bool TakesValue(Option option) => option.Arity.MaximumNumberOfValues > 0;

    private void ReadDefaults(IEnumerable<string> defaults)
    {
        try
        {
            ReadAll(defaults);
        }
        catch (UsageException failure)
        {
            throw new UsageException($"{CommandLine.DefaultsVariable}: {failure.Message}");
        }

        if ((_typed.Contains(Flags.Output) ? Flags.Output.Name : _files.FirstOrDefault()) is { } file)
        {
            throw new UsageException($"{CommandLine.DefaultsVariable} holds options and never file names, so not '{file}'");
        }
    }

    private void ReadAll(IEnumerable<string> words)
    {
        _unread = new(words);
        while (_unread.TryDequeue(out string? argument) && argument != "--")
        {
            Read(argument);
        }

        _files.AddRange(_unread);
    }

    private void Read(string argument)
    {
        if (argument.StartsWith("--", StringComparison.Ordinal))
        {
            string[] parts = argument.Split('=', 2);
            Add(FindShortened(parts[0]), parts.Length == 2 ? parts[1] : null);
        }
        else if (argument is ['-', _, ..])
        {
            ReadBundle(argument);
        }
        else
        {
            _files.Add(argument);
        }
    }

    private void ReadBundle(string bundle)
    {
        for (int i = 1; i < bundle.Length; i++)
        {
            string name = "-" + bundle[i];
            Option option = Find(name)
                ?? throw new UsageException($"unknown option {name}{(name == bundle ? "" : " in " + bundle)}");
            if (TakesValue(option) && i + 1 < bundle.Length)
            {
                Add(option, bundle[(i + 1)..]);
                return;
            }

            Add(option, null);
        }
    }

    private Option? Find(string name) => _known.FirstOrDefault(option => Answers(option, name));

    private Option FindShortened(string name)
    {
        if (Find(name) is { } exact)
        {
            return exact;
        }

        Option[] matches = [.. _known.Where(option => option.Aliases.Append(option.Name).Any(IsShortened))];

        // A short name keeps its meaning when a later option starts alike: --rec is gzip's --recursive, and --out is --output.
        Option[] ofGzip = [.. matches.Intersect(Flags.OfGzip)], ofFirstRelease = [.. matches.Intersect(Flags.OfFirstRelease)];
        return (ofGzip.Length > 0 ? ofGzip : ofFirstRelease.Length > 0 ? ofFirstRelease : matches) switch
        {
            [Option only] => only,
            [] => throw new UsageException($"unknown option {name}"),
            _ => throw new UsageException($"{name} could be {string.Join(" or ", matches.Select(option => option.Name))}"),
        };

        bool IsShortened(string full) => full.StartsWith(name, StringComparison.Ordinal);
    }

    private void Add(Option option, string? value)
    {
        if (TakesValue(option))
        {
            value ??= _unread.TryDequeue(out string? next) ? next : "";
            if (value.Length == 0)
            {
                throw new UsageException($"{option.Name} needs a value");
            }
        }
        else if (value is not null)
        {
            throw new UsageException($"{option.Name} takes no value");
        }

        _typed.Add(option);
        _options.RemoveAll(earlier => earlier.Split('=')[0] == option.Name);
        _options.Add(value is null ? option.Name : $"{option.Name}={value}");
    }
}
