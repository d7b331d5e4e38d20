using System.Globalization;
using System.Text;

namespace Smz.Lab;

/// <summary>Tab-separated rows that R, pandas and spreadsheets read with their default settings.</summary>
internal sealed class Tsv(Stream stream)
{
    public void WriteRow(params IEnumerable<object> cells) =>
        stream.Write(Encoding.UTF8.GetBytes($"{string.Join('\t', cells.Select(Format))}\n"));

    private static string Format(object cell) => cell switch
    {
        double number => number.ToString("F6", CultureInfo.InvariantCulture),
        string text when text.AsSpan().ContainsAny("\"\t\r\n") => $"\"{text.Replace("\"", "\"\"")}\"",
        _ => $"{cell}",
    };
}
