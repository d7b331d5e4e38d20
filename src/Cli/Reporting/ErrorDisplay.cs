using Smz.Cli.Platform;

namespace Smz.Cli.Reporting;

/// <summary>Shares standard error between messages, which stay, and a terminal's status line, which is drawn over.</summary>
internal static class ErrorDisplay
{
    private static readonly Lock Gate = new();
    private static bool _showsStatus;

    /// <summary>Windows' console knows escape sequences only in a mode that would stay on after we have ended.</summary>
    public static bool KnowsEscapes => !OperatingSystem.IsWindows();

    public static void PrintLine(string line)
    {
        lock (Gate)
        {
            EraseStatus();
            StandardStreams.PrintError(line + "\n");
        }
    }

    public static void ShowStatus(string status)
    {
        lock (Gate)
        {
            StandardStreams.PrintError(Replacing(status));
            _showsStatus = true;
        }
    }

    public static void EraseStatus()
    {
        lock (Gate)
        {
            if (_showsStatus)
            {
                StandardStreams.PrintError(Replacing(""));
                _showsStatus = false;
            }
        }
    }

    private static string Replacing(string line) =>
        KnowsEscapes ? $"\r{line}\e[K" : $"\r{new string(' ', StandardStreams.ErrorColumns - 1)}\r{line}";
}
