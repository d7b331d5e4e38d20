namespace Smz.Report.Sections;

/// <summary>The ordinary build and the native one: on a tiny file, and on silesia.</summary>
internal static class BuildComparison
{
    private const int Repeats = 21;

    public static string Measure(Run run)
    {
        Input tiny = new("tiny", Samples.Text(100));
        File.WriteAllBytes(Path.Combine(run.Folder, Peer.Input), tiny.Bytes);
        Table table =
            new(["build", "tiny file: compress", "decompress", "peak memory", "silesia: compress", "decompress", "peak memory"]);
        AddRow("Ordinary", run.OrdinaryBuild);
        AddRow("Native", run.NativeBuild);
        return table.ToString();

        void AddRow(string name, string build)
        {
            // To standard output, or the time would be mostly the disk's, for syncing.
            Peer smz = run.Smz("-6", threads: 0, build);
            ProgramCompressor program = new(smz with { Compress = "-c input", Decompress = "-dc input.smz" }, build);
            Shell.Run("""cd "$1"; "$2" -kf input""", run.Folder, build);
            table.Add(
            [
                name,
                Median(program.Compress, run.Folder),
                Median(program.Decompress, run.Folder),
                Format.Number(run.Measure(smz, tiny).PeakMiB, Format.Memory),
                .. run.Measure(run.Smz("-6", build: build), run.Inputs.Silesia).CostCells,
            ]);
        }
    }

    private static string Median(Action<string> work, string folder) => Format.Number(
        Enumerable.Range(0, Repeats).Select(_ => Workbench.Time(work, folder)).Order().ElementAt(Repeats / 2).TotalMilliseconds,
        Format.Milliseconds);
}
