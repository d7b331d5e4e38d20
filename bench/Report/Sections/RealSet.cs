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

    /// <summary>The best fast program for each file that has one. They go by suffixes, so a shell renames the file.</summary>
    private static readonly Dictionary<string, Peer> Specialists = new()
    {
        ["guitar.wav"] = Through("flac -8", ".flac", ".wav", "flac -8 --no-padding --no-seektable a.wav", "flac -d a.flac"),
        ["speech.wav"] = Through("wavpack -hhx4", ".wv", ".wav", "wavpack -hhx4 a.wav", "wvunpack a.wv"),
        ["astronaut.ppm"] = Through("cjxl -e 8", ".jxl", ".ppm", "cjxl -d 0 -e 8 a.ppm a.jxl", "djxl a.jxl a.ppm"),
    };

    /// <summary>Sizes alone, so the machine need not be idle.</summary>
    public static string Sizes(Run run)
    {
        Peer[] programs = [Peer.All.Single(peer => peer.Programs[0] == "xz"), LongZstd, Peer.Zpaq];
        Table table = new(["file", "bytes", .. programs.Select(peer => peer.Name), "smz -6", "specialist"]);
        programs = [.. programs, run.Smz("-6")];
        Input[] longestFirst = [.. run.Inputs.Real.OrderByDescending(file => file.Bytes.Length)];
        Array.ForEach(programs[..^1], peer => run.MeasureSizes(peer, longestFirst));
        foreach (Input file in run.Inputs.Real)
        {
            // A trial run cuts the files short, and the specialists refuse them then.
            Peer? specialist = run.Inputs.Scaled(100) == 100 ? Specialists.GetValueOrDefault(file.Name) : null;
            long[] sizes =
                [.. programs.Append(specialist).OfType<Peer>().Select(peer => run.Measure(peer, file).CompressedBytes)];
            string[] cells = [.. sizes.Select(size => size == sizes.Min() ? $"**{size:N0}**" : $"{size:N0}")];
            table.Add(
            [
                file.Name,
                Format.Number(file.Bytes.Length, Format.Count),
                .. cells[..programs.Length],
                specialist is null ? "" : $"{cells[^1]} (`{specialist.Name}`)",
            ]);
        }

        return table.ToString();
    }

    public static string Costs(Run run)
    {
        Table table = new(["file", .. Result.CostHeadings]);
        foreach (Input file in run.Inputs.Real)
        {
            table.Add([file.Name, .. run.Measure(run.Smz("-6"), file).CostCells]);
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

    private static Peer Through(string name, string suffix, string plain, string compress, string decompress) => new(
        name,
        ["sh"],
        suffix,
        $"-c \"ln input a{plain} && {compress} && rm a{plain} && mv a{suffix} input{suffix}\"",
        $"-c \"mv input{suffix} a{suffix} && {decompress} && mv a{plain} input\"");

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
