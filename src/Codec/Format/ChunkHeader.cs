using System.Buffers.Binary;

namespace Smz.Codec;

/// <summary>What precedes a chunk's payload.</summary>
/// <param name="Kind">How the chunk holds its content.</param>
/// <param name="Length">The length of the content.</param>
/// <param name="Argument">The payload's length in a coded chunk, the distance in a copy, and otherwise 0.</param>
/// <param name="EndsFrame">Whether this is the last chunk of its frame.</param>
/// <param name="Check">See <see cref="CheckChain"/>.</param>
internal readonly record struct ChunkHeader(ChunkKind Kind, int Length, int Argument, bool EndsFrame, uint Check = 0)
{
    /// <summary>Nothing is output until a whole chunk has been checked, so this is the decoder's latency.</summary>
    public const int MaxContent = 256 << 10;

    public const int MaxCopy = 16 << 20;

    public const int MaxLength = (2 * Varint.MaxLength) + sizeof(uint);

    public int PayloadLength => Kind switch
    {
        ChunkKind.Coded => Argument,
        ChunkKind.Copy => 0,
        _ => Length,
    };

    /// <summary>The length of the whole chunk in a file.</summary>
    public int TotalLength => Varint.LengthOf(Tag) + (HasArgument ? Varint.LengthOf(Argument) : 0) + sizeof(uint) + PayloadLength;

    private int Tag => (Length << 3) | ((int)Kind << 1) | (EndsFrame ? 1 : 0);

    private bool HasArgument => Kind is ChunkKind.Coded or ChunkKind.Copy;

    private bool IsValid => Kind switch
    {
        ChunkKind.Copy => Length is > 0 and <= MaxCopy && Argument > 0,
        ChunkKind.Stored => Length <= MaxContent && (Length > 0 || EndsFrame),
        _ => Length <= MaxContent && Argument < Length,
    };

    public static Parse Read(ReadOnlySpan<byte> source, out ChunkHeader header)
    {
        Parse parse = Varint.Read(ref source, out int tag);
        header = new((ChunkKind)((tag >> 1) & 3), tag >> 3, 0, (tag & 1) != 0);
        if (parse == Parse.Valid && header.HasArgument)
        {
            parse = Varint.Read(ref source, out int argument);
            header = header with { Argument = argument };
        }

        if (parse != Parse.Valid)
        {
            return parse;
        }

        if (!header.IsValid)
        {
            return Parse.Invalid;
        }

        if (!BinaryPrimitives.TryReadUInt32LittleEndian(source, out uint check))
        {
            return Parse.Incomplete;
        }

        header = header with { Check = check };
        return Parse.Valid;
    }

    public int Write(Span<byte> destination)
    {
        int length = WriteFields(destination);
        BinaryPrimitives.WriteUInt32LittleEndian(destination[length..], Check);
        return length + sizeof(uint);
    }

    /// <summary>Writes all but the check.</summary>
    public int WriteFields(Span<byte> destination)
    {
        int length = Varint.Write(destination, Tag);
        return HasArgument ? length + Varint.Write(destination[length..], Argument) : length;
    }
}
