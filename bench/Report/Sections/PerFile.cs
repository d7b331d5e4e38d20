namespace Smz.Report.Sections;

/// <summary>Each file's compressed size, with the smallest in bold.</summary>
internal static class PerFile
{
    public static string Measure(Run run)
    {
        Peer[] programs = [Peer.Gzip, run.Smz("--model=sm"), run.Smz("-6"), run.Smz("-9"), Peer.Zpaq];
        long[][] columns = [.. programs.Select(program => Scorecard.Of(run, program).FileSizes)];

        Table table = new(["file", "bytes", .. programs.Select(program => program.Name), "-9 against zpaq"]);
        foreach ((int row, Input file) in Scorecard.Files(run).Index())
        {
            long[] sizes = [.. columns.Select(column => column[row])];
            table.Add(
            [
                file.Name,
                Format.Number(file.Bytes.Length, Format.Count),
                .. sizes.Select(size => size == sizes.Min() ? $"**{size:N0}**" : $"{size:N0}"),
                Format.Number(((double)sizes[^2] / sizes[^1]) - 1, "+0.0%;-0.0%"),
            ]);
        }

        return table.ToString();
    }
}
