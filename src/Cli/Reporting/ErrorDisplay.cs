using Smz.Cli.Posix;

namespace Smz.Cli.Reporting;

/// <summary>Shares standard error between messages, which stay, and a terminal's status line, which is drawn over.</summary>
internal static class ErrorDisplay
{
    private const string EraseToEndOfLine = "\e[K";
    private static readonly Lock Gate = new();
    private static bool _showsStatus;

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
            StandardStreams.PrintError("\r" + status + EraseToEndOfLine);
            _showsStatus = true;
        }
    }

    public static void EraseStatus()
    {
        lock (Gate)
        {
            if (_showsStatus)
            {
                StandardStreams.PrintError("\r" + EraseToEndOfLine);
                _showsStatus = false;
            }
        }
    }
}
