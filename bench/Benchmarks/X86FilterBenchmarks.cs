using Smz.Codec;

namespace Smz.Benchmarks;

/// <summary>The call filter, there and back, on the runtime's own precompiled code. Times are per byte.</summary>
public class X86FilterBenchmarks
{
    private const int Length = 4 << 20;

    private readonly byte[] _code = File.ReadAllBytes(typeof(object).Assembly.Location)[..Length];

    [Benchmark(OperationsPerInvoke = Length)]
    public void ApplyAndUndo()
    {
        X86Filter.Apply(_code, 0);
        X86Filter.Undo(_code, 0);
    }
}
