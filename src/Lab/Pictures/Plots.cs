using OxyPlot;
using OxyPlot.Axes;

namespace Smz.Lab;

/// <summary>The look that all the plots share.</summary>
internal static class Plots
{
    public static OxyColor Ink { get; } = OxyColor.FromRgb(0x1F, 0x4E, 0x79);

    public static PlotModel New(Axis bottom, Axis left)
    {
        (bottom.Position, left.Position) = (AxisPosition.Bottom, AxisPosition.Left);
        bottom.MinorTickSize = left.MinorTickSize = 0;
        (bottom.AxisTitleDistance, left.AxisTitleDistance) = (10, 28);
        return new PlotModel
        {
            DefaultFont = "Arial, sans-serif",
            Background = OxyColors.White,
            PlotAreaBorderColor = OxyColors.Gray,
            Axes = { bottom, left },
        };
    }

    /// <summary>An axis of amounts from zero, with grid lines.</summary>
    public static LinearAxis Amounts(string title) => new()
    {
        Title = title,
        Minimum = 0,
        MaximumPadding = 0.05,
        StringFormat = "#,0.###",
        IntervalLength = 30,
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = OxyColors.Gainsboro,
    };

    /// <summary>An svg element, to be placed inside a page or a larger picture, where its name keeps its ids apart.</summary>
    public static string ToSvg(this PlotModel plot, string name, int width, int height)
    {
        // librsvg ignores dominant-baseline, so the workaround places each text by its baseline.
        // The exporter always starts with an XML declaration, which is allowed only at the top of a file.
        string svg =
            SvgExporter.ExportToString(plot, width, height, isDocument: false, useVerticalTextAlignmentWorkaround: true);
        return svg[svg.IndexOf("<svg", StringComparison.Ordinal)..]
            .Replace("id=\"clipPath", $"id=\"{name}")
            .Replace("=\"url(#clipPath", $"=\"url(#{name}");
    }
}
