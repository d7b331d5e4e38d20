using System.Buffers.Binary;

namespace Smz.Codec;

/// <summary>Starts every block of a frame but the first, so that a search can find the block again after damage.</summary>
/// <param name="FrameId">
/// The check of the frame's first chunk. It tells this frame's marks from those of a file stored inside it.
/// </param>
/// <param name="ContentOffset">The length of the frame's content before this block.</param>
internal readonly record struct BlockMark(uint FrameId, long ContentOffset)
{
    public const int Length = 16;
    public const long MaxOffset = 1L << 62;

    /// <summary>The first byte would be the tag of an empty chunk that does not end its frame, which no chunk may be.</summary>
    public static ReadOnlySpan<byte> Sync => [0x06, (byte)'S', (byte)'M', (byte)'Z'];

    public static ParseOutcome Read(ReadOnlySpan<byte> source, out BlockMark mark)
    {
        mark = default;
        if (source.CommonPrefixLength(Sync) < Math.Min(source.Length, Sync.Length))
        {
            return ParseOutcome.Invalid;
        }

        if (source.Length < Length)
        {
            return ParseOutcome.Incomplete;
        }

        mark = new(BinaryPrimitives.ReadUInt32LittleEndian(source[4..]), BinaryPrimitives.ReadInt64LittleEndian(source[8..]));
        return mark.ContentOffset is > 0 and < MaxOffset ? ParseOutcome.Valid : ParseOutcome.Invalid;
    }

    public byte[] ToBytes()
    {
        byte[] bytes = new byte[Length];
        Sync.CopyTo(bytes);
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(4), FrameId);
        BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(8), ContentOffset);
        return bytes;
    }
}
