using System.Runtime.InteropServices;

namespace Smz.Models.Tests;

/// <summary>This thread's sticky floating-point flags, on Linux on x64.</summary>
internal static class FloatFlags
{
    private const int Invalid = 0x01;
    private const int Underflow = 0x10;

    /// <summary>Whether any operation has made a NaN or a denormal since the last call.</summary>
    public static bool WereRaised() => Test(Invalid | Underflow) != 0 | Clear(Invalid | Underflow) != 0;

    [DllImport("libm.so.6", EntryPoint = "fetestexcept")]
    private static extern int Test(int flags);

    [DllImport("libm.so.6", EntryPoint = "feclearexcept")]
    private static extern int Clear(int flags);
}

/// <summary>A theory that is reported as skipped where <see cref="FloatFlags"/> cannot be read.</summary>
internal sealed class FloatFlagsTheoryAttribute : TheoryAttribute
{
    public FloatFlagsTheoryAttribute() =>
        Skip = RuntimeInformation.RuntimeIdentifier.Contains("musl") || !OperatingSystem.IsLinux()
            || RuntimeInformation.ProcessArchitecture != Architecture.X64 ? "needs glibc on x64" : null;
}
