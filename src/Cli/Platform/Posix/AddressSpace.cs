using System.Diagnostics;
using System.Runtime.InteropServices;
using Smz.Cli.Arguments;
using Smz.Codec;

namespace Smz.Cli.Platform.Posix;

/// <summary>
/// Makes room under a limit on addresses (ulimit -v). Before any of our code runs, the runtime reserves half of such a limit for
/// its heap and a fifth for code, and the C library 64 MiB for each thread. That leaves nothing for a model, and only the
/// environment can change it: so the program starts itself again.
/// </summary>
internal static class AddressSpace
{
    private const string HeapVariable = "DOTNET_GCRegionRange";

    /// <summary>Above this, what the runtime leaves is enough.</summary>
    private const long AmpleLimit = 64L << 30;

    private const long LeastHeap = 256 << 20, HeapShare = 4, RoomForStacksAndCode = 96 << 20;

    private static long? Limit =>
        LinuxFileSystem.IsSupported && Linux.getrlimit(Linux.RLIMIT_AS, out Linux.ResourceLimit limit) == 0
        && limit.Current < AmpleLimit
            ? (long)limit.Current
            : null;

    /// <summary>Returns only if there is no need to start again, or no way.</summary>
    public static void RestartIfLimited()
    {
        if (Limit is not { } limit || Environment.GetEnvironmentVariable(HeapVariable) is not null
            || Environment.ProcessPath is not { } program || !File.Exists(NativeName.CommandLinePath))
        {
            return;
        }

        _ = Linux.setenv(HeapVariable, $"{Math.Max(LeastHeap, limit / HeapShare) & -(1L << 24):x}", overwrite: 1);
        _ = Linux.setenv("DOTNET_InitialExecMemoryPercent", "5", overwrite: 0);
        _ = Linux.setenv("MALLOC_ARENA_MAX", "1", overwrite: 0);
        nint[] arguments = [.. NativeName.ReadCommandLine().Select(ToNative), 0];
        Signals.RemoveRuntimeFiles();
        _ = Linux.execv(NativeName.ToPath(program), arguments);
    }

    /// <summary>The settings, with the addresses that are left as their memory limit, if those are the tightest bound.</summary>
    public static Settings Fit(Settings settings)
    {
        if (Limit is not { } limit)
        {
            return settings;
        }

        using Process self = Process.GetCurrentProcess();
        long room = Math.Max(limit - self.VirtualMemorySize64 - RoomForStacksAndCode, SmzCompressionOptions.MinMemoryLimit);
        return room >= (settings.MemoryLimit ?? GC.GetGCMemoryInfo().HighMemoryLoadThresholdBytes) ? settings : settings with
        {
            Compression = settings.Compression with { MemoryLimit = room },
            Decompression = settings.Decompression with { MemoryLimit = room },
        };
    }

    private static nint ToNative(string argument)
    {
        byte[] bytes = NativeName.ToPath(argument);
        nint copy = Marshal.AllocHGlobal(bytes.Length);
        Marshal.Copy(bytes, 0, copy, bytes.Length);
        return copy;
    }
}
