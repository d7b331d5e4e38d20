namespace Smz.Report.Sections;

/// <summary>The ordinary build and the native one.</summary>
internal static class BuildComparison
{
    private const int Repeats = 21;

    public static string Startup(Run run)
    {
        Input tiny = new("tiny", Samples.Text(100));
        File.WriteAllBytes(Path.Combine(run.Folder, Peer.Input), tiny.Bytes);
        TargetTable table = new();
        AddRows("Ordinary build", run.OrdinaryBuild, mostMilliseconds: 150);
        AddRows("Native build", run.NativeBuild, mostMilliseconds: 15);
        return table.ToString();

        void AddRows(string name, string build, int mostMilliseconds)
        {
            // To standard output, or the time would be mostly the disk's, for syncing.
            Peer smz = run.Smz("-6", threads: 0, build);
            ProgramCompressor program = new(smz with { Compress = "-c input", Decompress = "-dc input.smz" }, build);
            Shell.Run("""cd "$1"; "$2" -kf input""", run.Folder, build);
            table.AtMost($"{name}: compressing", Median(program.Compress, run.Folder), mostMilliseconds, Format.Milliseconds);
            table.AtMost($"{name}: decompressing", Median(program.Decompress, run.Folder), mostMilliseconds, Format.Milliseconds);
            table.AtMost($"{name}: peak memory", run.Measure(smz, tiny).PeakMiB, 60, Format.Memory);
        }
    }

    public static string Speed(Run run)
    {
        Result ordinary = run.Measure(run.Smz("-6"), run.Inputs.Silesia);
        Result native = run.Measure(run.Smz("-6", build: run.NativeBuild), run.Inputs.Silesia);
        TargetTable table = new();
        table.SpeedAtLeast("Native build against the ordinary one", native, ordinary, 0.9);
        return table.ToString();
    }

    private static double Median(Action<string> work, string folder) =>
        Enumerable.Range(0, Repeats).Select(_ => Workbench.Time(work, folder)).Order().ElementAt(Repeats / 2).TotalMilliseconds;
}
