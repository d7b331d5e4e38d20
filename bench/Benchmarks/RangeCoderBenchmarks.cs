using Smz.Codec;

namespace Smz.Benchmarks;

/// <summary>The coder with no model behind it. Times are per nibble.</summary>
public class RangeCoderBenchmarks
{
    private const int Length = 1 << 16;

    // Each nibble is half as likely as the one before, which costs two bits: about what a model leaves of text.
    private readonly float[] _probabilities = [.. Enumerable.Range(0, 16).Select(nibble => 1f / (1 << Math.Min(nibble + 1, 15)))];
    private readonly byte[] _nibbles = [.. Samples.Noise(Length).Select(byte.LeadingZeroCount)];
    private readonly byte[] _code = new byte[Length];

    [GlobalSetup]
    public void Prepare() => Encode();

    [Benchmark(OperationsPerInvoke = Length)]
    public int Encode()
    {
        RangeEncoder encoder = new(_code);
        foreach (byte nibble in _nibbles)
        {
            encoder.CodeNibble(_probabilities, nibble);
        }

        return encoder.Finish();
    }

    [Benchmark(OperationsPerInvoke = Length)]
    public int Decode()
    {
        RangeDecoder decoder = new(_code);
        int sum = 0;
        for (int i = 0; i < Length; i++)
        {
            sum += decoder.CodeNibble(_probabilities, 0);
        }

        return sum;
    }
}
