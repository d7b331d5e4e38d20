namespace Smz.Codec;

/// <summary>Steps through the headers in a stream without decoding, seeking past payloads where the stream allows.</summary>
/// <param name="source">The stream. If it can seek, others may move it between calls.</param>
/// <param name="origin">The position in it that offsets count from.</param>
/// <param name="reader">Follows the headers.</param>
internal sealed class HeaderWalker(Stream source, long origin, FrameReader reader)
{
    // Small for a file, where only a header is wanted from each read.
    private readonly byte[] _buffer = new byte[source.CanSeek ? 4 << 10 : 64 << 10];
    private ReadOnlyMemory<byte> _unread;

    /// <summary>The next block or chunk; or, at the end, trailing data or nothing.</summary>
    public FrameItem Next(CancellationToken cancellation)
    {
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_unread.IsEmpty && !Refill(skipsPayload: true))
            {
                return reader.End();
            }

            int skipped = Math.Min(reader.PayloadLeft, _unread.Length);
            reader.Skip(skipped);
            ReadOnlySpan<byte> rest = _unread.Span[skipped..];
            FrameItem found = reader.Read(ref rest);
            _unread = _unread[^rest.Length..];
            if (found != FrameItem.Nothing)
            {
                return found;
            }
        }
    }

    /// <summary>The plan of the chunk that has just been found, which is empty if it has none.</summary>
    public byte[] ReadPlan()
    {
        byte[] plan = new byte[reader.Chunk.Header.PlanLength];
        for (int done = 0, count; done < plan.Length; done += count)
        {
            if (_unread.IsEmpty && !Refill(skipsPayload: false))
            {
                throw Errors.TruncatedChunk(reader.Offset, reader.RecordOffset);
            }

            count = Math.Min(plan.Length - done, _unread.Length);
            _unread.Span[..count].CopyTo(plan.AsSpan(done));
            _unread = _unread[count..];
            reader.Skip(count);
        }

        return plan;
    }

    private bool Refill(bool skipsPayload)
    {
        if (source.CanSeek)
        {
            reader.Skip(skipsPayload ? (int)Math.Clamp(source.Length - origin - reader.Offset, 0, reader.PayloadLeft) : 0);
            source.Position = origin + reader.Offset;
        }

        _unread = _buffer.AsMemory(0, source.Read(_buffer.AsSpan()));
        return !_unread.IsEmpty;
    }
}
