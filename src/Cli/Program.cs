using Smz.Cli.Arguments;
using Smz.Cli.Bench;
using Smz.Cli.Commands;
using Smz.Cli.Files;
using Smz.Cli.Platform;
using Smz.Cli.Platform.Posix;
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
            AddressSpace.RestartIfLimited();
            WarmUp.Start();
            Signals.IgnoreFileSizeLimit();
            Settings settings = AddressSpace.Fit(CommandLine.Parse(
                NativeName.RestoreArguments(arguments),
                NativeName.OfProgram(),
                Environment.GetEnvironmentVariable(CommandLine.DefaultsVariable)));
            report = new Report(settings.Verbosity);
            using DictionaryFile? dictionary = settings.DictionaryPath is { } path ? DictionaryFile.Load(path) : null;
            Run(dictionary?.AddTo(settings) ?? settings, dictionary, report);
            StandardStreams.Output.Finish();
        }
        catch (Exception failure)
        {
            report.Add(failure);
        }

        report.Print();
        return (int)report.Code;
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
