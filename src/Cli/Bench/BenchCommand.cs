using Smz.Codec;

namespace Smz.Cli.Bench;

/// <summary><c>smz --bench</c>: measures smz beside other compressors on the user's files, and checks each round trip.</summary>
internal sealed class BenchCommand
{
    private readonly IReadOnlyList<ICompressor> _compressors;
    private readonly Workbench _workbench;
    private readonly IReport _report;
    private readonly TextWriter _errors;
    private readonly List<FileResult> _results = [];
    private bool _failed;

    private BenchCommand(IReadOnlyList<ICompressor> compressors, Workbench workbench, IReport report, TextWriter errors) =>
        (_compressors, _workbench, _report, _errors) = (compressors, workbench, report, errors);

    /// <returns>The exit code: 0, or 1 if anything could not be measured.</returns>
    public static int Run(
        IReadOnlyList<string> paths, string? against, bool json, SmzCompressionOptions options, TextWriter output, TextWriter errors)
    {
        if (paths.Count == 0)
        {
            errors.WriteLine("smz: --bench needs a file or folder to measure");
            return 1;
        }

        try
        {
            List<ICompressor> compressors = Lineup.Choose(options, against, errors);
            using Workbench workbench = new();
            IReport report = json ? new JsonReport(compressors, output) : new TextReport(compressors, output);
            return new BenchCommand(compressors, workbench, report, errors).MeasureAll(paths);
        }
        catch (FormatException e)
        {
            errors.WriteLine($"smz: {e.Message}");
            return 1;
        }
    }

    private int MeasureAll(IReadOnlyList<string> paths)
    {
        foreach (string path in paths)
        {
            Visit(path);
        }

        _report.Finish(_results);
        if (_results.Count == 0 && !_failed)
        {
            Fail("--bench", "found no files to measure");
        }

        return _failed ? 1 : 0;
    }

    private void Visit(string path)
    {
        if (Directory.Exists(path))
        {
            foreach (string entry in Attempt(path, () => Entries(path)) ?? [])
            {
                Visit(entry);
            }
        }
        else if (Attempt(path, () => Measure(path)) is FileResult result)
        {
            _results.Add(result);
            _report.Add(result);
        }
    }

    private static string[] Entries(string folder) =>
        [.. Directory.EnumerateFileSystemEntries(folder).Where(entry => new FileInfo(entry).LinkTarget is null).Order(StringComparer.Ordinal)];

    /// <summary>Null if any compressor fails: the totals would no longer be over the same files.</summary>
    private FileResult? Measure(string path)
    {
        using (FileStream source = File.OpenRead(path))
        {
            _workbench.Load(source);
        }

        List<Measurement> measurements = [];
        foreach (ICompressor compressor in _compressors)
        {
            if (Attempt($"{path}: {compressor.Name}", () => (Measurement?)_workbench.Measure(compressor)) is not Measurement one)
            {
                return null;
            }

            measurements.Add(one);
        }

        return new(path, measurements);
    }

    private T? Attempt<T>(string subject, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            Fail(subject, e.Message);
            return default;
        }
    }

    private void Fail(string subject, string cause)
    {
        _errors.WriteLine($"smz: {subject}: {cause}");
        _failed = true;
    }
}
