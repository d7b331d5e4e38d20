using System.Buffers;
using System.Net;
using System.Text;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using Smz.Codec;

namespace Smz.Lab;

/// <summary>One HTML page that needs no other file. It has no script, and its policy forbids any.</summary>
internal static class ExplainPage
{
    private const int Width = 900;
    private const int CurveHeight = 200;
    private const string StretchColour = "#fd8d3c";

    /// <summary>The text is cut into blocks of about this many bytes, and the browser lays out only those in view.</summary>
    private const int BlockLength = 4000;

    /// <summary>From white to red, darker at each step, so that the order shows without colour vision too.</summary>
    private static readonly (double LeastBits, string Colour)[] Shades =
    [
        (0, "#fff"), (0.5, "#fff7d1"), (1, "#feeaa1"), (2, "#fed675"),
        (4, "#feb24c"), (6, "#fd8d3c"), (8, "#f9603a"), (12, "#e8392c"),
    ];

    public static string Write(string name, ByteCosts costs)
    {
        int length = costs.Bytes.Length;
        string title = WebUtility.HtmlEncode(name);
        string cut = $"<p>The first {costs.Shown.Length:N0} bytes are shown (--show sets how many).</p>";
        string curve = Curve(costs).ToSvg("curve", Width, CurveHeight);
        string key = string.Join(' ', Shades.Select((shade, i) => $"<span class=\"c{i}\">{shade.LeastBits}+</span>"));
        key += costs.File is null ? "" : """ <span class="copied">copied</span> <span class="stored">stored</span>""";
        string coder = costs.File is null ? "the sequence memoizer" : $"smz -{costs.File.Level}";
        return $$"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{{title}}: what each byte costs</title>
            <style>
            body { max-width: {{Width}}px; margin: 1.2em auto 4em; padding: 0 1em }
            html { font: 15px/1.4 Arial, sans-serif; color: #111; background: #fff }
            h1 { font-size: 1.3em; margin: 0; overflow-wrap: anywhere }
            p { margin: .5em 0 }
            figure { margin: 0; overflow-x: auto }
            figcaption { font-size: 13px; text-align: right }
            .stretch { color: {{StretchColour}} }
            .mean { color: #{{Plots.Ink.ToUint() & 0xFFFFFF:x6}}; margin-left: 1em }
            table { border-collapse: collapse; margin: .5em 0 }
            th, td { padding: .1em 0 .1em 2em; text-align: right; border-bottom: 1px solid #ddd }
            th:first-child, td:first-child { padding-left: 0; text-align: left }
            .copied { background: #d6e8f7 }
            .stored { background: #ddd }
            #key span { padding: .1em .6em; border: 1px solid #ccc }
            #text { font: 15px/1.5 monospace; white-space: pre-wrap; overflow-wrap: anywhere }
            #text div { content-visibility: auto; contain-intrinsic-size: auto 1200px }
            #text span:hover { outline: 2px solid #111 }
            #text .line::before { content: "↵"; opacity: .5 }
            #text .code { text-decoration: underline dotted }
            {{string.Join('\n', Shades.Select((shade, i) => $".c{i} {{ background: {shade.Colour} }}"))}}
            </style>
            </head>
            <body>
            <h1>{{title}}</h1>
            <p>{{length:N0}} bytes cost {{Math.Ceiling(costs.TotalBits / 8):N0}} bytes under {{coder}}:
            {{costs.TotalBits / length:F3}} bits per byte.</p>
            {{(costs.File is null ? "" : Account(costs.File, costs.TotalBits))}}
            <figure>
            <figcaption><b class="stretch">━</b> each stretch of the file <b class="mean">━</b> the mean so far</figcaption>
            {{curve}}
            </figure>
            <p id="key">Bits: {{key}} Point at a character for its cost and its context length.</p>
            {{(costs.Shown.Length < length ? cut : "")}}
            <div id="text">{{Text(costs)}}</div>
            </body>
            </html>

            """;
    }

    /// <summary>Where the bytes of the compressed file go.</summary>
    private static string Account(CompressedFile file, double totalBits)
    {
        static string Row(string what, int? read, double written) =>
            $"<tr><td>{what}</td><td>{read:N0}</td><td>{written:N0}</td></tr>\n";
        int explained = file.Explanation.CompressedLength;
        string unpacking = file.Length == explained
            ? ""
            : $" This page shows the {explained:N0} bytes that it takes without unpacking: a packed byte has no cost of its own.";
        return $"""
            <p>smz -{file.Level} writes a file of {file.Length:N0} bytes.{unpacking}</p>
            <table>
            <tr><th>treated as</th><th>bytes in</th><th>bytes out</th></tr>
            {string.Concat(file.Treatments().Select(part => Row(part.Treatment, part.In, part.Out)))}
            {Row("headers and checks", null, explained - (totalBits / 8))}
            </table>
            """;
    }

    /// <summary>The class that colours a character, and what pointing at it tells.</summary>
    private static (string Colour, string Hover) Describe(ByteCost first, double bits, bool namesTreatment)
    {
        if (first.Recipe is null)
        {
            return (CompressedFile.TreatmentOf(first), $"{bits:F2} bits, {CompressedFile.TreatmentOf(first)}");
        }

        string treatment = namesTreatment ? $", as {CompressedFile.TreatmentOf(first)}" : "";
        int shade = Math.Max(0, Array.FindLastIndex(Shades, shade => bits >= shade.LeastBits));
        return ($"c{shade}", $"{bits:F2} bits, context {first.ContextLength}{treatment}");
    }

    private static StringBuilder Text(ByteCosts costs)
    {
        StringBuilder html = new("<div>");
        for (int offset = 0, blockStart = 0, length; offset < costs.Shown.Length; offset += length)
        {
            ReadOnlySpan<byte> rest = costs.Bytes.AsSpan(offset..costs.Shown.Length);
            bool valid = Rune.DecodeFromUtf8(rest, out Rune character, out length) == OperationStatus.Done;
            double bits = costs.Shown[offset..(offset + length)].Sum(cost => cost.Bits);
            (string style, string text) = character.Value switch
            {
                '\n' => (" line", "\n"),
                not '\t' when !valid || Rune.IsControl(character) => (" code", Codes(rest[..length])),
                _ => ("", WebUtility.HtmlEncode(character.ToString())),
            };
            (string colour, string hover) = Describe(costs.Shown[offset], bits, costs.File is not null);
            html.Append(null, $"<span class=\"{colour}{style}\" title=\"{hover}\">{text}</span>");
            if (offset - blockStart >= (character.Value == '\n' ? BlockLength : 5 * BlockLength))
            {
                html.Append("</div><div>");
                blockStart = offset;
            }
        }

        return html.Append("</div>");
    }

    private static string Codes(ReadOnlySpan<byte> bytes) => string.Concat(bytes.ToArray().Select(value => $@"\x{value:X2}"));

    private static PlotModel Curve(ByteCosts costs)
    {
        LineSeries here = new() { Color = OxyColor.Parse(StretchColour), StrokeThickness = 1.5 };
        LineSeries soFar = new() { Color = Plots.Ink };
        (int End, double Bits) before = default;
        foreach ((int end, double bits) in costs.Stretches)
        {
            here.Points.Add(new DataPoint((before.End + end) / 2.0, (bits - before.Bits) / (end - before.End)));
            soFar.Points.Add(new DataPoint(end, bits / end));
            before = (end, bits);
        }

        // A line through a single point would not show.
        here.MarkerType = soFar.MarkerType = costs.Stretches.Count == 1 ? MarkerType.Circle : MarkerType.None;
        LinearAxis offsets = new() { Title = "bytes read", Minimum = 0, StringFormat = "#,0", MinimumMajorStep = 1 };
        PlotModel plot = Plots.New(offsets, Plots.Amounts("bits per byte"));
        plot.Series.Add(here);
        plot.Series.Add(soFar);
        return plot;
    }
}
