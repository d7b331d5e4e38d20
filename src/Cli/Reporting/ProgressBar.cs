using Smz.Cli.Platform;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Smz.Cli.Reporting;

/// <summary>
/// Lays out progress as one line for a terminal. Spectre's live display is not used, because it hides the cursor, which would
/// stay hidden after Ctrl-Z or a kill.
/// </summary>
internal sealed class ProgressBar : IDisposable
{
    // The widths are fixed so that the bar stands still while the figures change.
    private const int FiguresWidth = 44, LeastBarWidth = 8, MostBarWidth = 40;
    private readonly StringWriter _line = new();
    private readonly IAnsiConsole _console;

    public ProgressBar() => _console = AnsiConsole.Create(new AnsiConsoleSettings
    {
        Out = new AnsiConsoleOutput(_line),
        Ansi = ErrorDisplay.KnowsEscapes ? AnsiSupport.Yes : AnsiSupport.No,
        ColorSystem = !ErrorDisplay.KnowsEscapes || Environment.GetEnvironmentVariable("NO_COLOR") is { Length: > 0 }
            ? ColorSystemSupport.NoColors
            : ColorSystemSupport.EightBit,
        Interactive = InteractionSupport.No,
        Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
    });

    /// <summary>A line that is narrower than <paramref name="columns"/>: one that wrapped could not be drawn over.</summary>
    public string Render(ProgressState state, int columns)
    {
        int width = Math.Max(1, columns - 1);
        int room = Math.Max(0, width - FiguresWidth);
        List<Segment> segments = [];
        if (room >= 2 * LeastBarWidth)
        {
            string name = NativeName.Escape(state.Name);
            segments.AddRange(Segment.SplitOverflow(new Segment(name), Overflow.Ellipsis, room / 2));
            segments.Add(Segment.Padding(1));
        }

        int barWidth = Math.Min(MostBarWidth, room - Segment.CellCount(segments) - 1);
        if (state.Fraction is { } fraction && barWidth > 0)
        {
            segments.AddRange([.. Bar(fraction, barWidth), Segment.Padding(1)]);
        }

        segments.Add(new Segment(state.Figures));
        _line.GetStringBuilder().Clear();
        _console.Write(new Line(Segment.Truncate(segments, width)));
        return _line.ToString();
    }

    public void Dispose() => _line.Dispose();

    private IEnumerable<Segment> Bar(double fraction, int width)
    {
        RenderOptions options = new(_console.Profile.Capabilities, new Size(width, 1));
        ProgressBarColumn bar = new() { Width = width, CompletedStyle = Color.Green };
        return bar.Render(options, new ProgressTask(0, "smz", 1) { Value = fraction }, TimeSpan.Zero).Render(options, width);
    }

    private sealed class Line(List<Segment> segments) : Renderable
    {
        protected override IEnumerable<Segment> Render(RenderOptions options, int maxWidth) => segments;
    }
}
