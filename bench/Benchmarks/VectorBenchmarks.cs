using System.Runtime.Intrinsics;
using Smz.Models.Numerics;

namespace Smz.Benchmarks;

/// <summary>The arithmetic of mixing. Times are per sixteen floats, with one row not waiting for the last.</summary>
public class VectorBenchmarks
{
    private const int Rows = 256;

    private readonly Lanes[] _input = [.. Samples.Noise(Rows * Lanes.Count).Chunk(Lanes.Count).Select(Distribution)];
    private readonly Lanes[] _output = new Lanes[Rows];

    [Benchmark(OperationsPerInvoke = Rows)]
    public void Normalise()
    {
        for (int i = 0; i < Rows; i++)
        {
            _output[i] = _input[i].Normalised();
        }
    }

    [Benchmark(OperationsPerInvoke = Rows)]
    public void Log2()
    {
        for (int i = 0; i < Rows; i++)
        {
            _output[i] = _input[i].Log2();
        }
    }

    [Benchmark(OperationsPerInvoke = Rows)]
    public void Softmax()
    {
        for (int i = 0; i < Rows; i++)
        {
            _output[i] = _input[i].Exp2().Normalised();
        }
    }

    private static Lanes Distribution(byte[] counts) => (Lanes.From(Vector128.Create(counts)) + 1).Normalised();
}
