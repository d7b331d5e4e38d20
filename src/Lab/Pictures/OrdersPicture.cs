using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Smz.Lab;

/// <summary>Figures 6 and 7 of Mochihashi and Sumita (2007) in one SVG picture.</summary>
internal static class OrdersPicture
{
    private const int Cell = 20;
    private const int LeftMargin = 80;
    private const int RightMargin = 20;
    private const int TopMargin = 40;
    private const int LeastWidth = 520;
    private const int HistogramHeight = 280;
    private const int PixelsPerLetter = 7;
    private const int LongestLabel = 20;

    /// <summary>Orders that no symbol gives this much chance would be empty rows.</summary>
    private const double LeastVisible = 0.01;

    public static string Draw(IReadOnlyList<(string Symbol, double[] Posterior)> columns, int[] histogram)
    {
        string[] labels = [.. columns.Select(column => Shorten(column.Symbol))];
        int rows = 1 + columns.Max(column => Array.FindLastIndex(column.Posterior, chance => chance >= LeastVisible));
        int longest = labels.Max(label => label.Length);
        int bottomMargin = 25 + (longest > 2 ? longest * PixelsPerLetter : 0);
        int width = Math.Max(LeastWidth, LeftMargin + (columns.Count * Cell) + RightMargin);
        int height = TopMargin + (Math.Max(rows, 5) * Cell) + bottomMargin;

        PlotModel hinton = Hinton(columns, labels, (width - LeftMargin - RightMargin) / Cell, Math.Max(rows, 5), upright: longest <= 2);
        hinton.Padding = new OxyThickness(0);
        hinton.PlotMargins = new OxyThickness(LeftMargin, TopMargin, RightMargin, bottomMargin);
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height + HistogramHeight}">
            {hinton.ToSvg(width, height)}
            <text x="{width / 2}" y="25" text-anchor="middle" font-family="Arial, sans-serif" font-size="14" font-weight="bold">The chance of each symbol's Markov order, as an area</text>
            <g transform="translate(0 {height})">{Histogram(histogram).ToSvg(width, HistogramHeight)}</g>
            </svg>

            """;
    }

    private static string Shorten(string label) =>
        label.Length <= LongestLabel ? label : $"{string.Concat(label.EnumerateRunes().Take(LongestLabel - 1))}…";

    private static PlotModel Hinton(IReadOnlyList<(string, double[] Posterior)> columns, string[] labels, int across, int rows, bool upright)
    {
        LinearAxis symbols = Steps(null, across);
        symbols.Angle = upright ? 0 : -90;

        // OxyPlot reads ^{ and _{ as the start of a superscript or subscript, which an invisible joiner prevents.
        symbols.LabelFormatter = x => labels.ElementAtOrDefault((int)Math.Round(x))?.Replace("{", "\u2060{") ?? "";
        RectangleBarSeries squares = new() { FillColor = Plots.Ink, StrokeThickness = 0 };
        for (int x = 0; x < columns.Count; x++)
        {
            foreach ((int order, double chance) in columns[x].Posterior.Take(rows).Index())
            {
                double half = 0.48 * Math.Sqrt(chance);
                squares.Items.Add(new RectangleBarItem(x - half, order - half, x + half, order + half));
            }
        }

        PlotModel plot = Plots.New(null, symbols, Steps("Markov order", rows));
        plot.Series.Add(squares);
        return plot;
    }

    private static PlotModel Histogram(int[] counts)
    {
        RectangleBarSeries bars = new() { FillColor = Plots.Ink, StrokeThickness = 0 };
        foreach ((int order, int count) in counts.Index())
        {
            bars.Items.Add(new RectangleBarItem(order - 0.4, 0, order + 0.4, count));
        }

        LinearAxis orders = Steps("Markov order (0 uses no context)", counts.Length);
        orders.MajorStep = 1 + (counts.Length / 25);
        PlotModel plot = Plots.New("Sampled orders in the whole text", orders, Plots.Amounts("symbols"));
        plot.Series.Add(bars);
        return plot;
    }

    private static LinearAxis Steps(string? title, int count) =>
        new() { Title = title, Minimum = -0.5, Maximum = count - 0.5, MajorStep = 1, MinorStep = 1, TickStyle = TickStyle.None };
}
