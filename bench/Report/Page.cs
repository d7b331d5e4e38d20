namespace Smz.Report;

/// <summary>benchmarks.md, in which each table stands between a pair of comments that name it.</summary>
internal sealed class Page(string folder)
{
    public const string FileName = "benchmarks.md";

    public string ChartPath => Path.Combine(Directory.CreateDirectory(Path.Combine(folder, "images")).FullName, "size-speed.svg");

    public void Replace(string section, string content)
    {
        string path = Path.Combine(folder, FileName), text = File.ReadAllText(path);
        string begin = $"<!-- begin {section} -->", end = $"<!-- end {section} -->";
        int from = text.IndexOf(begin, StringComparison.Ordinal), to = text.IndexOf(end, StringComparison.Ordinal);
        if (from < 0 || to < from)
        {
            throw new InvalidDataException($"{path} lacks the markers {begin} and {end}");
        }

        File.WriteAllText(path, $"{text[..from]}{begin}\n\n{content}\n{text[to..]}");
    }
}
