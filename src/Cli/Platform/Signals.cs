using System.Runtime.InteropServices;
using Smz.Cli.Platform.Posix;

namespace Smz.Cli.Platform;

/// <summary>Lets the program clean up before a signal, or on Windows Ctrl-C or the closing of its console, ends it.</summary>
internal static class Signals
{
    // A registration lapses when it is collected.
    private static readonly List<PosixSignalRegistration> Registrations = [];
    private static Action? _cleanUp;

    /// <summary>
    /// All that end a process and can be caught, but for those that the runtime needs: the first real-time one, and those of a
    /// faulty instruction. These are HUP, INT, QUIT, ABRT, ALRM, TERM, XCPU, VTALRM, PROF, SYS, USR1 and USR2, and on Linux also
    /// STKFLT, IO, PWR and the real-time ones.
    /// </summary>
    private static int[] Fatal => OperatingSystem.IsLinux()
        ? [1, 2, 3, 6, 14, 15, 24, 26, 27, 31, 10, 12, 16, 29, 30, .. Enumerable.Range(36, 29), .. RealTimeOfGlibc]
        : [1, 2, 3, 6, 14, 15, 24, 26, 27, 12, 30, 31];

    // musl keeps one more for itself, so there this is the runtime's.
    private static int[] RealTimeOfGlibc => LinuxFileSystem.IsSupported ? [35] : [];

    /// <summary>Runs <paramref name="action"/> before any such end. Ignored signals stay ignored.</summary>
    public static void CleanUpWith(Action action)
    {
        _cleanUp = action;
        if (Registrations.Count > 0)
        {
            return;
        }

        if (OperatingSystem.IsWindows())
        {
            // The system's own handler ends the process after ours.
            PosixSignal[] events = [PosixSignal.SIGINT, PosixSignal.SIGQUIT, PosixSignal.SIGHUP, PosixSignal.SIGTERM];
            Registrations.AddRange(events.Select(signal => PosixSignalRegistration.Create(signal, _ => _cleanUp())));
        }
        else
        {
            Registrations.AddRange(Fatal.Select(signal => PosixSignalRegistration.Create((PosixSignal)signal, _ => Die(signal))));
        }
    }

    /// <summary>Turns a write past the file size limit into an ordinary write error.</summary>
    public static void IgnoreFileSizeLimit()
    {
        if (!OperatingSystem.IsWindows())
        {
            LibC.signal(LibC.SIGXFSZ, LibC.SIG_IGN);
        }
    }

    /// <summary>The output's reader has all that it wants. Shells and tar expect a silent death by SIGPIPE.</summary>
    public static void DieOfBrokenPipe() => Die(LibC.SIGPIPE);

    /// <summary>
    /// Ends the process by the signal itself: a shell stops its loop on Ctrl-C only if its child died that way.
    /// </summary>
    private static void Die(int signal)
    {
        _cleanUp?.Invoke();
        if (OperatingSystem.IsWindows())
        {
            Environment.Exit(128 + signal);
        }

        RemoveRuntimeFiles();
        LibC.signal(signal, LibC.SIG_DFL);
        _ = LibC.raise(signal);

        // The first process of a container survives its own signals.
        LibC._exit(128 + signal);
    }

    /// <summary>
    /// The runtime removes its debugger's endpoints only at an orderly exit, so each smz | head would leave three in /tmp.
    /// </summary>
    public static void RemoveRuntimeFiles()
    {
        try
        {
            const int StartTimeAfterName = 20;
            string status = File.ReadAllText("/proc/self/stat");
            string key = $"{Environment.ProcessId}-{status[status.LastIndexOf(')')..].Split(' ')[StartTimeAfterName]}";
            FileSystem.Current.Discard($"{Path.GetTempPath()}dotnet-diagnostic-{key}-socket");
            FileSystem.Current.Discard($"{Path.GetTempPath()}clr-debug-pipe-{key}-in");
            FileSystem.Current.Discard($"{Path.GetTempPath()}clr-debug-pipe-{key}-out");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Without /proc their names are not known.
        }
    }
}
