namespace Smz.Codec;

/// <summary>Steps through the headers in a stream without decoding, seeking past payloads where the stream allows.</summary>
internal sealed class HeaderWalker(Stream source, FrameReader reader, CancellationToken cancellation)
{
    // Small for a file, where only a header is wanted from each read.
    private readonly byte[] _buffer = new byte[source.CanSeek ? 4 << 10 : 64 << 10];
    private ReadOnlyMemory<byte> _unread;

    public static SmzListing List(Stream source, CancellationToken cancellation)
    {
        FrameReader reader = new();
        HeaderWalker walker = new(source, reader, cancellation);
        (BlockHeader? first, uint? dictionaryId) = (null, null);
        long blocks = 0, length = 0, memory = 0;
        Found found;
        while ((found = walker.Next()) is Found.Block or Found.Chunk)
        {
            first ??= reader.Block;
            dictionaryId ??= reader.Block.DictionaryId;
            memory = Math.Max(memory, reader.Block.MemoryNeeded);
            blocks += found == Found.Block ? 1 : 0;
            length += found == Found.Chunk ? reader.Chunk.Length : 0;
        }

        return new()
        {
            CompressedLength = found == Found.TrailingData ? reader.RecordOffset : reader.Offset,
            UncompressedLength = length,
            Frames = reader.Frames,
            Blocks = blocks,
            Model = first!.Model,
            Level = first.Level,
            MemoryNeeded = memory,
            DictionaryId = dictionaryId,
            HasTrailingData = found == Found.TrailingData,
        };
    }

    /// <summary>The next block or chunk; or, at the end, trailing data or nothing.</summary>
    public Found Next()
    {
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_unread.IsEmpty && !Refill())
            {
                return reader.End();
            }

            int skipped = Math.Min(reader.PayloadLeft, _unread.Length);
            reader.Skip(skipped);
            ReadOnlySpan<byte> rest = _unread.Span[skipped..];
            Found found = reader.Read(ref rest);
            _unread = _unread[^rest.Length..];
            if (found != Found.Nothing)
            {
                return found;
            }
        }
    }

    private bool Refill()
    {
        if (reader.PayloadLeft > 0 && source.CanSeek)
        {
            int skipped = (int)Math.Clamp(source.Length - source.Position, 0, reader.PayloadLeft);
            source.Seek(skipped, SeekOrigin.Current);
            reader.Skip(skipped);
        }

        _unread = _buffer.AsMemory(0, source.Read(_buffer.AsSpan()));
        return !_unread.IsEmpty;
    }
}
