using System.Runtime.InteropServices;

namespace Smz.Cli.Posix;

/// <summary>Lets the program clean up before a signal ends it.</summary>
internal static class Signals
{
    // A registration lapses when it is collected.
    private static readonly List<PosixSignalRegistration> Registrations = [];
    private static Action? _cleanUp;

    /// <summary>
    /// All that end a process and can be caught: HUP, INT, QUIT, ABRT, USR1, USR2, ALRM, TERM, STKFLT, XCPU, VTALRM, PROF,
    /// IO, PWR, SYS and the real-time ones. The runtime needs the first of those, and the signals of a faulty instruction.
    /// </summary>
    private static int[] Fatal => [1, 2, 3, 6, 10, 12, 14, 15, 16, 24, 26, 27, 29, 30, 31, .. Enumerable.Range(35, 30)];

    /// <summary>
    /// Runs <paramref name="action"/> before any death by a signal that can be caught. Ignored signals stay ignored.
    /// </summary>
    public static void CleanUpWith(Action action)
    {
        _cleanUp = action;
        foreach (int signal in Registrations.Count == 0 ? Fatal : [])
        {
            Registrations.Add(PosixSignalRegistration.Create((PosixSignal)signal, _ => Die(signal)));
        }
    }

    /// <summary>Turns a write past the file size limit into an ordinary write error.</summary>
    public static void IgnoreFileSizeLimit() => LibC.signal(LibC.SIGXFSZ, LibC.SIG_IGN);

    /// <summary>
    /// Ends the process by the signal itself: a shell stops its loop on Ctrl-C only if its child died that way.
    /// </summary>
    public static void Die(int signal)
    {
        _cleanUp?.Invoke();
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
            FileSystem.TryRemove($"{Path.GetTempPath()}dotnet-diagnostic-{key}-socket");
            FileSystem.TryRemove($"{Path.GetTempPath()}clr-debug-pipe-{key}-in");
            FileSystem.TryRemove($"{Path.GetTempPath()}clr-debug-pipe-{key}-out");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Without /proc their names are not known.
        }
    }
}
