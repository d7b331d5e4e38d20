using Smz.Codec;

namespace Smz.Benchmarks;

/// <summary>
/// The time per byte of short messages with a prepared dictionary, beside that of the dictionary's sample as one file.
/// </summary>
[WarmupCount(1)]
[IterationCount(5)]
public class DictionaryBenchmarks
{
    private const int SampleLength = 563_891;
    private const int MessagesLength = 185_847;

    private readonly byte[] _sample = Corpora.Read("messages", "train.jsonl");
    private readonly byte[] _messages = Corpora.Read("messages", "test.jsonl");
    private SmzCompressionOptions _options = new();

    [GlobalSetup]
    public void Prepare() => _options = new() { Dictionary = new(_sample) };

    [Benchmark(Baseline = true, OperationsPerInvoke = SampleLength)]
    public int OneFile() => SmzCodec.Compress(_sample).Length;

    [Benchmark(OperationsPerInvoke = MessagesLength)]
    public int Messages()
    {
        int total = 0;
        for (ReadOnlySpan<byte> rest = _messages; rest.IndexOf((byte)'\n') + 1 is > 0 and int length; rest = rest[length..])
        {
            total += SmzCodec.Compress(rest[..length], _options).Length;
        }

        return total;
    }
}
