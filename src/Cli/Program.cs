using Smz.Cli.Arguments;
using Smz.Cli.Bench;
using Smz.Cli.Commands;
using Smz.Cli.Files;
using Smz.Cli.Posix;
using Smz.Cli.Reporting;

namespace Smz.Cli;

/// <summary>Reads the command line, runs its command, and turns any failure into one line and an exit code.</summary>
internal static class Program
{
    private static int Main(string[] arguments)
    {
        Report report = new(Verbosity.Normal);
        try
        {
            if (OperatingSystem.IsLinux())
            {
                AddressSpace.RestartIfLimited();
            }

            WarmUp.Start();
            Settings settings = CommandLine.Parse(NativeName.RestoreArguments(arguments));
            report = new Report(settings.Verbosity);
            PreparePlatform(settings);
            settings = OperatingSystem.IsLinux() ? AddressSpace.Fit(settings) : settings;
            using DictionaryFile? dictionary = settings.DictionaryPath is { } path ? DictionaryFile.Load(path) : null;
            Run(dictionary?.AddTo(settings) ?? settings, dictionary, report);
            (StandardStreams.Output as Descriptor)?.Finish();
        }
        catch (Exception failure)
        {
            report.Add(failure);
        }

        report.Print();
        return (int)report.Code;
    }

    private static void PreparePlatform(Settings settings)
    {
        if (OperatingSystem.IsLinux())
        {
            Signals.IgnoreFileSizeLimit();
        }
        else if (settings.Mode != Mode.Bench && settings.Files.Append(settings.Output).Append(settings.DictionaryPath)
            .Any(path => path is not (null or Settings.StandardStream)))
        {
            throw new UsageException("files are handled safely on Linux only: here, use smz < INPUT > OUTPUT");
        }
    }

    private static void Run(Settings settings, DictionaryFile? dictionary, Report report)
    {
        switch (settings.Mode)
        {
            case Mode.Help:
                HelpCommand.PrintUsage();
                break;
            case Mode.Version:
                HelpCommand.PrintVersion();
                break;
            case Mode.List:
                ListCommand.Run(settings, report);
                break;
            case Mode.Train:
                TrainCommand.Run(settings, report);
                break;
            case Mode.Bench:
                BenchCommand.Run(settings, report);
                break;
            default:
                TranscodeCommand.Run(settings, dictionary, report);
                break;
        }
    }
}
