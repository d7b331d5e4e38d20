namespace Smz.Report;

/// <summary>The pages of the manual in which each table stands between a pair of comments that name it.</summary>
internal sealed class Page(string folder)
{
    public static IReadOnlyList<string> FileNames { get; } = ["benchmarks.md", "models.md"];

    public string ChartPath => Path.Combine(Directory.CreateDirectory(Path.Combine(folder, "images")).FullName, "size-speed.svg");

    public void Replace(string section, string content)
    {
        string begin = $"<!-- begin {section} -->", end = $"<!-- end {section} -->";
        foreach (string path in FileNames.Select(name => Path.Combine(folder, name)))
        {
            string text = File.ReadAllText(path);
            int from = text.IndexOf(begin, StringComparison.Ordinal), to = text.IndexOf(end, StringComparison.Ordinal);
            if (from >= 0 && to > from)
            {
                File.WriteAllText(path, $"{text[..from]}{begin}\n\n{content}\n{text[to..]}");
                return;
            }
        }

        throw new InvalidDataException($"no page in {folder} has the markers {begin} and {end}");
    }
}
