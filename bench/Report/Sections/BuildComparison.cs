namespace Smz.Report.Sections;

/// <summary>The ordinary build and the native one.</summary>
internal static class BuildComparison
{
    private const int Repeats = 21;

    public static string Startup(Run run)
    {
        Input tiny = new("tiny", Samples.Text(100));
        TargetTable table = new();
        foreach ((string name, string build) in new[] { ("Ordinary build", run.OrdinaryBuild), ("Native build", run.NativeBuild) })
        {
            Peer smz = run.Smz("-6", threads: 0, build);
            using Workbench workbench = new();
            workbench.Load(new MemoryStream(tiny.Bytes));
            Measurement[] runs = [.. Enumerable.Range(0, Repeats).Select(_ => workbench.Measure(new ProgramCompressor(smz, build)))];

            double limit = build == run.NativeBuild ? 15 : 150;
            table.AtMost($"{name}: compressing", Median(runs.Select(one => one.CompressTime)), limit, Format.Milliseconds);
            table.AtMost($"{name}: decompressing", Median(runs.Select(one => one.DecompressTime)), limit, Format.Milliseconds);
            table.AtMost($"{name}: peak memory", run.Measure(smz, tiny).PeakMiB, 60, Format.Memory);
        }

        return table.ToString();
    }

    public static string Speed(Run run)
    {
        Result ordinary = run.Measure(run.Smz("-6"), run.Inputs.Silesia);
        Result native = run.Measure(run.Smz("-6", build: run.NativeBuild), run.Inputs.Silesia);
        TargetTable table = new();
        table.SpeedAtLeast("Native build against the ordinary one", native, ordinary, 0.9);
        return table.ToString();
    }

    private static double Median(IEnumerable<TimeSpan> times) => times.Order().ElementAt(Repeats / 2).TotalMilliseconds;
}
