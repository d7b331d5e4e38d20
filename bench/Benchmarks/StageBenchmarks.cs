using Smz.Codec;

namespace Smz.Benchmarks;

/// <summary>The stages ahead of the model, which look for long repeats and for kinds. Times are per byte.</summary>
public class StageBenchmarks
{
    private const int Length = 4 << 20;

    private readonly EncoderSettings _settings = new(new());
    private readonly EncoderWorkspace _workspace = new();
    private byte[] _input = [];

    [Params("text", "noise", "zeros")]
    public string Input { get; set; } = "";

    [GlobalSetup]
    public void Prepare() => _input = Input switch
    {
        "text" => Samples.Text(Length),
        "noise" => Samples.Noise(Length),
        _ => new byte[Length],
    };

    [Benchmark(OperationsPerInvoke = Length)]
    public int FindCopies() => Draft().Copies.Count;

    [Benchmark(OperationsPerInvoke = Length)]
    public int FindCopiesAndSort() => new Sorter(_settings, Draft(), _workspace.Noise).SortNew(CancellationToken.None).Count;

    private BlockDraft Draft()
    {
        BlockDraft draft = new(default, Length, _workspace.Novel.Reset(Length));
        using CopyFinder finder = new(_settings.Window, Length);
        for (int start = 0; start < Length; start += CopyFinder.BatchSize)
        {
            draft.Log.Append(_input.AsSpan(start, CopyFinder.BatchSize));
            finder.Scan(draft);
        }

        return draft;
    }
}
