namespace Smz.Codec;

/// <summary>What a <see cref="FrameReader"/> has just read.</summary>
internal enum FrameItem
{
    /// <summary>Nothing whole yet.</summary>
    Nothing,

    /// <summary>A block's header.</summary>
    Block,

    /// <summary>
    /// A chunk's header. The caller must pass its payload with <see cref="FrameReader.Skip"/> before it reads on.
    /// </summary>
    Chunk,

    /// <summary>Bytes after a frame that neither start another nor are all zeros.</summary>
    TrailingData,
}

/// <summary>
/// Follows the structure of frames through input that arrives in pieces of any size. It checks all that the headers can show, and
/// never takes a byte from beyond the header that it is reading.
/// </summary>
/// <param name="start">Where the input starts: at a frame or, if <paramref name="atMark"/>, at a block's mark.</param>
/// <param name="atMark">Whether to join a frame midway, trusting its first mark.</param>
internal sealed class FrameReader(long start = 0, bool atMark = false)
{
    private readonly byte[] _held = new byte[Signature.Length + Math.Max(BlockHeader.MaxLength, ChunkHeader.MaxLength)];
    private int _heldLength;
    private Expect _expect = atMark ? Expect.Mark : Expect.Signature;
    private BlockStart? _block;
    private PlacedChunk? _chunk;
    private bool _followsBlock;
    private uint _previousCheck;

    private enum Expect
    {
        Signature,
        Padding,
        Mark,
        BlockHeader,
        Chunk,
    }

    /// <summary>The offset of the next byte.</summary>
    public long Offset { get; private set; } = start;

    /// <summary>Where the signature, mark or header that was read last starts.</summary>
    public long RecordOffset { get; private set; } = start;

    public BlockStart Block => _block!;

    public PlacedChunk Chunk => _chunk!;

    public int PayloadLeft { get; private set; }

    /// <summary>The place in this frame after the last chunk found.</summary>
    public Place Place { get; private set; }

    /// <summary>See <see cref="BlockMark.FrameId"/>. Null until the frame's first chunk has been found.</summary>
    public uint? FrameId { get; private set; }

    /// <summary>The frames whose last chunk has been found.</summary>
    public long Frames { get; private set; }

    public bool IsBetweenFrames => Frames > 0 && _expect is Expect.Signature or Expect.Padding
        && (!IsInsideRecord || HoldsPadding);

    /// <summary>Whether a header or a payload has begun, so that a writer has no reason to pause here.</summary>
    public bool IsInsideRecord => _heldLength > 0 || PayloadLeft > 0;

    private ReadOnlySpan<byte> Held => _held.AsSpan(0, _heldLength);

