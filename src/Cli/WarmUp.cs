using System.Runtime.CompilerServices;
using Smz.Codec;
using Smz.Models;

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
            // The memoizer is in every model. The mixer is left to the first thread, so that the two share the compiling.
            SmzCodec.Compress("to be or not to be, to see or not to see"u8, new() { Model = ModelKind.SequenceMemoizer });
        }
        catch (Exception e) when (e is OutOfMemoryException or IOException)
        {
            // The real work will lack the same memory or file, and report it.
        }
    }
}
