using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Smz.Lab;

/// <summary>Figures 6 and 7 of Mochihashi and Sumita (2007) in one SVG picture.</summary>
internal static class OrdersPicture
{
    private const int Cell = 20;
    private const int LeftMargin = 110;
    private const int RightMargin = 20;
    private const int TopMargin = 40;
    private const int BottomMargin = 50;
    private const int LeastRows = 5;
    private const int LeastWidth = 520;
    private const int HistogramHeight = 280;
    private const int PixelsPerLetter = 7;
    private const int LongestLabel = 20;

    /// <summary>The square for a smaller chance would be a speck, and is left out.</summary>
    private const double LeastVisible = 0.01;

    public static string Draw(IReadOnlyList<(string Symbol, double[] Posterior)> columns, int[] histogram)
    {
        string[] labels = [.. columns.Select(column => Shorten(column.Symbol))];
        int highest = columns.Max(column => Array.FindLastIndex(column.Posterior, chance => chance >= LeastVisible));
        int rows = Math.Max(LeastRows, highest + 1);
        int longest = labels.Max(label => label.Length);
        bool upright = longest <= 2;
        int labelHeight = Cell + (upright ? 0 : longest * PixelsPerLetter);
        int width = Math.Max(LeastWidth, LeftMargin + (columns.Count * Cell) + RightMargin);
        int height = TopMargin + (rows * Cell) + labelHeight;

        int across = (width - LeftMargin - RightMargin) / Cell;
        PlotModel hinton = Hinton([.. columns.Select(column => column.Posterior)], labels, across, rows, upright);
        PlotModel bars = Histogram(histogram);
        hinton.Padding = bars.Padding = new OxyThickness(0);
        bars.PlotMargins = new OxyThickness(LeftMargin, TopMargin, RightMargin, BottomMargin);
        hinton.PlotMargins = new OxyThickness(LeftMargin, TopMargin, RightMargin, labelHeight);
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height + HistogramHeight}">
            {hinton.ToSvg("hinton", width, height)}
            {Heading("The chance of each symbol's Markov order, as an area", 0)}
            <g transform="translate(0 {height})">{bars.ToSvg("histogram", width, HistogramHeight)}</g>
            {Heading("Sampled orders in the whole text", height)}
            </svg>

            """;
    }

    private static string Heading(string text, int top) =>
        $"""<text x="{LeftMargin}" y="{top + TopMargin - 12}" style="font: bold 14px Arial, sans-serif">{text}</text>""";

    private static string Shorten(string label) =>
        label.Length <= LongestLabel ? label : $"{string.Concat(label.EnumerateRunes().Take(LongestLabel - 1))}…";

    private static PlotModel Hinton(double[][] posteriors, string[] labels, int across, int rows, bool upright)
    {
        LinearAxis symbols = Steps(null, across);
        symbols.Angle = upright ? 0 : -90;

        // OxyPlot reads ^{ and _{ as the start of a superscript or subscript, which an invisible joiner prevents.
        symbols.LabelFormatter = x => labels.ElementAtOrDefault((int)Math.Round(x))?.Replace("{", "\u2060{") ?? "";
        RectangleBarSeries squares = new() { FillColor = Plots.Ink, StrokeThickness = 0 };
        for (int x = 0; x < posteriors.Length; x++)
        {
            foreach ((int order, double chance) in posteriors[x].Index().Where(cell => cell.Item >= LeastVisible))
            {
                double half = 0.48 * Math.Sqrt(chance);
                squares.Items.Add(new RectangleBarItem(x - half, order - half, x + half, order + half));
            }
        }

        PlotModel plot = Plots.New(symbols, Steps("Markov order", rows));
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
        PlotModel plot = Plots.New(orders, Plots.Amounts("symbols"));
        plot.Series.Add(bars);
        return plot;
    }

    private static LinearAxis Steps(string? title, int count) =>
        new() { Title = title, Minimum = -0.5, Maximum = count - 0.5, MajorStep = 1, MinorStep = 1, TickStyle = TickStyle.None };
}
