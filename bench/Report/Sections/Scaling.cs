namespace Smz.Report.Sections;

/// <summary>What more threads and more input do.</summary>
internal static class Scaling
{
    private const int ThreadsBlockSize = 4 << 20;

    public static string Threads(Run run)
    {
        Input text = run.Inputs.Text(4 * ThreadsBlockSize);
        string flags = $"-6 --block-size={run.Inputs.Scaled(ThreadsBlockSize)}";
        Result one = run.Measure(run.Smz(flags), text), two = run.Measure(run.Smz(flags, threads: 2), text);

        Table figures = new(["threads", "bytes", .. Result.CostHeadings, "gain, compressing", "gain, decompressing"]);
        figures.Add(["1", $"{one.CompressedBytes:N0}", .. one.CostCells, "", ""]);
        figures.Add(["2", $"{two.CompressedBytes:N0}", .. two.CostCells, .. two.SpeedsAgainst(one)]);
        return figures.ToString();
    }

    public static string Pipe(Run run)
    {
        Result small = ThroughPipe(run, run.Inputs.NovelText(30_000_000));
        Result large = ThroughPipe(run, run.Inputs.NovelText(300_000_000));

        Table figures = new(["input", .. Result.CostHeadings]);
        figures.Add([$"{small.Bytes / 1e6} MB", .. small.CostCells]);
        figures.Add([$"{large.Bytes / 1e6} MB", .. large.CostCells]);
        return figures.ToString();
    }

    /// <summary>Each end waits for the other at times, so its time is CPU time.</summary>
    private static Result ThroughPipe(Run run, Input input)
    {
        string file = Path.Combine(run.Folder, "piped"), compressLog = $"{file}.compress", decompressLog = $"{file}.decompress";
        File.WriteAllBytes(file, input.Bytes);
        long compressedBytes = Convert.ToInt64(
            Shell.Run(
                $"""
                trap 'rm -f "$1" "$1.smz"' EXIT
                rm -f "{compressLog}" "{decompressLog}"
                cat "$1" | "$2" {Shell.LogTo(compressLog)} "$3" -1 -T 1 | tee "$1.smz" |
                  "$2" {Shell.LogTo(decompressLog)} "$3" -d -T 1 | cmp - "$1"
                wc -c <"$1.smz"
                """,
                file,
                Shell.GnuTime,
                run.OrdinaryBuild),
            provider: null);

        (TimeSpan Cpu, double PeakMiB) compress = Shell.ReadLog(compressLog), decompress = Shell.ReadLog(decompressLog);
        Measurement measurement = new(input.Bytes.Length, compressedBytes, compress.Cpu, decompress.Cpu);
        return new([measurement], Math.Max(compress.PeakMiB, decompress.PeakMiB));
    }
}
