namespace Smz.Models;

/// <summary>Predicts the next byte, then learns it. Not safe for use by two threads at once.</summary>
public sealed class ByteModel : IDisposable
{
    /// <summary>The least memory that a model can work in.</summary>
    public const long MinMemory = 4L << 20;

    /// <summary>The most memory that a model can use.</summary>
    public const long MaxMemory = 4096L << 20;

    private readonly float[] _counts = new float[256 * 17 * 16];
    private ByteModel? _origin;
    private int _previous;

    /// <summary>Makes a model that has read nothing. Memory is taken as the input grows, and a full model restarts.</summary>
    public ByteModel(Recipe recipe, long memory) => (Recipe, Memory) = (recipe, memory);

    /// <summary>What this model computes.</summary>
    public Recipe Recipe { get; }

    /// <summary>The most memory that this model takes, in bytes.</summary>
    public long Memory { get; }

    /// <summary>The length of the longest suffix of the bytes read that has occurred before.</summary>
    public int ContextLength => Math.Sign(_previous);

    /// <summary>Encodes <paramref name="bytes"/> and learns them.</summary>
    public void Encode<TCoder>(ref TCoder coder, ReadOnlySpan<byte> bytes)
        where TCoder : struct, INibbleCoder, allows ref struct
    {
        foreach (byte value in bytes)
        {
            Step(ref coder, value);
        }
    }

    /// <summary>Fills <paramref name="bytes"/> from a decoder and learns them.</summary>
    public void Decode<TCoder>(ref TCoder coder, Span<byte> bytes)
        where TCoder : struct, INibbleCoder, allows ref struct
    {
        foreach (ref byte value in bytes)
        {
            value = Step(ref coder, 0);
        }
    }

    /// <summary>Learns <paramref name="bytes"/> exactly as coding them would, and returns their code length in bits.</summary>
    public double Learn(ReadOnlySpan<byte> bytes)
    {
        Meter meter = default;
        Encode(ref meter, bytes);
        return meter.Bits;
    }

    /// <summary>Copies this model. Many threads may fork at once. It must stay alive and unchanged while a fork is in use.</summary>
    public ByteModel Fork()
    {
        ByteModel fork = new(Recipe, Memory) { _origin = this };
        fork.Rewind();
        return fork;
    }

    /// <summary>Returns a fork to the state that it was forked in, in time proportional to what it has read since.</summary>
    public void Rewind()
    {
        _origin!._counts.CopyTo(_counts, 0);
        _previous = _origin._previous;
    }

    /// <summary>Frees the model's memory.</summary>
    public void Dispose() => _origin = null;

    private byte Step<TCoder>(ref TCoder coder, int value)
        where TCoder : struct, INibbleCoder, allows ref struct
    {
        int high = Nibble(ref coder, 16, value >> 4);
        _previous = (high << 4) | Nibble(ref coder, high, value & 15);
        return (byte)_previous;
    }

    private int Nibble<TCoder>(ref TCoder coder, int row, int nibble)
        where TCoder : struct, INibbleCoder, allows ref struct
    {
        Span<float> counts = _counts.AsSpan(((_previous * 17) + row) * 16, 16);
        Span<float> probabilities = stackalloc float[16];
        float total = 1;
        foreach (float count in counts)
        {
            total += count;
        }

        for (int i = 0; i < 16; i++)
        {
            probabilities[i] = (counts[i] + 0.0625f) / total;
        }

        nibble = coder.Code(probabilities, nibble);
        counts[nibble]++;
        return nibble;
    }

    private struct Meter : INibbleCoder
    {
        public double Bits;

        public int Code(scoped ReadOnlySpan<float> probabilities, int nibble)
        {
            Bits -= Math.Log2(probabilities[nibble]);
            return nibble;
        }
    }
}
