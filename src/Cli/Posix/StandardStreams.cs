using System.Text;

namespace Smz.Cli.Posix;

/// <summary>
/// Standard input, output and error. On systems other than Linux they are the console's, so that smz works as a filter.
/// </summary>
internal static class StandardStreams
{
    public const string InputName = "stdin", OutputName = "stdout";
    private const int ErrorNumber = 2, DefaultColumns = 80;

    public static Stream Input { get; } =
        OperatingSystem.IsLinux() ? Descriptor.Inherit(0, InputName) : Console.OpenStandardInput();

    public static Stream Output { get; } =
        OperatingSystem.IsLinux() ? Descriptor.Inherit(1, OutputName) : Console.OpenStandardOutput();

    public static Stream Error { get; } =
        OperatingSystem.IsLinux() ? Descriptor.Inherit(ErrorNumber, "stderr") : Console.OpenStandardError();

    public static FileStatus? InputStatus => (Input as Descriptor)?.Status;

    public static FileStatus? OutputStatus => (Output as Descriptor)?.Status;

    public static bool InputIsTerminal => (Input as Descriptor)?.IsTerminal ?? !Console.IsInputRedirected;

    public static bool OutputIsTerminal => (Output as Descriptor)?.IsTerminal ?? !Console.IsOutputRedirected;

    public static bool ErrorIsTerminal => Error is Descriptor { IsTerminal: true };

    /// <summary>Whether another job has the terminal that standard error leads to.</summary>
    public static bool IsInBackground => LibC.tcgetpgrp(ErrorNumber) is >= 0 and int group && group != LibC.getpgrp();

    /// <summary>The width of the terminal that standard error leads to.</summary>
    public static int ErrorColumns =>
        LibC.ioctl(ErrorNumber, LibC.TIOCGWINSZ, out LibC.WindowSize size) == 0 && size.Columns > 0
            ? size.Columns
            : DefaultColumns;

    public static void PrintLine(string line) => Output.Write(Encoding.UTF8.GetBytes(line + "\n"));

    /// <summary>A failure is ignored: there is nowhere left to report it, and it must not stop the work.</summary>
    public static void PrintError(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        if (Error is Descriptor descriptor)
        {
            descriptor.TryWrite(bytes);
        }
        else
        {
            Error.Write(bytes);
        }
    }
}
