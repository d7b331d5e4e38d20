using System.Diagnostics;
using Smz.Cli.Arguments;
using Smz.Cli.Platform;

namespace Smz.Cli.Reporting;

/// <summary>Shows progress on standard error from a thread of its own, once the work has turned out to be long.</summary>
internal sealed class ProgressDisplay : IDisposable
{
    private const int BarMilliseconds = 200, LineMilliseconds = 1000;
    private readonly ManualResetEventSlim _finished = new();
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly Func<TimeSpan, ProgressState> _measure;
    private readonly Thread _thread;

    private ProgressDisplay(Func<TimeSpan, ProgressState> measure, TimeSpan delay)
    {
        _measure = measure;
        _thread = new Thread(() => Run(delay)) { IsBackground = true };
        _thread.Start();
    }

    /// <summary>The usual delay.</summary>
    public static TimeSpan LongWork => TimeSpan.FromMilliseconds(500);

    private static bool CanDraw => StandardStreams.Error.IsTerminal && Environment.GetEnvironmentVariable("TERM") != "dumb";

    /// <summary>Null if this run shows no progress.</summary>
    public static ProgressDisplay? Start(Settings settings, Func<TimeSpan, ProgressState> measure, TimeSpan delay) =>
        settings.Progress == ProgressChoice.Always || (settings.Progress == ProgressChoice.OnTerminal && IsWelcome(settings))
            ? new(measure, delay)
            : null;

    public void Dispose()
    {
        _finished.Set();
        _thread.Join();
        _finished.Dispose();
    }

    private static bool IsWelcome(Settings settings)
    {
        if (!CanDraw || settings.Verbosity == Verbosity.Quiet || settings.Compression.FlushTimeout is not null)
        {
            return false;
        }

        // A bar would garble what is being typed, and text on its way to the screen, be it through grep or less.
        bool isTyped = settings.Files.Contains(Settings.StandardStream) && StandardStreams.Input.IsTerminal;
        bool mayReachScreen = StandardStreams.Output.IsTerminal
            || (settings.ReadsCompressed && StandardStreams.Output.Status?.Kind is FileKind.Fifo or FileKind.Socket);
        return !isTyped && !(mayReachScreen && settings.Files.Any(settings.PrintsResultOf));
    }

    private void Run(TimeSpan delay)
    {
        if (_finished.Wait(delay))
        {
            return;
        }

        try
        {
            (CanDraw ? DrawBars : (Action)PrintLines)();
        }
        catch (Exception e) when (e is OutOfMemoryException or IOException)
        {
            // Loading the drawing code can fail when memory or descriptors run out. The work goes on, or fails by itself.
        }
    }

    private void DrawBars()
    {
        using ProgressBar bar = new();
        do
        {
            // Until something is done we may be waiting for a program that is asking for a password.
            if (Measure() is { Done: > 0 } or { Total: not null } && !StandardStreams.IsInBackground)
            {
                ErrorDisplay.ShowStatus(bar.Render(Measure(), StandardStreams.ErrorColumns));
            }
        }
        while (!_finished.Wait(BarMilliseconds));

        ErrorDisplay.EraseStatus();
    }

    private void PrintLines()
    {
        do
        {
            PrintLine();
        }
        while (!_finished.Wait(LineMilliseconds));

        PrintLine();
    }

    private void PrintLine()
    {
        ProgressState state = Measure();
        ErrorDisplay.PrintLine($"{NativeName.Escape(state.Name)}: {state.Figures}");
    }

    private ProgressState Measure() => _measure(Stopwatch.GetElapsedTime(_started));
}
