using System.Diagnostics;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Spectre.Console;

namespace Smz.Lab;

/// <summary>The standard streams. Results go to the output; notices, progress and errors do not.</summary>
internal sealed class Host(Stream input, Stream output, TextWriter error)
{
    private static readonly JsonSerializerOptions JsonStyle =
        new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public Stream Input => input;

    public Stream Output => output;

    public TextWriter Text { get; } = new StreamWriter(output, new UTF8Encoding(false)) { NewLine = "\n" };

    public bool OutputIsTerminal { get; init; }

    public bool ErrorIsTerminal { get; init; }

    /// <summary>How often progress is reported where there is no terminal to draw a bar on.</summary>
    public TimeSpan LogInterval { get; init; } = TimeSpan.FromSeconds(10);

    public bool Quiet { get; set; }

    public void WriteJson(JsonNode json) => Text.WriteLine(json.ToJsonString(JsonStyle));

    public void Notice(string message)
    {
        if (!Quiet)
        {
            Say(message);
        }
    }

    public int Fail(string message)
    {
        Say(message);
        return 1;
    }

    /// <summary>Runs long work that reports the fraction it has done.</summary>
    public T Track<T>(string label, Func<IProgress<double>, T> work) =>
        ErrorIsTerminal && !Quiet ? TrackWithBar(label, work) : TrackInLog(label, work);

    private void Say(string message) => error.WriteLine($"smz-lab: {message.ReplaceLineEndings("\\n")}");

    private T TrackInLog<T>(string label, Func<IProgress<double>, T> work)
    {
        Stopwatch sinceReport = Stopwatch.StartNew();
        return work(new Reporter(done =>
        {
            if (sinceReport.Elapsed >= LogInterval)
            {
                Notice($"{label}: {100 * done:F0}%");
                sinceReport.Restart();
            }
        }));
    }

    private T TrackWithBar<T>(string label, Func<IProgress<double>, T> work)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(error), Interactive = InteractionSupport.Yes });

        // The bar hides the cursor, and Ctrl-C would leave it hidden.
        void ShowCursor(object? sender, ConsoleCancelEventArgs e) => console.Cursor.Show();
        Console.CancelKeyPress += ShowCursor;
        try
        {
            return console.Progress().AutoClear(true)
                .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
                .Start(context =>
                {
                    ProgressTask task = context.AddTask(Markup.Escape(label), maxValue: 1);
                    return work(new Reporter(done => task.Value = done));
                });
        }
        finally
        {
            Console.CancelKeyPress -= ShowCursor;
        }
    }

    private sealed class Reporter(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
