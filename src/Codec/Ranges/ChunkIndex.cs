using System.Runtime.ExceptionServices;

namespace Smz.Codec;

/// <summary>A frame, as far as its headers have been read.</summary>
/// <param name="Start">The length of the content of the frames before it.</param>
internal sealed record IndexedFrame(long Start)
{
    public List<IndexedChunk> Chunks { get; } = [];

    public long End => Start + (Chunks.Count == 0 ? 0 : Chunks[^1].Chunk.After.Content);

    /// <summary>The chunk that holds this plain byte.</summary>
    public IndexedChunk AtPlain(long plain) => Chunks[BinarySearch.CountWhile(Chunks, entry => entry.Chunk.After.Plain <= plain)];

    /// <summary>The chunk that completes this byte of the frame's content.</summary>
    public IndexedChunk AtContent(long content) =>
        Chunks[BinarySearch.CountWhile(Chunks, entry => entry.Chunk.After.Content <= content)];
}

/// <summary>A chunk, and its number in its block.</summary>
internal sealed record IndexedChunk(PlacedChunk Chunk, IndexedBlock Block, int Number);

/// <summary>
/// Finds chunks by their content. It reads headers only as far as it must, so damage further on does not matter.
/// </summary>
internal sealed class ChunkIndex
{
    private const int BytesPerChunk = 256;

    private readonly Stream _source;
    private readonly long _origin;
    private readonly FrameReader _reader = new();
    private readonly HeaderWalker _walker;
    private readonly SmzDecompressionOptions _options;
    private readonly MemoryMeter _meter;
    private IndexedBlock? _block;
    private ExceptionDispatchInfo? _fault;
    private bool _hasEnded;

    public ChunkIndex(Stream source, SmzDecompressionOptions options, MemoryMeter meter)
    {
        (_source, _origin, _options, _meter) = (source, source.Position, options, meter);
        _walker = new(source, _origin, _reader);
    }

    public List<IndexedFrame> Frames { get; } = [];

    /// <summary>The length of the content, as far as it is known.</summary>
    public long Length => Frames.Count == 0 ? 0 : Frames[^1].End;

    /// <summary>Reads on until this byte of the content is covered, or the input ends.</summary>
    public void Cover(long offset, CancellationToken cancellation)
    {
        while (Length <= offset && !_hasEnded)
        {
            _fault?.Throw();
            try
            {
                Take(_walker.Next(cancellation));
            }
            catch (InvalidDataException fault)
            {
                _fault = ExceptionDispatchInfo.Capture(fault);
            }
        }
    }

    /// <summary>The first bytes of a chunk's payload.</summary>
    public byte[] ReadPayload(PlacedChunk chunk, int length)
    {
        byte[] bytes = new byte[length];
        _source.Position = _origin + chunk.End - chunk.Header.PayloadLength;
        return _source.ReadAtLeast(bytes, length, throwOnEndOfStream: false) == length
            ? bytes
            : throw Errors.TruncatedChunk(_source.Length - _origin, chunk.Offset);
    }

    private void Take(FrameItem found)
    {
        switch (found)
        {
            case FrameItem.Block:
                Frames.AddRange(_reader.Block.Place.Plain == 0 ? [new(Length)] : []);
                _block = new(_reader.Block, this, _meter, _options.SkipChecks);
                break;
            case FrameItem.Chunk:
                _meter.Take(BytesPerChunk);
                Frames[^1].Chunks.Add(new(_reader.Chunk, _block!, _block!.Chunks.Count));
                _block.Chunks.Add(_reader.Chunk);
                _hasEnded = _options.SingleFrame && _reader.Chunk.Header.EndsFrame;
                break;
            case FrameItem.TrailingData when !_options.AllowTrailingData:
                throw Errors.TrailingData(_reader.RecordOffset);
            default:
                _hasEnded = true;
                break;
        }
    }
}
