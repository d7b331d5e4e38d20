using Smz.Cli.Arguments;
using Smz.Cli.Platform;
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
        Signals.CleanUpWith(workbench.Dispose);
        IResultWriter writer = settings.Json
            ? new JsonResultWriter(compressors)
            : new TextResultWriter(compressors, showsShares: settings.Verbosity == Verbosity.Verbose);
        new BenchCommand(compressors, workbench, writer, report).MeasureAll(settings.Files);
    }

    /// <summary>A folder's regular files and folders. A link may lead round in a circle, so it is left out.</summary>
    private static IEnumerable<string> Entries(string folder) =>
        FileSystem.Current.List(folder).Select(name => FileSystem.Join(folder, name))
            .Where(path => FileStatus.OfEntry(path) is null or { Kind: FileKind.Regular or FileKind.Folder });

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
            bool isFolder = FileStatus.Of(path)?.Kind == FileKind.Folder;
            report.Attempt(path, isFolder ? () => Visit(Entries(path)) : () => Measure(path));
            report.Print();
        }
    }

    /// <summary>If one compressor fails, the file counts for none, so that all totals are over the same files.</summary>
    private void Measure(string path)
    {
        using (Stream source = FileSystem.Current.Open(path, Purpose.Read))
        {
            workbench.Load(source);
        }

        FileResult result = new(path, [.. compressors.Select(workbench.Measure)]);
        _results.Add(result);
        writer.Add(result);
    }
}
