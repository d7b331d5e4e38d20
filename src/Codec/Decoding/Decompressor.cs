using System.Buffers;

namespace Smz.Codec;

/// <summary>How far decoding had come: in which frame, and how much of that frame's content was good.</summary>
internal readonly record struct Reached(uint? FrameId, long ContentOffset, int Version);

/// <summary>
/// Deals the chunks of frames out to their blocks, within the limits of the options, and assembles what they give.
/// </summary>
internal sealed class Decompressor(
    SmzDecompressionOptions options, FrameReader reader, Assembler assembler, CancellationToken cancellation)
    : Engine(Workers.Size(options.Threads), cancellation)
{
    private readonly CodingContext _context = assembler.Context;
    private readonly bool _ownsAssembler;
    private BlockDecoder? _filling;
    private byte[]? _payload;
    private bool _blockIsWaiting;
    private bool _hasEnded;
    private bool _hasTrailingData;

    // A fault in the structure is held back until the output that precedes it has been taken.
    private InvalidDataException? _fault;

    public Decompressor(SmzDecompressionOptions? options, CancellationToken cancellation = default)
        : this(options ??= new(), new(), new(new(options)), cancellation) => _ownsAssembler = true;

    public override SmzResult Result =>
        new(_hasTrailingData ? reader.RecordOffset : reader.Offset, BytesWritten, _hasTrailingData);

    public override int ReadLimit => options.SingleFrame ? Math.Max(1, reader.PayloadLeft) : int.MaxValue;

    public override bool IsInsideRecord => reader.IsInsideRecord;

    public bool IsBetweenFrames => reader.IsBetweenFrames;

    /// <summary>After a failure: where it struck.</summary>
    public Reached Reached => Jobs is [BlockDecoder job, ..]
        ? new(job.FrameId, job.Assembled.Content, job.Block.Header.Version)
        : new(null, 0, BlockHeader.CurrentVersion);

    /// <summary>Output that counts against the limit although another engine produced it.</summary>
    public long EarlierOutput { get; init; }

    public override int Write(ReadOnlySpan<byte> input)
    {
        ReadOnlySpan<byte> rest = input;
        try
        {
            if (_payload is null)
            {
                Handle(reader.Read(ref rest));
            }

            if (_payload is not null)
            {
                ReadPayload(_payload, ref rest);
            }
        }
        catch (InvalidDataException fault)
        {
            (_fault, _hasEnded) = (fault, true);
        }

        return input.Length - rest.Length;
    }

    public override void EndInput()
    {
        _hasEnded = true;
        try
        {
            Handle(reader.End());
        }
        catch (InvalidDataException fault)
        {
            _fault = fault;
        }
    }

    protected override Need? NextNeed()
    {
        if (_hasEnded && Working is null)
        {
            return _fault is null ? Need.Nothing : throw _fault;
        }

        if (_blockIsWaiting && HasFreeThread && HasMemoryFor(reader.Block))
        {
            StartBlock(reader.Block);
        }

        bool accepts = !_hasEnded && !_blockIsWaiting && _filling is not { IsBacklogged: true };
        return accepts ? Need.Input : Working is null ? null : Need.Wait;
    }

    protected override ReadOnlyMemory<byte>? TakeOutput(BlockJob job) => ((BlockDecoder)job).AssembleNext(assembler, Stopping);

    protected override void Retire(BlockJob job) => ((BlockDecoder)job).Abandon();

    protected override void Free()
    {
        foreach (BlockJob job in Jobs)
        {
            Retire(job);
        }

        if (_ownsAssembler)
        {
            assembler.Dispose();
        }
    }

    private void Handle(FrameItem found)
    {
        switch (found)
        {
            case FrameItem.Block:
                _context.RequireDictionary(reader.Block);
                CloseBlock();
                _blockIsWaiting = true;
                break;
            case FrameItem.Chunk when EarlierOutput + ContentLength + Promised(reader.Chunk) > options.MaxOutput:
                throw Errors.OutputLimit(options.MaxOutput.GetValueOrDefault(), reader.RecordOffset);
            case FrameItem.Chunk:
                _payload = ArrayPool<byte>.Shared.Rent(reader.PayloadLeft);
                _filling!.FrameId = reader.FrameId;
                break;
            case FrameItem.TrailingData when !options.AllowTrailingData:
                throw Errors.TrailingData(reader.RecordOffset);
            case FrameItem.TrailingData:
                (_hasTrailingData, _hasEnded) = (true, true);
                break;
        }
    }

    /// <summary>A parcel counts from its first chunk, so that the output limit bounds the work on it too.</summary>
    private static long Promised(PlacedChunk chunk) => chunk.After.ContentPromised - chunk.Place.ContentPromised;

    private bool HasMemoryFor(BlockStart next) =>
        Jobs.Count == 0 || MemoryWith(next) <= MemoryBudget.ForThreads(options.MemoryLimit);

    /// <summary>The most that the blocks in hand could take with one more.</summary>
    private long MemoryWith(BlockStart next)
    {
        (long blocks, long shared) = (next.Header.MemoryNeeded, MemoryBudget.ForFrame(next.Header));
        foreach (BlockJob job in Jobs)
        {
            BlockHeader header = ((BlockDecoder)job).Block.Header;
            (blocks, shared) = (blocks + header.MemoryNeeded, Math.Max(shared, MemoryBudget.ForFrame(header)));
        }

        return blocks + shared;
    }

    private void StartBlock(BlockStart block)
    {
        // A block that might pass the limit runs alone and queues nothing, so whether it does depends on neither threads nor
        // timing.
        long needed = MemoryWith(block);
        _context.Meter.Culprit = (block.Offset, needed);
        bool mayQueue = needed + block.Header.Capacity <= _context.Meter.Limit;
        _filling = new(block, _context, allowance: mayQueue ? block.Header.Capacity : 0) { FrameId = reader.FrameId };
        Add(_filling);
        _blockIsWaiting = false;
    }

    private void ReadPayload(byte[] payload, ref ReadOnlySpan<byte> input)
    {
        PlacedChunk chunk = reader.Chunk;
        int count = Math.Min(input.Length, reader.PayloadLeft);
        input[..count].CopyTo(payload.AsSpan(chunk.Header.PayloadLength - reader.PayloadLeft));
        input = input[count..];
        reader.Skip(count);
        if (reader.PayloadLeft == 0)
        {
            _payload = null;
            _filling!.Add(chunk, payload);
            ContentLength += Promised(chunk);
            if (chunk.Header.EndsFrame)
            {
                CloseBlock();
                _hasEnded = options.SingleFrame;
            }
        }
    }

    private void CloseBlock()
    {
        _filling?.Close();
        _filling = null;
    }
}
