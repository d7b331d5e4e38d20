namespace Smz.Codec;

/// <summary>What a <see cref="FrameReader"/> has just read.</summary>
internal enum Found
{
    /// <summary>Nothing whole yet.</summary>
    Nothing,

    /// <summary>A block's header.</summary>
    Block,

    /// <summary>
    /// A chunk's header. The caller must pass its payload with <see cref="FrameReader.Skip"/> before it reads on.
    /// </summary>
    Chunk,

    /// <summary>Bytes after a frame that do not start another.</summary>
    TrailingData,
}

/// <summary>
/// Follows the structure of frames through input that arrives in pieces of any size. It checks all that can be checked without
/// decoding, and never takes a byte from beyond the header that it is reading.
/// </summary>
/// <param name="start">Where the input starts: at a frame or, if <paramref name="atMark"/>, at a block's mark.</param>
/// <param name="atMark">Whether to join a frame midway, trusting its first mark.</param>
internal sealed class FrameReader(long start = 0, bool atMark = false)
{
    private readonly byte[] _held = new byte[BlockMark.Length];
    private int _heldLength;
    private Expect _expect = atMark ? Expect.Mark : Expect.Signature;
    private BlockHeader? _block;
    private int _blockLength;

    private enum Expect
    {
        Signature,
        Mark,
        BlockHeader,
        Chunk,
    }

    /// <summary>The offset of the next byte.</summary>
    public long Offset { get; private set; } = start;

    /// <summary>Where the signature, mark or header that was read last starts.</summary>
    public long RecordOffset { get; private set; } = start;

    public BlockHeader Block => _block!;

    public ChunkHeader Chunk { get; private set; }

    public int PayloadLeft { get; private set; }

    /// <summary>The length of this frame's content, up to the end of the last chunk found.</summary>
    public long ContentOffset { get; private set; }

    /// <summary>See <see cref="BlockMark.FrameId"/>. Null until the frame's first chunk has been found.</summary>
    public uint? FrameId { get; private set; }

    /// <summary>The frames whose last chunk has been found.</summary>
    public long Frames { get; private set; }

    public bool IsBetweenFrames => Frames > 0 && _expect == Expect.Signature && _heldLength == 0 && PayloadLeft == 0;

    private ReadOnlySpan<byte> Held => _held.AsSpan(0, _heldLength);

    /// <summary>Takes bytes from the front of <paramref name="input"/> until something is found or none are left.</summary>
    public Found Read(ref ReadOnlySpan<byte> input)
    {
        Found found = Found.Nothing;
        while (found == Found.Nothing && !input.IsEmpty)
        {
            RecordOffset = Offset++ - _heldLength;
            _held[_heldLength++] = input[0];
            input = input[1..];
            found = _expect switch
            {
                Expect.Signature => ReadSignature(),
                Expect.BlockHeader => ReadBlockHeader(),
                Expect.Chunk when _held[0] != BlockMark.Sync[0] => ReadChunkHeader(),
                _ => ReadMark(),
            };
        }

        return found;
    }

    public void Skip(int payloadBytes)
    {
        PayloadLeft -= payloadBytes;
        Offset += payloadBytes;
    }

    /// <summary>Judges the end of the input: it is a frame's end, or trailing data, or else an error.</summary>
    public Found End()
    {
        if (IsBetweenFrames)
        {
            return Found.Nothing;
        }

        if (PayloadLeft > 0)
        {
            throw Errors.TruncatedChunk(Offset, RecordOffset);
        }

        return _expect == Expect.Signature && !Signature.Bytes.StartsWith(Held) ? NotAFrame() : throw Errors.Truncated(Offset);
    }

    private Found ReadSignature()
    {
        if (Held.SequenceEqual(Signature.Bytes))
        {
            (ContentOffset, FrameId) = (0, null);
            return Next(Expect.BlockHeader, Found.Nothing);
        }

        if (_heldLength < Signature.OtherLength)
        {
            return Found.Nothing;
        }

        // Half a signature and a valid header make a damaged frame. As garbage it would be lost with a mere warning.
        bool halfRight = _held[0] == Signature.Bytes[0] || _held[1] == Signature.Bytes[1];
        return (halfRight ? BlockHeader.Read(Held[Signature.Length..], out _, out _) : Parse.Invalid) switch
        {
            Parse.Incomplete => Found.Nothing,
            Parse.Valid => throw Errors.Invalid("signature", RecordOffset),
            _ => NotAFrame(),
        };
    }

    private Found NotAFrame() => Frames > 0 ? Found.TrailingData : throw Errors.NotSmz(Signature.NameOther(Held));

    private Found ReadMark()
    {
        Parse parse = BlockMark.Read(Held, out BlockMark mark);
        if (parse == Parse.Incomplete)
        {
            return Found.Nothing;
        }

        bool follows = _blockLength > 0 && mark.FrameId == FrameId && mark.ContentOffset == ContentOffset;
        if (parse == Parse.Invalid || !(follows || _expect == Expect.Mark))
        {
            throw Errors.Invalid("block mark", RecordOffset);
        }

        (FrameId, ContentOffset) = (mark.FrameId, mark.ContentOffset);
        return Next(Expect.BlockHeader, Found.Nothing);
    }

    private Found ReadBlockHeader()
    {
        switch (BlockHeader.Read(Held, out BlockHeader? header, out string? newer))
        {
            case Parse.Incomplete:
                return Found.Nothing;
            case Parse.Invalid when newer is not null:
                throw Errors.Newer(newer, RecordOffset, BlockHeader.IsDamaged(Held));
            case Parse.Invalid:
                throw Errors.Invalid("block header", RecordOffset);
            default:
                (_block, _blockLength) = (header, 0);
                return Next(Expect.Chunk, Found.Block);
        }
    }

    private Found ReadChunkHeader()
    {
        Parse parse = ChunkHeader.Read(Held, out ChunkHeader chunk);
        if (parse == Parse.Incomplete)
        {
            return Found.Nothing;
        }

        bool copiesFromOutside = chunk.Kind == ChunkKind.Copy && chunk.Argument > _blockLength;
        if (parse == Parse.Invalid || chunk.Length > Block.Capacity - _blockLength || copiesFromOutside)
        {
            throw Errors.Invalid("chunk header", RecordOffset);
        }

        (Chunk, PayloadLeft) = (chunk, chunk.PayloadLength);
        FrameId ??= chunk.Check;
        ContentOffset += chunk.Length;
        _blockLength += chunk.Length;
        Frames += chunk.EndsFrame ? 1 : 0;
        return Next(chunk.EndsFrame ? Expect.Signature : Expect.Chunk, Found.Chunk);
    }

    private Found Next(Expect expect, Found found)
    {
        (_expect, _heldLength) = (expect, 0);
        return found;
    }
}
