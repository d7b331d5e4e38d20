using System.Buffers;

namespace Smz.Codec;

/// <summary>Deals the chunks of frames out to their blocks, within the limits of the options.</summary>
internal sealed class Decompressor(SmzDecompressionOptions options, FrameReader reader, CancellationToken cancellation)
    : Engine(Crew.Size(options.Threads), cancellation)
{
    private readonly List<ByteLog> _spares = [];
    private BlockDecoder? _filling;
    private byte[]? _payload;
    private bool _blockIsWaiting;
    private bool _hasEnded;
    private bool _hasTrailingData;

    // A fault in the structure is held back until the output that precedes it has been taken.
    private InvalidDataException? _fault;

    public Decompressor(SmzDecompressionOptions? options, CancellationToken cancellation = default)
        : this(options ?? new(), new FrameReader(), cancellation)
    {
    }

    public override SmzResult Result =>
        new(_hasTrailingData ? reader.RecordOffset : reader.Offset, BytesWritten, _hasTrailingData);

    public override int ReadLimit => options.SingleFrame ? Math.Max(1, reader.PayloadLeft) : int.MaxValue;

    public bool IsBetweenFrames => reader.IsBetweenFrames;

    /// <summary>After a failure: the frame that it struck, and the length of that frame's content that was good.</summary>
    public (uint? FrameId, long ContentOffset) Reached =>
        Jobs is [BlockDecoder block, ..] ? (block.FrameId, block.ContentOffset + block.Output.Length) : (null, 0);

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

    protected override Need? Arrange()
    {
        if (_hasEnded && Working is null)
        {
            return _fault is null ? Need.Nothing : throw _fault;
        }

        if (_blockIsWaiting && HasFreeThread && HasMemoryFor(reader.Block))
        {
            StartBlock();
        }

        bool accepts = !_hasEnded && !_blockIsWaiting && _filling is not { IsBacklogged: true };
        return accepts ? Need.Input : Working is null ? null : Need.Wait;
    }

    protected override void Retire(BlockJob job) => _spares.Add(job.Output);

    private void Handle(Found found)
    {
        switch (found)
        {
            case Found.Block:
                Admit(reader.Block, reader.RecordOffset);
                CloseBlock();
                _blockIsWaiting = true;
                break;
            case Found.Chunk when EarlierOutput + ContentLength + reader.Chunk.Length > options.MaxOutput:
                throw Errors.OutputLimit(options.MaxOutput.GetValueOrDefault(), reader.RecordOffset);
            case Found.Chunk:
                _payload = ArrayPool<byte>.Shared.Rent(reader.PayloadLeft);
                _filling!.FrameId = reader.FrameId;
                break;
            case Found.TrailingData when !options.AllowTrailingData:
                throw Errors.TrailingData(reader.RecordOffset);
            case Found.TrailingData:
                (_hasTrailingData, _hasEnded) = (true, true);
                break;
        }
    }

    private void Admit(BlockHeader header, long offset)
    {
        if (header.DictionaryId is { } needed && needed != options.Dictionary?.Id)
        {
            throw options.Dictionary is { } given
                ? Errors.WrongDictionary(needed, given.Id, offset)
                : Errors.MissingDictionary(needed, offset);
        }

        long limit = options.MemoryLimit ?? MemoryBudget.Available;
        if (header.MemoryNeeded > limit)
        {
            throw Errors.MemoryLimit(header.MemoryNeeded, limit, offset);
        }
    }

    private bool HasMemoryFor(BlockHeader header)
    {
        long inUse = Jobs.Sum(job => ((BlockDecoder)job).Header.MemoryNeeded);
        return inUse == 0 || inUse + header.MemoryNeeded <= MemoryBudget.ForThreads(options.MemoryLimit);
    }

    private void StartBlock()
    {
        SmzDictionary? dictionary = reader.Block.DictionaryId is null ? null : options.Dictionary;
        ByteLog output = BufferFor(reader.Block);
        _filling = new(reader.Block, reader.ContentOffset, output, dictionary, options.SkipChecks) { FrameId = reader.FrameId };
        Add(_filling);
        _blockIsWaiting = false;
    }

    private ByteLog BufferFor(BlockHeader header)
    {
        // The buffer of a larger block would hold memory that this one's header does not account for.
        _spares.RemoveAll(spare => spare.FullSize > header.Capacity);
        ByteLog buffer = _spares.LastOrDefault() ?? new();
        _spares.Remove(buffer);
        return buffer;
    }

    private void ReadPayload(byte[] payload, ref ReadOnlySpan<byte> input)
    {
        ChunkHeader chunk = reader.Chunk;
        int count = Math.Min(input.Length, reader.PayloadLeft);
        input[..count].CopyTo(payload.AsSpan(chunk.PayloadLength - reader.PayloadLeft));
        input = input[count..];
        reader.Skip(count);
        if (reader.PayloadLeft == 0)
        {
            _filling!.Add(new(chunk, payload, reader.RecordOffset, reader.Offset));
            ContentLength += chunk.Length;
            _payload = null;
            if (chunk.EndsFrame)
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
