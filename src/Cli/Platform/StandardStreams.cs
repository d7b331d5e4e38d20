using System.Text;
using Smz.Cli.Platform.Posix;
using Smz.Cli.Platform.Windows;

namespace Smz.Cli.Platform;

/// <summary>
/// Standard input, output and error. .NET's own streams will not do: the console's swallows a broken pipe, and a FileStream
/// keeps a private offset, so two programs that share one output would overwrite each other.
/// </summary>
internal static class StandardStreams
{
    public const string InputName = "stdin", OutputName = "stdout";
    private const int ErrorNumber = 2, DefaultColumns = 80;

    public static OpenFile Input { get; } = Inherit(0, InputName);

    public static OpenFile Output { get; } = Inherit(1, OutputName);

    public static OpenFile Error { get; } = Inherit(ErrorNumber, "stderr");

    /// <summary>Whether another job has the terminal that standard error leads to.</summary>
    public static bool IsInBackground =>
        !OperatingSystem.IsWindows() && LibC.tcgetpgrp(ErrorNumber) is >= 0 and int group && group != LibC.getpgrp();

    /// <summary>The width of the terminal that standard error leads to.</summary>
    public static int ErrorColumns => MeasureColumns() is > 0 and int columns ? columns : DefaultColumns;

    public static void PrintLine(string line) => Output.Write(Encoding.UTF8.GetBytes(line + "\n"));

    public static void PrintError(string text)
    {
        try
        {
            Error.Write(Encoding.UTF8.GetBytes(text));
        }
        catch (FileException)
        {
            // There is nowhere left to report it, and it must not stop the work.
        }
    }

    private static OpenFile Inherit(int number, string name) =>
        OperatingSystem.IsWindows() ? new StandardHandle(number, name) : Descriptor.Inherit(number, name);

    private static int MeasureColumns() =>
        !LinuxFileSystem.IsSupported ? Console.WindowWidth
        : Linux.ioctl(ErrorNumber, Linux.TIOCGWINSZ, out Linux.WindowSize size) == 0 ? size.Columns
        : 0;
}
