using System.CommandLine;
using System.CommandLine.Parsing;
using Smz.Cli.Platform.Windows;
using Smz.Codec;

namespace Smz.Cli.Arguments;

/// <summary>Turns the arguments into <see cref="Settings"/>.</summary>
internal sealed class CommandLine
{
    public const string DefaultsVariable = "SMZ_OPT";

    private static readonly Command Smz = Describe();
    private readonly Getopt _words;
    private readonly string[] _normalized;
    private readonly ParseResult _result;

    private CommandLine(Getopt words)
    {
        (_words, _normalized) = (words, words.Normalized);

        // @file is a legal file name.
        _result = Smz.Parse(_normalized, new ParserConfiguration { ResponseFileTokenReplacer = null });
    }

    /// <param name="arguments">What follows the program's name.</param>
    /// <param name="program">That name.</param>
    /// <param name="defaults">The value of <see cref="DefaultsVariable"/>.</param>
    /// <exception cref="UsageException">The arguments make no sense.</exception>
    public static Settings Parse(string[] arguments, string program = "smz", string? defaults = null)
    {
        string[] implied = program switch { "unsmz" => ["-d"], "smzcat" => ["-dc"], _ => [] };
        IEnumerable<string> usual = defaults is null ? [] : CommandLineParser.SplitCommandLine(defaults);
        return new CommandLine(new Getopt(Smz, usual, [.. implied, .. arguments])).ToSettings();
    }

    private static Command Describe()
    {
        Command command = new("smz") { Flags.Files };
        Array.ForEach(Flags.All, command.Add);
        return command;
    }

    private Settings ToSettings()
    {
        if (_result.Errors is [var error, ..])
        {
            throw new UsageException(error.Message);
        }

        Mode mode = ChooseMode();
        if (mode is Mode.Help or Mode.Version)
        {
            return new() { Mode = mode };
        }

        string? output = ChooseOutput();
        string? folder = output is null && mode is not (Mode.Test or Mode.List) ? _result.GetValue(Flags.OutputFolder) : null;
        string[] files = ChooseFiles();
        bool prints = output == Settings.StandardStream || (output is null && files.Contains(Settings.StandardStream));
        Settings settings = new()
        {
            Mode = mode,
            Files = files,
            Output = mode is Mode.Test or Mode.List ? null : output,
            OutputFolder = folder,
            Suffix = _result.GetValue(Flags.Suffix) ?? Settings.DefaultSuffix,
            Range = _result.GetValue(Flags.Range),
            Force = Has(Flags.Force),
            Recursive = Has(Flags.Recursive),
            RemovesSource = RemovesSource(mode, output ?? folder),
            Verify = prints ? Typed(Flags.Verify) : Has(Flags.Verify),
            OnlyIfSmaller = mode == Mode.Compress && (prints ? Typed(Flags.OnlyIfSmaller) : Has(Flags.OnlyIfSmaller)),
            Sparse = mode is Mode.Decompress or Mode.Recover && !Has(Flags.NoSparse),
            Json = Has(Flags.Json),
            Verbosity = ChooseVerbosity(),
            Progress = ChooseProgress(),
            DictionaryPath = mode == Mode.Train ? null : _result.GetValue(Flags.Dictionary),
            DictionarySize = (int)(Number(Flags.DictionarySize) ?? Settings.DefaultDictionarySize),
            Against = _result.GetValue(Flags.Against),
            Compression = mode is Mode.Compress or Mode.Bench ? ChooseCompression() : new(),
            Decompression = ChooseDecompression(),
        };
        new Contradictions(settings, Has, Typed).RefuseAny();
        return settings;
    }

    private Mode ChooseMode() =>
        Has(Flags.Help) ? Mode.Help
        : Has(Flags.Version) ? Mode.Version
        : Has(Flags.Bench) ? Mode.Bench
        : Has(Flags.Train) ? Mode.Train
        : Has(Flags.List) ? Mode.List
        : Has(Flags.Test) ? Mode.Test
        : Has(Flags.Recover) ? Mode.Recover
        : Has(Flags.Decompress) ? Mode.Decompress
        : Mode.Compress;

    private string[] ChooseFiles() =>
        _result.GetValue(Flags.Files) is not ([_, ..] and var files) ? [Settings.StandardStream]
        : OperatingSystem.IsWindows() ? [.. files.SelectMany(WindowsPath.Expand)]
        : files;

    private string? ChooseOutput() =>
        _result.GetValue(Flags.Output) is { } path ? OperatingSystem.IsWindows() ? WindowsPath.NameDevice(path) : path
        : Typed(Flags.Stdout) || (Has(Flags.Stdout) && !Typed(Flags.OutputFolder)) ? Settings.StandardStream
        : null;

    private bool RemovesSource(Mode mode, string? output) =>
        mode is Mode.Compress or Mode.Decompress && output != Settings.StandardStream && !Has(Flags.Range)
        && (Last(Flags.Keep, Flags.Remove) is { } choice ? choice == Flags.Remove : output is null);

    private Verbosity ChooseVerbosity() =>
        Last(Flags.Quiet, Flags.Verbose) is not { } choice ? Verbosity.Normal
        : choice == Flags.Quiet ? Verbosity.Quiet
        : Verbosity.Verbose;

    private ProgressChoice ChooseProgress() =>
        Last(Flags.Progress, Flags.NoProgress) is not { } choice ? ProgressChoice.OnTerminal
        : choice == Flags.Progress ? ProgressChoice.Always
        : ProgressChoice.Never;

    private SmzCompressionOptions ChooseCompression()
    {
        if (Number(Flags.MemoryLimit) < SmzCompressionOptions.MinMemoryLimit)
        {
            throw new UsageException(
                $"--memlimit needs at least {ByteSize.Format(SmzCompressionOptions.MinMemoryLimit)} to compress");
        }

        return new()
        {
            Level = Last(Flags.Levels) is { } level
                ? SmzCompressionOptions.MinLevel + Array.IndexOf(Flags.Levels, level)
                : SmzCompressionOptions.DefaultLevel,
            Model = Has(Flags.Model) ? _result.GetValue(Flags.Model) : default,
            Threads = (int)(Number(Flags.Threads) ?? 0),
            BlockSize = (int?)Number(Flags.BlockSize),
            Window = Number(Flags.Window) ?? Settings.DefaultWindow,
            Unpack = Last(Flags.Unpack, Flags.NoUnpack) is { } choice ? choice == Flags.Unpack : null,
            MemoryLimit = Number(Flags.MemoryLimit),
            FlushTimeout = Number(Flags.FlushTimeout) is { } milliseconds ? TimeSpan.FromMilliseconds(milliseconds) : null,
        };
    }

    private SmzDecompressionOptions ChooseDecompression() => new()
    {
        Threads = (int)(Number(Flags.Threads) ?? 0),
        MemoryLimit = Number(Flags.MemoryLimit),
        MaxOutput = Number(Flags.MaxOutput),
        AllowTrailingData = true,
    };

    private bool Has(Option option) => _result.GetResult(option) is { Implicit: false };

    /// <summary>A default that does not fit the command line is dropped. An option that was typed is refused.</summary>
    private bool Typed(Option option) => _words.WasTyped(option);

    private long? Number(Option<long> option) => Has(option) ? _result.GetValue(option) : null;

    /// <summary>Of options that undo each other, the one that was given last.</summary>
    private Option? Last(params Option[] rivals)
    {
        Option? last = null;
        foreach (string name in _normalized.AsSpan(0, Array.IndexOf(_normalized, "--")))
        {
            last = Array.Find(rivals, rival => rival.Name == name) ?? last;
        }

        return last;
    }
}
