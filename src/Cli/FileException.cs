using System.Runtime.InteropServices;
using Smz.Cli.Platform.Posix;
using Smz.Cli.Platform.Windows;

namespace Smz.Cli;

/// <summary>The kinds of system error that smz treats in their own ways.</summary>
internal enum Fault
{
    Other,
    Missing,
    Exists,

    /// <summary>The operation is not allowed, as opposed to having failed.</summary>
    Refused,

    /// <summary>Data may be lost. A network file system can report that at any call after the write.</summary>
    LostWrite,
}

/// <summary>Ends the work on one file. The message names the file and the cause.</summary>
internal sealed class FileException(string name, string cause, ExitCode code = ExitCode.Error) : IOException($"{name}: {cause}")
{
    public ExitCode Code { get; } = code;

    public string Cause => cause;

    /// <summary>Whether -q hides the message.</summary>
    public bool IsMinor { get; private init; }

    public Fault Fault { get; private init; }

    /// <summary>The failure of this thread's latest system call.</summary>
    public static FileException FromSystem(string name, string? action = null) =>
        FromCode(Marshal.GetLastPInvokeError(), name, action);

    /// <summary>The failure that the system has this number for.</summary>
    public static FileException FromCode(int error, string name, string? action)
    {
        (Fault fault, string cause) = OperatingSystem.IsWindows() ? Kernel32.Explain(error) : LibC.Explain(error);
        return new(name, action is null ? cause : $"{action}: {cause}") { Fault = fault };
    }

    /// <summary>A file that is left alone with a warning.</summary>
    public static FileException Skip(string name, string reason, ExitCode code = ExitCode.Warning) =>
        new(name, reason, code) { IsMinor = true };
}
