namespace Smz.Codec;

/// <summary>Reads content from any offset of compressed data.</summary>
internal sealed class RangeReader : IDisposable
{
    // What each byte of the output limit allows. In real data a step is hundreds of bytes long.
    private const int StepsPerByte = 64;

    private readonly long? _maxOutput;
    private readonly ChunkIndex _index;
    private readonly NovelCache _cache;
    private readonly CopyTracer _tracer;
    private readonly Scratch _plain;
    private readonly ParcelRebuilder _parcels;
    private (IndexedChunk? Last, ReadOnlyMemory<byte> Content) _parcel;
    private int _sureFrames;
    private long _given;

    public RangeReader(Stream source, SmzDecompressionOptions options)
    {
        CodingContext context = new(options);
        _maxOutput = options.MaxOutput;
        _index = new(source, options, context.Meter);
        _cache = new(_index, context);
        long steps = _maxOutput < int.MaxValue ? (_maxOutput.Value + 1) * StepsPerByte : long.MaxValue;
        _tracer = new(_cache, context.Meter) { StepsLeft = steps };
        (_plain, _parcels) = (new(context.Meter), new(context));
    }

    public long Length(CancellationToken cancellation)
    {
        _index.Cover(long.MaxValue, cancellation);
        return _index.Length;
    }

    /// <summary>
    /// Reads up to the end of one chunk or parcel, and returns how much. That is nothing only past the content's end.
    /// </summary>
    public int Read(long offset, Span<byte> bytes, CancellationToken cancellation)
    {
        _index.Cover(offset, cancellation);
        int number = BinarySearch.CountWhile(_index.Frames, frame => frame.End <= offset);
        for (; _sureFrames < number; _sureFrames++)
        {
            MakeSureOfLength(_index.Frames[_sureFrames], cancellation);
        }

        if (number == _index.Frames.Count)
        {
            return 0;
        }

        IndexedFrame frame = _index.Frames[number];
        IndexedChunk entry = frame.AtContent(offset - frame.Start);
        PlacedChunk chunk = entry.Chunk;
        int into = (int)(offset - frame.Start - chunk.Place.Content);
        long allowed = _maxOutput - _given ?? long.MaxValue;
        bytes = bytes[..(int)Math.Min(Math.Min(bytes.Length, allowed), chunk.After.Content - chunk.Place.Content - into)];
        if (bytes.IsEmpty)
        {
            throw Errors.OutputLimit(_maxOutput.GetValueOrDefault(), chunk.Offset);
        }

        if ((chunk.Header.Parcel ?? chunk.Place.Parcel) is { } parcel)
        {
            Rebuilt(frame, entry, parcel, cancellation).Span.Slice(into, bytes.Length).CopyTo(bytes);
        }
        else
        {
            Fetch(frame, chunk, chunk.Place.Plain + into, bytes, cancellation);
        }

        _given += bytes.Length;
        return bytes.Length;
    }

    public void Dispose() => _cache.Dispose();

    /// <summary>
    /// Marks vouch for the lengths in all of a frame's blocks but the last, and a seal for those too. Without one, only decoding
    /// can, and a damaged length would shift all the content after it.
    /// </summary>
    private void MakeSureOfLength(IndexedFrame frame, CancellationToken cancellation)
    {
        IndexedChunk last = frame.Chunks[^1];
        if (last.Chunk.Header.Seal is null)
        {
            _cache.NovelOf(last, cancellation);
        }
    }

    private ReadOnlyMemory<byte> Rebuilt(
        IndexedFrame frame, IndexedChunk last, ParcelHeader parcel, CancellationToken cancellation)
    {
        if (!ReferenceEquals(_parcel.Last, last))
        {
            _parcel = default;
            Span<byte> plain = _plain.Take(parcel.PlainLength).Span;
            Fetch(frame, last.Chunk, last.Chunk.After.Plain - parcel.PlainLength, plain, cancellation);
            _parcel = (last, _parcels.Rebuild(parcel, plain, last.Chunk, cancellation));
        }

        return _parcel.Content;
    }

    private void Fetch(IndexedFrame frame, PlacedChunk chunk, long plain, Span<byte> bytes, CancellationToken cancellation)
    {
        if (!_tracer.TryFetch(frame, plain, bytes, cancellation))
        {
            throw Errors.TooMuchWork(_maxOutput.GetValueOrDefault(), chunk.Offset);
        }
    }
}