    /// <summary>Takes bytes from the front of <paramref name="input"/> until something is found or none are left.</summary>
    public FrameItem Read(ref ReadOnlySpan<byte> input)
    {
        FrameItem found = FrameItem.Nothing;
        while (found == FrameItem.Nothing && !input.IsEmpty)
        {
            if (_expect == Expect.Padding)
            {
                return SkipPadding(ref input);
            }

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
    public FrameItem End()
    {
        if (IsBetweenFrames)
        {
            return FrameItem.Nothing;
        }

        if (PayloadLeft > 0)
        {
            throw Errors.TruncatedChunk(Offset, RecordOffset);
        }

        return _expect == Expect.Signature && !Signature.Bytes.StartsWith(Held) ? NotAFrame() : throw Errors.Truncated(Offset);
    }

    private bool HoldsPadding => Frames > 0 && _heldLength > 0 && !Held.ContainsAnyExcept((byte)0);

    private FrameItem ReadSignature()
    {
        if (Held.SequenceEqual(Signature.Bytes))
        {
            (Place, FrameId, _followsBlock) = (default, null, false);
            return Next(Expect.BlockHeader, FrameItem.Nothing);
        }

        if (_heldLength >= Signature.Length && HoldsPadding)
        {
            return Next(Expect.Padding, FrameItem.Nothing);
        }

        if (_heldLength < Signature.OtherLength)
        {
            return FrameItem.Nothing;
        }

        // Half a signature and a valid header make a damaged frame. As garbage it would be lost with a mere warning.
        bool halfRight = _held[0] == Signature.Bytes[0] || _held[1] == Signature.Bytes[1];
        return (halfRight ? BlockHeader.Read(Held[Signature.Length..], out _, out _) : ParseOutcome.Invalid) switch
        {
            ParseOutcome.Incomplete => FrameItem.Nothing,
            ParseOutcome.Valid => throw Errors.Invalid("signature", RecordOffset),
            _ => NotAFrame(),
        };
    }

    // Tape drives and tar programs pad with zeros. If anything follows them, they may as well be a frame that was wiped.
    private FrameItem SkipPadding(ref ReadOnlySpan<byte> input)
    {
        int zeros = input.IndexOfAnyExcept((byte)0) is >= 0 and int end ? end : input.Length;
        Offset += zeros;
        input = input[zeros..];
        return input.IsEmpty ? FrameItem.Nothing : FrameItem.TrailingData;
    }

    private FrameItem NotAFrame() => Frames > 0 ? FrameItem.TrailingData : throw Errors.NotSmz(Signature.NameOther(Held));

    private FrameItem ReadMark()
    {
        ParseOutcome parse = BlockMark.Read(Held, out BlockMark mark);
        if (parse == ParseOutcome.Incomplete)
        {
            return FrameItem.Nothing;
        }

        _followsBlock = _expect != Expect.Mark;
        if (parse == ParseOutcome.Invalid || (_followsBlock && !Continues(mark)))
        {
            throw Errors.Invalid("block mark", RecordOffset);
        }

        (FrameId, Place) = (mark.FrameId, Place with { Content = mark.ContentOffset });
        return Next(Expect.BlockHeader, FrameItem.Nothing);
    }

    private bool Continues(BlockMark mark) =>
        Place.Plain > Block.Place.Plain && Place.Parcel is null && mark == new BlockMark(FrameId!.Value, Place.Content);

    private FrameItem ReadBlockHeader()
    {
        switch (BlockHeader.Read(Held, out BlockHeader? header, out string? newer))
        {
            case ParseOutcome.Incomplete:
                return FrameItem.Nothing;
            case ParseOutcome.Invalid when newer is not null:
                throw Errors.Newer(newer, RecordOffset, BlockHeader.IsDamaged(Held));
            case ParseOutcome.Valid when Fits(header!):
                Place = Place with { Plain = Place.Content + header!.Surplus };
                (_block, _previousCheck) = (new(header, Place, RecordOffset), Checks.OfHeader(header));
                return Next(Expect.Chunk, FrameItem.Block);
            default:
                throw Errors.Invalid("block header", RecordOffset);
        }
    }

    private bool Fits(BlockHeader header)
    {
        long plain = Place.Content + header.Surplus;
        return _followsBlock
            ? (header.Version, header.Window, plain) == (Block.Header.Version, Block.Header.Window, Place.Plain)
            : Place.Content == 0 ? plain == 0 : plain is > 0 and < BlockMark.MaxOffset;
    }

    private FrameItem ReadChunkHeader()
    {
        ParseOutcome parse = ChunkHeader.Read(Held, Block.Header.Version, out ChunkHeader chunk);
        if (parse == ParseOutcome.Incomplete)
        {
            return FrameItem.Nothing;
        }

        if (parse == ParseOutcome.Invalid || !Fits(chunk))
        {
            throw Errors.Invalid("chunk header", RecordOffset);
        }

        _chunk = new(chunk, Place, _previousCheck, RecordOffset, Offset + chunk.PayloadLength);
        (Place, _previousCheck, PayloadLeft) = (_chunk.After, chunk.Check, chunk.PayloadLength);
        FrameId ??= chunk.Check;
        Frames += chunk.EndsFrame ? 1 : 0;
        return Next(chunk.EndsFrame ? Expect.Signature : Expect.Chunk, FrameItem.Chunk);
    }

    private bool Fits(ChunkHeader chunk)
    {
        (int capacity, long inBlock) = (Block.Header.Capacity, Place.Plain - Block.Place.Plain);
        if (Block.Header.Version == FirstHeader.Version)
        {
            return chunk.Length <= capacity - inBlock && (chunk.Kind != ChunkKind.Copy || chunk.Argument <= inBlock);
        }

        ParcelHeader parcel = chunk.Parcel.GetValueOrDefault();
        return Math.Max(chunk.Length, Math.Max(parcel.PlainLength, parcel.ContentLength)) <= capacity && Place.Admits(chunk)
            && (chunk.Seal is null || chunk.Seal == Place.After(chunk).Content % ChunkHeader.SealModulus);
    }

    private FrameItem Next(Expect expect, FrameItem found)
    {
        (_expect, _heldLength) = (expect, 0);
        return found;
    }
}
