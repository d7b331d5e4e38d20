namespace Smz.Cli.Streams;

/// <summary>Shows the first bytes of a stream, which may be a pipe, and still lets them be read.</summary>
internal sealed class PeekedStream : SequentialStream
{
    private readonly Stream _inner;

    public PeekedStream(Stream inner, int count)
    {
        byte[] start = new byte[count];
        Ahead = start.AsMemory(0, inner.ReadAtLeast(start, count, throwOnEndOfStream: false));
        _inner = inner;
    }

    /// <summary>The bytes that were peeked at and have not been read yet.</summary>
    public ReadOnlyMemory<byte> Ahead { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        if (Ahead.IsEmpty)
        {
            return _inner.Read(buffer);
        }

        int count = Math.Min(buffer.Length, Ahead.Length);
        Ahead.Span[..count].CopyTo(buffer);
        Ahead = Ahead[count..];
        return count;
    }
}
