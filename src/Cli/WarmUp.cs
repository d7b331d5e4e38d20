using System.Runtime.CompilerServices;
using Smz.Codec;

namespace Smz.Cli;

/// <summary>
/// The model's loop is compiled for this CPU at its first use, which takes longer than all else in a run on a small file. So
/// a second thread uses it once while the first is still reading the arguments.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1)
        {
            new Thread(Run) { IsBackground = true }.Start();
        }
    }

    private static void Run()
    {
        try
        {
            // All levels share this kernel, and the repeat reaches its way for passages. The rest is left to the first thread.
            SmzCodec.Compress("to be or not to be, to see or not to see; to be or not to be, again"u8, new() { Level = 1 });
        }
        catch (Exception e) when (e is OutOfMemoryException or IOException)
        {
            // The real work will lack the same memory or file, and report it.
        }
    }
}
