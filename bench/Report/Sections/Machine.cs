using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Smz.Report.Sections;

/// <summary>What the figures were measured on.</summary>
internal static class Machine
{
    public static string Describe(Run _)
    {
        string cpu = Shell.Run("LC_ALL=C lscpu | sed -n 's/^Model name: *//p'");
        string vectors = Vector512.IsHardwareAccelerated ? "512" : Vector256.IsHardwareAccelerated ? "256" : "128";
        double memory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / (double)(1 << 30);
        return $"Measured on {Environment.ProcessorCount} cores ({cpu}) with {vectors}-bit vectors and {memory:F0} GiB, "
            + $"under {RuntimeInformation.OSDescription} and {RuntimeInformation.FrameworkDescription}.\n";
    }
}
