using Smz.Codec;

namespace Smz.Benchmarks;

/// <summary>The pass ahead of the model, which looks for long repeats and for noise. Times are per byte.</summary>
public class PlannerBenchmarks
{
    private const int Length = 4 << 20;

    private readonly ChunkPlanner _planner = new();
    private byte[] _block = [];

    [Params("text", "noise", "zeros")]
    public string Input { get; set; } = "";

    [GlobalSetup]
    public void Prepare() => _block = Input switch
    {
        "text" => Samples.Text(Length),
        "noise" => Samples.Noise(Length),
        _ => new byte[Length],
    };

    [Benchmark(OperationsPerInvoke = Length)]
    public int Plan()
    {
        Queue<Stretch> chunks = [];
        _planner.Reset();
        _planner.Plan(_block, 0, chunks, CancellationToken.None);
        return chunks.Count;
    }
}
