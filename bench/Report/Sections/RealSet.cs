using System.Formats.Tar;

namespace Smz.Report.Sections;

/// <summary>Files of the kinds that people archive, and what the stages before the model do for them.</summary>
internal static class RealSet
{
    private const int FirstVersion = 24_328_704;
    private const int Blocks = 12;
    private const int RangeLength = 100_000;

    private static readonly Peer LongZstd =
        new("zstd -3 --long", ["zstd"], ".zst", "-3 --long -q -T1 input", "-d --long -q input.zst");

    public static string Files(Run run)
    {
        Peer[] peers = [Peer.All.Single(peer => peer.Programs[0] == "xz"), LongZstd];
        Table table = new(["file", "bytes", .. peers.Select(peer => peer.Name), "smz -6", .. Result.CostHeadings]);
        Array.ForEach(peers, peer => run.MeasureSizes(peer, run.Inputs.Real));
        foreach (Input file in run.Inputs.Real)
        {
            Result[] results = [.. peers.Append(run.Smz("-6")).Select(program => run.Measure(program, file))];
            long least = results.Min(result => result.CompressedBytes);
            table.Add(
            [
                file.Name,
                Format.Number(file.Bytes.Length, Format.Count),
                .. results.Select(result => result.CompressedBytes)
                    .Select(size => size == least ? $"**{size:N0}**" : $"{size:N0}"),
                .. results[^1].CostCells,
            ]);
        }

        return table.ToString();
    }

    public static string Archives(Run run)
    {
        Peer smz = run.Smz("-6");
        Input versions = run.Inputs.Real.Single(file => file.Name == "versions.tar");
        Input mixed = run.Inputs.Real.Single(file => file.Name == "mixed.tar");
        Measurement all = run.Measure(smz, versions).Files[0];
        Measurement first =
            run.Measure(smz, new Input("first version", versions.Bytes[..run.Inputs.Scaled(FirstVersion)])).Files[0];
        double growth =
            (double)run.Measure(smz, mixed).CompressedBytes / run.MeasureSizes(smz, [.. Members(mixed)]).CompressedBytes;

        Table table = new("", "ratio");
        table.Add("versions.tar against its first version, time to compress", Times(all.CompressTime / first.CompressTime));
        table.Add("The same, to decompress", Times(all.DecompressTime / first.DecompressTime));
        table.Add("mixed.tar against its files alone, size", Format.Number(growth, "0.000 ×"));
        table.Add("The slowest 100 KB range of text in 12 blocks against all of it, time", Times(SlowestRange(run)));
        return table.ToString();
    }

    private static string Times(double ratio) => Format.Number(ratio, Format.Times);

    private static List<Input> Members(Input archive)
    {
        List<Input> members = [];
        try
        {
            using TarReader reader = new(new MemoryStream(archive.Bytes));
            while (reader.GetNextEntry() is { } entry)
            {
                byte[] bytes = new byte[entry.Length];
                entry.DataStream?.ReadExactly(bytes);
                members.AddRange(bytes.Length > 0 ? [new($"member {entry.Name}", bytes)] : []);
            }
        }
        catch (EndOfStreamException)
        {
            // A trial run has only the start of the archive.
            members.Add(archive);
        }

        return members;
    }

    /// <summary>
    /// Each range lies across the end of a block, so that all of that block and some of the next must be decoded.
    /// </summary>
    private static double SlowestRange(Run run)
    {
        (int block, int length) = (run.Inputs.Scaled(1 << 20), run.Inputs.Scaled(RangeLength));
        string file = Path.Combine(run.Folder, "ranges");
        File.WriteAllBytes(file, run.Inputs.Text((Blocks << 20) - (1 << 18)).Bytes);
        Shell.Run("""  "$1" -kf --block-size="$3" "$2" """, run.OrdinaryBuild, file, $"{block}");
        TimeSpan whole = Time("""  "$1" -dc -T 1 "$2.smz" | cmp - "$2" """);
        return Enumerable.Range(1, Blocks - 1).Select(number => (number * block) - (length / 2)).Max(start =>
            Time($"""  "$1" -dc --range {start}:{length} "$2.smz" | cmp -n {length} - "$2" 0 {start}""")) / whole;

        TimeSpan Time(string script) => Workbench.Time(_ => Shell.Run(script, run.OrdinaryBuild, file), run.Folder);
    }
}
