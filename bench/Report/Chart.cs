using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Smz.Report;

/// <summary>Size against speed on silesia, for smz's levels and the peers.</summary>
internal static class Chart
{
    // A fixed margin around the points leaves room for their labels.
    private const double SpeedMargin = 1.6;

    private static readonly OxyColor SmzColor = OxyColor.Parse("#0b62c4"), PeerColor = OxyColor.Parse("#555555");

    public static void Draw(Scorecard[] levels, Scorecard[] peers, string path)
    {
        PlotModel plot = new()
        {
            Subtitle = $"Four Silesia files ({levels[0].Silesia.Bytes / 1e6:F1} MB), one thread. Down and to the right is better.",
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 13,
            Background = OxyColors.White,
            PlotAreaBorderColor = OxyColors.LightGray,
        };
        double[] speeds = [.. levels.Concat(peers).Select(card => card.Silesia.CompressSpeed)];
        plot.Axes.Add(Gridded(new LogarithmicAxis
        {
            Position = AxisPosition.Bottom,
            Title = "compression speed, MB/s",
            Minimum = speeds.Min() / SpeedMargin,
            Maximum = speeds.Max() * SpeedMargin,
        }));
        plot.Axes.Add(Gridded(new LinearAxis { Title = "compressed size, MB", MinimumPadding = 0.1, MaximumPadding = 0.1 }));
        AddPoints(plot, peers, PeerColor, LineStyle.None, VerticalAlignment.Bottom);
        AddPoints(plot, levels, SmzColor, LineStyle.Solid, VerticalAlignment.Top);

        using FileStream file = File.Create(path);
        new SvgExporter { Width = 800, Height = 500, UseVerticalTextAlignmentWorkaround = true }.Export(plot, file);
    }

    private static Axis Gridded(Axis axis)
    {
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, OxyColor.Parse("#e8e8e8"));
        axis.AxisTitleDistance = 10;
        return axis;
    }

    private static void AddPoints(PlotModel plot, Scorecard[] cards, OxyColor color, LineStyle line, VerticalAlignment anchor)
    {
        LineSeries series =
            new() { Color = color, LineStyle = line, MarkerType = MarkerType.Circle, MarkerFill = color, MarkerSize = 4 };
        plot.Series.Add(series);
        foreach (Scorecard card in cards)
        {
            DataPoint point = new(card.Silesia.CompressSpeed, card.Silesia.CompressedBytes / 1e6);
            series.Points.Add(point);
            plot.Annotations.Add(new TextAnnotation
            {
                Text = card.Name,
                TextPosition = point,
                TextColor = color,
                TextVerticalAlignment = anchor,
                TextHorizontalAlignment = anchor == VerticalAlignment.Top ? HorizontalAlignment.Left : HorizontalAlignment.Center,
                Offset = anchor == VerticalAlignment.Top ? new(4, 2) : new(0, -6),
                StrokeThickness = 0,
            });
        }
    }
}
