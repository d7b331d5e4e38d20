using Smz.Codec;
using Smz.Models;

namespace Smz.Benchmarks;

/// <summary>A fresh model reading text, with no coder. Times are per byte, and a longer text would miss the cache more.</summary>
[WarmupCount(1)]
[IterationCount(5)]
public class ModelBenchmarks
{
    private const int Length = 1 << 20;

    private readonly byte[] _text = Samples.Text(Length);

    [Benchmark(OperationsPerInvoke = Length, Baseline = true)]
    public double Memoizer() => Learn(ModelKind.SequenceMemoizer, SmzCompressionOptions.DefaultLevel);

    [Benchmark(OperationsPerInvoke = Length)]
    public double Vpylm() => Learn(ModelKind.Vpylm, SmzCompressionOptions.DefaultLevel);

    [Benchmark(OperationsPerInvoke = Length)]
    public double Level1() => Learn(ModelKind.Mixed, 1);

    [Benchmark(OperationsPerInvoke = Length)]
    public double Level2() => Learn(ModelKind.Mixed, 2);

    [Benchmark(OperationsPerInvoke = Length)]
    public double Level6() => Learn(ModelKind.Mixed, 6);

    [Benchmark(OperationsPerInvoke = Length)]
    public double Level9() => Learn(ModelKind.Mixed, 9);

    private double Learn(ModelKind kind, int level)
    {
        using ByteModel model = new(Recipe.Choose(kind, level, _text), Recipe.DefaultMemory(kind, level));
        return model.Learn(_text);
    }
}
