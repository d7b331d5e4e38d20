using OxyPlot;
using OxyPlot.Axes;

namespace Smz.Lab;

/// <summary>The look that all the plots share.</summary>
internal static class Plots
{
    public static OxyColor Ink { get; } = OxyColor.FromRgb(0x1F, 0x4E, 0x79);

    public static PlotModel New(string? title, Axis bottom, Axis left)
    {
        (bottom.Position, left.Position) = (AxisPosition.Bottom, AxisPosition.Left);
        bottom.MinorTickSize = left.MinorTickSize = 0;
        return new PlotModel
        {
            Title = title,
            TitleFontSize = 14,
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
        AxisTitleDistance = 10,
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = OxyColors.Gainsboro,
    };

    /// <summary>An svg element, to be placed inside a page or a larger picture.</summary>
    public static string ToSvg(this PlotModel plot, int width, int height) =>
        SvgExporter.ExportToString(plot, width, height, isDocument: false);
}
