using Smz.Cli.Arguments;
using Smz.Cli.Posix;
using Smz.Cli.Reporting;

namespace Smz.Cli.Bench;

/// <summary>smz --bench: measures smz beside other compressors on the user's files, and checks each round trip.</summary>
internal sealed class BenchCommand(
    IReadOnlyList<ICompressor> compressors, Workbench workbench, IResultWriter writer, Report report)
{
    private readonly List<FileResult> _results = [];

    public static void Run(Settings settings, Report report)
    {
        List<ICompressor> compressors = Lineup.Choose(settings.Compression, settings.Against, report);
        report.Print();

        using Workbench workbench = new();
        if (OperatingSystem.IsLinux())
        {
            Signals.CleanUpWith(workbench.Dispose);
        }

        IResultWriter writer = settings.Json ? new JsonResultWriter(compressors) : new TextResultWriter(compressors);
        new BenchCommand(compressors, workbench, writer, report).MeasureAll(settings.Files);
    }

    private void MeasureAll(IEnumerable<string> paths)
    {
        Visit(paths);
        writer.Finish(_results);
        if (_results.Count == 0 && report.Code != ExitCode.Error)
        {
            report.Add("--bench found no files to measure", ExitCode.Error);
        }
    }

    private void Visit(IEnumerable<string> paths)
    {
        foreach (string path in paths)
        {
            report.Attempt(path, BenchFiles.IsFolder(path) ? () => Visit(BenchFiles.Entries(path)) : () => Measure(path));
            report.Print();
        }
    }

    /// <summary>If one compressor fails, the file counts for none, so that all totals are over the same files.</summary>
    private void Measure(string path)
    {
        using (Stream source = BenchFiles.Open(path))
        {
            workbench.Load(source);
        }

        FileResult result = new(path, [.. compressors.Select(workbench.Measure)]);
        _results.Add(result);
        writer.Add(result);
    }
}
