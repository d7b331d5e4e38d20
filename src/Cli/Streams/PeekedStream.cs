namespace Smz.Cli.Streams;

/// <summary>Shows the first bytes of a stream, which may be a pipe, and still lets them be read.</summary>
internal sealed class PeekedStream(Stream inner, int capacity) : SequentialStream
{
    private readonly byte[] _start = new byte[capacity];
    private int _peeked, _read;
    private bool _hasEnded;

    /// <summary>The bytes that were peeked at and have not been read yet.</summary>
    public ReadOnlySpan<byte> Ahead => _start.AsSpan(_read.._peeked);

    /// <summary>Adds to <see cref="Ahead"/> what one read gives. False if it is full, or the stream has ended.</summary>
    public bool PeekFurther()
    {
        if (_hasEnded || _peeked == _start.Length)
        {
            return false;
        }

        int count = inner.Read(_start.AsSpan(_peeked));
        (_peeked, _hasEnded) = (_peeked + count, count == 0);
        return count > 0;
    }

    public override int Read(Span<byte> buffer)
    {
        if (Ahead.IsEmpty)
        {
            return _hasEnded ? 0 : inner.Read(buffer);
        }

        int count = Math.Min(buffer.Length, Ahead.Length);
        Ahead[..count].CopyTo(buffer);
        _read += count;
        return count;
    }
}
