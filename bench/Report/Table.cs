namespace Smz.Report;

/// <summary>A Markdown table: a column of names, then columns of figures.</summary>
internal sealed class Table(params string[] headings)
{
    private readonly List<string[]> _rows = [headings, [.. headings.Select((_, i) => i == 0 ? "---" : "--:")]];

    public void Add(params string[] cells) => _rows.Add(cells);

    public override string ToString() => string.Concat(_rows.Select(cells => $"| {string.Join(" | ", cells)} |\n"));
}
