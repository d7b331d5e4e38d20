using System.Buffers.Binary;
using System.IO.Hashing;

namespace Smz.Codec;

/// <summary>
/// A PNG's IDAT chunks, whose plain form is their data, joined. Between two chunks' data lies a seam: the CRC of one, and the
/// length and type of the next. A unit is a byte of data, or a seam.
/// </summary>
internal sealed class PngChunkPacking(DeflatePacking deflate) : Packing
{
    public const int Id = 4;
    public const int SeamLength = 12;

    private const int MaxChunksBeforeData = 64;
    private const int ZlibHeaderLength = 2;

    public static ReadOnlySpan<byte> DataType => "IDAT"u8;

    public override int Number => Id;

    private static ReadOnlySpan<byte> Opening => [0x89, 0x50, 0x4E, 0x47, 13, 10, 26, 10, 0, 0, 0, 13, 0x49, 0x48, 0x44, 0x52];

    public static uint CrcOf(ReadOnlySpan<byte> data)
    {
        Crc32 crc = new();
        crc.Append(DataType);
        crc.Append(data);
        return crc.GetCurrentHashAsUInt32();
    }

    public override Sighting? Find(ReadOnlySpan<byte> bytes, int from)
    {
        while (bytes[from..].IndexOf(Opening) is >= 0 and int offset)
        {
            from += offset + Opening.Length;
            long data = from;
            for (int i = 0; i < MaxChunksBeforeData && data < bytes.Length; i++)
            {
                int length = BinaryPrimitives.ReadInt32BigEndian(bytes[((int)data - 8)..]);
                if (length >= 0 && bytes[..(int)data].EndsWith(DataType))
                {
                    PackedDeflate zlib = new(deflate, DeflateTrailer.ZlibLength, PngRowStream.For(bytes[from..]), layout: null);
                    return new((int)data, new PngChunkStream(length, new(ZlibHeaderLength, zlib)));
                }

                data += (long)(uint)length + SeamLength;
            }
        }

        return null;
    }

    public override int? Repack(ref NoteReader note, ReadOnlySpan<byte> plain, Span<byte> packed, CancellationToken cancellation)
    {
        int seams = note.Number(packed.Length / SeamLength);
        int length = plain.Length + (seams * SeamLength);
        if (length > packed.Length)
        {
            return null;
        }

        for (int run = seams > 0 ? note.Number() : 0; seams > 0; seams--)
        {
            if (run > plain.Length || !note.IsSound)
            {
                return null;
            }

            ReadOnlySpan<byte> data = plain[..run];
            Span<byte> seam = packed.Slice(run, SeamLength);
            data.CopyTo(packed);
            BinaryPrimitives.WriteUInt32BigEndian(seam, CrcOf(data));
            note.Bytes(note.Number(1) * sizeof(uint)).CopyTo(seam);
            run = note.Number();
            BinaryPrimitives.WriteInt32BigEndian(seam[4..], run);
            DataType.CopyTo(seam[8..]);
            plain = plain[data.Length..];
            packed = packed[(data.Length + SeamLength)..];
        }

        plain.CopyTo(packed);
        return length;
    }
}
