namespace Smz.Report.Sections;

/// <summary>Some levels beside the same ones of release 1, which is built from the repository's history.</summary>
internal static class FirstRelease
{
    public static string Measure(Run run)
    {
        Input[] repetitive =
        [
            .. run.Inputs.Silesia.Concat(run.Inputs.Everyday).Concat(run.Inputs.Real)
                .Where(file => file.Name is "xml" or "osdb" or "earthquakes.json" or "cluster.log" or "library.tar"),
        ];
        Table table = new("", "release 1, bytes", "now, bytes", "speed, compressing", "speed, decompressing");
        foreach (int level in (int[])[1, 2, 6, 9])
        {
            AddRow($"-{level}, silesia", level, run.Inputs.Silesia);
        }

        // Under other names, so that none of them is taken from a measurement that was made beside another.
        AddRow(
            "-6, markup, tables, logs and code", 6, [.. repetitive.Select(file => file with { Name = $"{file.Name}, alone" })]);
        return table.ToString();

        void AddRow(string name, int level, IReadOnlyList<Input> inputs)
        {
            Result first = run.Measure(run.Smz($"-{level}", build: run.FirstBuild), inputs);
            Result now = run.Measure(run.Smz($"-{level}"), inputs);
            table.Add([name, $"{first.CompressedBytes:N0}", $"{now.CompressedBytes:N0}", .. now.SpeedsAgainst(first)]);
        }
    }
}
