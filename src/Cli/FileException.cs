using System.Runtime.InteropServices;
using Smz.Cli.Posix;

namespace Smz.Cli;

/// <summary>Ends the work on one file. The message names the file and the cause.</summary>
internal sealed class FileException(string name, string cause, ExitCode code = ExitCode.Error) : IOException($"{name}: {cause}")
{
    public ExitCode Code { get; } = code;

    /// <summary>Whether -q hides the message.</summary>
    public bool IsMinor { get; private init; }

    /// <summary>Whether the system does not allow the operation, as opposed to having failed at it.</summary>
    public bool IsRefusal { get; init; }

    /// <summary>The failure of this thread's latest system call.</summary>
    public static FileException FromErrno(string name, string? action = null, ExitCode code = ExitCode.Error)
    {
        bool isRefusal = LibC.Errno is LibC.EPERM or LibC.EACCES or LibC.EBUSY or LibC.EROFS;
        string cause = Marshal.GetLastPInvokeErrorMessage();
        return new(name, action is null ? cause : $"{action}: {cause}", code) { IsRefusal = isRefusal };
    }

    /// <summary>A file that is left alone with a warning.</summary>
    public static FileException Skip(string name, string reason, ExitCode code = ExitCode.Warning) =>
        new(name, reason, code) { IsMinor = true };
}
