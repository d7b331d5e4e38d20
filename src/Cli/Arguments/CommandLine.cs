using System.CommandLine;
using System.CommandLine.Parsing;
using Smz.Cli.Platform.Windows;
using Smz.Codec;

namespace Smz.Cli.Arguments;

/// <summary>Turns the arguments into <see cref="Settings"/>, and refuses options that contradict each other.</summary>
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

    private static void Refuse(bool condition, string message)
    {
        if (condition)
        {
            throw new UsageException(message);
        }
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
        RefuseMisplacedOptions(settings);
        RefuseImpossibleFiles(settings);
        RefuseTooLittleMemoryToTrain(settings);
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
        mode is Mode.Compress or Mode.Decompress && output != Settings.StandardStream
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

    // Options for one direction are let through in the other, because tar -I adds -d to the same command to extract.
    private void RefuseMisplacedOptions(Settings settings)
    {
        Mode mode = settings.Mode;
        bool decodes = Has(Flags.Decompress) || Has(Flags.Test) || Has(Flags.List) || Has(Flags.Recover);
        Refuse(Has(Flags.Bench) && Has(Flags.Train), "--bench cannot be used with --train");
        Refuse(mode is Mode.Bench or Mode.Train && decodes, "--bench and --train cannot be used with -d, -t, -l or --recover");
        Refuse(mode != Mode.Recover && Has(Flags.Recover), "--recover cannot be used with -t or -l");
        Refuse(mode is Mode.Test or Mode.List or Mode.Bench && Has(Flags.Output), "-o cannot be used with -t, -l or --bench");
        Refuse(Typed(Flags.Stdout) && Has(Flags.Output), "-c cannot be used with -o");
        Refuse(mode is not (Mode.List or Mode.Bench) && Typed(Flags.Json), "--json needs -l or --bench");
        Refuse(
            Typed(Flags.OutputFolder) && !settings.DerivesOutput,
            "--output-dir cannot be used with -c, -o, -t, -l, --train or --bench");
        Refuse(mode != Mode.Bench && Typed(Flags.Against), "--against needs --bench");
        Refuse(mode != Mode.Train && Typed(Flags.DictionarySize), "--dict-size needs --train");
        Refuse(mode == Mode.Train && Typed(Flags.Dictionary), "--train makes a dictionary: name it with -o, not -D");
        Refuse(mode == Mode.Train && settings.Output is null, "--train needs -o FILE for the dictionary");
    }

    private static void RefuseImpossibleFiles(Settings settings)
    {
        bool readsStandardInput = settings.Files.Contains(Settings.StandardStream);
        Refuse(settings.Mode == Mode.Bench && readsStandardInput, "--bench needs files or folders");
        Refuse(
            settings.DictionaryPath == Settings.StandardStream && readsStandardInput,
            "the dictionary and the input cannot both be standard input");
        Refuse(
            settings.Output is not (null or Settings.StandardStream) && settings.Mode != Mode.Train
            && (settings.Files.Count > 1 || settings.Recursive),
            "-o takes one input file: join several with -c");
        Refuse(
            settings.Verify && settings.Files.Any(settings.PrintsResultOf),
            "--verify reads the output back, which needs a file: name one with -o");
        Refuse(
            settings.OnlyIfSmaller && settings.Files.Any(settings.PrintsResultOf),
            "--only-if-smaller may drop the output, which needs a file: name one with -o");
    }

    private static void RefuseTooLittleMemoryToTrain(Settings settings)
    {
        long least = Math.Max(SmzCompressionOptions.MinMemoryLimit, (4L * settings.DictionarySize) + (16 << 20));
        if (settings.Mode == Mode.Train && settings.MemoryLimit < least)
        {
            throw new UsageException($"--memlimit needs at least {ByteSize.Format(least)} to train a dictionary of this size");
        }
    }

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
