namespace Smz.Codec;

/// <summary>Says that the next chunks hold one unpacked parcel, from which the content is to be rebuilt.</summary>
/// <param name="ContentLength">The length of what was unpacked.</param>
/// <param name="PlainLength">The length of the parcel, which is the sum of its chunks'.</param>
/// <param name="Check">The XXH32 of what was unpacked.</param>
internal readonly record struct ParcelHeader(int ContentLength, int PlainLength, uint Check);

/// <summary>What precedes a chunk's payload.</summary>
/// <param name="Kind">How the chunk holds its bytes.</param>
/// <param name="Length">The number of plain bytes that it stands for.</param>
/// <param name="Argument">The length of the payload after any plan, if coded or planned. In format 1, a copy's distance.</param>
/// <param name="EndsFrame">Whether this is the last chunk of its frame.</param>
/// <param name="Check">See <see cref="Checks"/>.</param>
internal readonly record struct ChunkHeader(ChunkKind Kind, int Length, int Argument, bool EndsFrame, uint Check = 0)
{
    /// <summary>The most novel bytes. Nothing is output until a whole chunk has been checked, so this is the latency.</summary>
    public const int MaxNovel = 256 << 10;

    /// <summary>The most plain bytes, with those of copies.</summary>
    public const int MaxPlain = 16 << 20;

    public const int MaxPlanLength = 128 << 10;

    public const int MaxLength = 3 + (5 * Varint.MaxLength) + (2 * sizeof(uint));

    /// <summary>A prime above any change of seven bits, so damage to one byte of a length always changes the seal.</summary>
    public const int SealModulus = 251;

    // These would be the tags of empty chunks that do not end their frame, which no chunk may be.
    private const int ParcelTag = 0;
    private const int SealTag = 2;

    /// <summary>The parcel that starts with this chunk, if one does.</summary>
    public ParcelHeader? Parcel { get; init; }

    /// <summary>
    /// Of a last chunk: the length of the frame's content, modulo <see cref="SealModulus"/>. It lets a reader that decodes
    /// nothing be sure where the next frame's content starts.
    /// </summary>
    public int? Seal { get; init; }

    /// <summary>The length of the plan, with which the payload starts.</summary>
    public int PlanLength { get; init; }

    public int PayloadLength => Kind switch
    {
        ChunkKind.Coded or ChunkKind.Planned => PlanLength + Argument,
        ChunkKind.Copy => 0,
        _ => Length,
    };

    /// <summary>The length of the whole chunk in a file.</summary>
    public int TotalLength
    {
        get
        {
            FieldWriter fields = new(stackalloc byte[MaxLength]);
            Write(ref fields);
            return fields.Length + PayloadLength;
        }
    }

    private bool HasArgument => Kind is not (ChunkKind.Stored or ChunkKind.Learned);

    private bool IsValid => (Seal is null || EndsFrame) && Kind switch
    {
        ChunkKind.Copy => Length is > 0 and <= MaxPlain && Argument > 0,
        ChunkKind.Planned => Length is > 0 and <= MaxPlain && Argument <= MaxNovel && PlanLength > sizeof(uint),
        ChunkKind.Stored => Length <= MaxNovel && (Length > 0 || EndsFrame),
        _ => Length <= MaxNovel && Argument < Length,
    };

    public static ParseOutcome Read(ReadOnlySpan<byte> source, int version, out ChunkHeader header)
    {
        FieldReader fields = new(source);
        bool isFirst = version == FirstHeader.Version;
        (int tag, ParcelHeader? parcel, int? seal) = (fields.Number(), null, null);
        if (tag == ParcelTag && !isFirst)
        {
            parcel = new(fields.Number(MaxPlain), fields.Number(MaxPlain), fields.FourBytes());
            fields.Require(parcel is { PlainLength: > 0 } p && p.PlainLength <= (long)p.ContentLength * Repacker.MaxExpansion);
            tag = fields.Number();
        }

        if (tag == SealTag && !isFirst)
        {
            (seal, tag) = (fields.Byte(), fields.Number());
        }

        ChunkKind kind = (ChunkKind)((tag >> 1) & 3);
        header = new(isFirst && kind == ChunkKind.Planned ? ChunkKind.Copy : kind, tag >> 3, 0, (tag & 1) != 0);
        header = header with
        {
            Parcel = parcel,
            Seal = seal,
            Argument = header.HasArgument ? fields.Number() : 0,
            PlanLength = header.Kind == ChunkKind.Planned ? fields.Number(MaxPlanLength) : 0,
        };
        fields.Require(header.IsValid);
        header = header with { Check = fields.FourBytes() };
        return fields.Outcome;
    }

    public void Write(ref FieldWriter fields)
    {
        WriteFields(ref fields);
        fields.FourBytes(Check);
    }

    /// <summary>Writes all but the check.</summary>
    public void WriteFields(ref FieldWriter fields)
    {
        if (Parcel is { } parcel)
        {
            fields.Byte(ParcelTag);
            fields.Number(parcel.ContentLength);
            fields.Number(parcel.PlainLength);
            fields.FourBytes(parcel.Check);
        }

        if (Seal is { } seal)
        {
            fields.Byte(SealTag);
            fields.Byte(seal);
        }

        fields.Number((Length << 3) | (Math.Min((int)Kind, (int)ChunkKind.Planned) << 1) | (EndsFrame ? 1 : 0));
        if (HasArgument)
        {
            fields.Number(Argument);
        }

        if (Kind == ChunkKind.Planned)
        {
            fields.Number(PlanLength);
        }
    }
}
