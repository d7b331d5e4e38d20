using System.Buffers.Binary;
using System.IO.Hashing;

namespace Smz.Codec;

/// <summary>The checks that wrappers put after a stream. They are noise to a model, but follow from the plain bytes.</summary>
internal static class DeflateTrailer
{
    public const int ZlibLength = 4;
    public const int GzipLength = 8;

    /// <summary>Writes zlib's trailer or gzip's, whichever is as long as <paramref name="trailer"/>, if either is.</summary>
    public static void Write(ReadOnlySpan<byte> plain, Span<byte> trailer)
    {
        if (trailer.Length == ZlibLength)
        {
            BinaryPrimitives.WriteUInt32BigEndian(trailer, Adler32(plain));
        }
        else if (trailer.Length == GzipLength)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(trailer, Crc32.HashToUInt32(plain));
            BinaryPrimitives.WriteInt32LittleEndian(trailer[4..], plain.Length);
        }
    }

    /// <summary>Whether <paramref name="bytes"/> start with the right trailer of that length.</summary>
    public static bool IsAt(ReadOnlySpan<byte> bytes, ReadOnlySpan<byte> plain, int length)
    {
        Span<byte> trailer = stackalloc byte[length];
        Write(plain, trailer);
        return bytes.StartsWith(trailer);
    }

    /// <summary>RFC 1950, section 8.2.</summary>
    private static uint Adler32(ReadOnlySpan<byte> bytes)
    {
        const int Modulus = 65521;

        // No parcel is long enough for these to overflow.
        (ulong sum, ulong sumOfSums) = (1, 0);
        foreach (byte value in bytes)
        {
            sum += value;
            sumOfSums += sum;
        }

        return (uint)(((sumOfSums % Modulus) << 16) | (sum % Modulus));
    }
}
