namespace Smz.Codec;

/// <summary>A buffer that only grows at its end, so one thread can read what is committed while another adds more.</summary>
internal sealed class ByteLog
{
    // Up to here the array doubles, so that short input takes little memory. Then it takes its full size, to leave no garbage.
    private const int DoublingLimit = 1 << 20;

    private volatile byte[] _bytes = [];
    private volatile int _length;

    public int Length => _length;

    /// <summary>The most that it is expected to hold.</summary>
    public int FullSize { get; private set; }

    public ReadOnlyMemory<byte> Committed
    {
        get
        {
            // The length is read first: any array seen after it holds at least that much.
            int length = _length;
            return _bytes.AsMemory(0, length);
        }
    }

    /// <summary>Empties the log, which from now on is expected to hold at most <paramref name="fullSize"/> bytes.</summary>
    public ByteLog Reset(int fullSize)
    {
        (_length, FullSize) = (0, fullSize);
        return this;
    }

    /// <summary>The committed bytes, followed by room for <paramref name="count"/> more.</summary>
    public Span<byte> WithRoomFor(int count)
    {
        int needed = _length + count;
        if (needed > _bytes.Length)
        {
            int doubled = (int)Math.Min(Array.MaxLength, 2L * _bytes.Length);
            int size = needed > DoublingLimit && needed <= FullSize ? FullSize : doubled;
            byte[] larger = GC.AllocateUninitializedArray<byte>(Math.Max(needed, size));
            Committed.CopyTo(larger);
            _bytes = larger;
        }

        return _bytes.AsSpan(0, needed);
    }

    /// <summary>Takes back the last bytes, which no other thread may have seen.</summary>
    public void Truncate(int length) => _length = length;

    public void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(WithRoomFor(bytes.Length)[_length..]);
        _length += bytes.Length;
    }
}
