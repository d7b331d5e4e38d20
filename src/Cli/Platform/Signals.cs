using System.Runtime.InteropServices;
using Smz.Cli.Platform.Posix;

namespace Smz.Cli.Platform;

/// <summary>Lets the program clean up before a signal, or on Windows Ctrl-C or the closing of its console, ends it.</summary>
internal static class Signals
{
    /// <summary>How Windows says that a process was interrupted. Wine, left to itself, would report success.</summary>
    private const int ControlCExit = unchecked((int)0xC000013A);

    // A registration lapses when it is collected.
    private static readonly List<PosixSignalRegistration> Registrations = [];
    private static Action? _cleanUp;

    /// <summary>
    /// All that end a process and can be caught: HUP, INT, QUIT, ABRT, ALRM, TERM, XCPU, VTALRM, PROF, SYS and USR2, and on
    /// Linux also USR1, STKFLT, IO, PWR and the real-time ones. The runtime needs those of a faulty instruction, and one to
    /// stop its threads with: the first real-time one, which is later with musl, or on macOS USR1.
    /// </summary>
    private static int[] Fatal => OperatingSystem.IsLinux()
        ? [1, 2, 3, 6, 14, 15, 24, 26, 27, 31, 12, 10, 16, 29, 30, .. RealTime]
        : [1, 2, 3, 6, 14, 15, 24, 26, 27, 12, 31];

    private static IEnumerable<int> RealTime => Enumerable.Range(35, 30).Skip(LinuxFileSystem.IsSupported ? 0 : 1);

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
            PosixSignal[] events = [PosixSignal.SIGINT, PosixSignal.SIGQUIT, PosixSignal.SIGHUP, PosixSignal.SIGTERM];
            Registrations.AddRange(events.Select(one => PosixSignalRegistration.Create(one, _ => Exit(ControlCExit))));
        }
        else
        {
            Array.ForEach(Fatal, Catch);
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
    public static void DieOfBrokenPipe()
    {
        if (OperatingSystem.IsWindows())
        {
            Exit(128 + LibC.SIGPIPE);
        }

        Die(LibC.SIGPIPE);
    }

    private static void Exit(int code)
    {
        _cleanUp?.Invoke();
        Environment.Exit(code);
    }

    private static void Catch(int signal)
    {
        try
        {
            Registrations.Add(PosixSignalRegistration.Create((PosixSignal)signal, _ => Die(signal)));
        }
        catch (Exception e) when (e is IOException or PlatformNotSupportedException)
        {
            // An emulator may keep a signal for itself.
        }
    }

    /// <summary>
    /// Ends the process by the signal itself: a shell stops its loop on Ctrl-C only if its child died that way.
    /// </summary>
    private static void Die(int signal)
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
