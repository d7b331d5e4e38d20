using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Smz.Codec;

/// <summary>Knows the headers that deflate streams come after: zlib's (RFC 1950), gzip's (RFC 1952) and a zip member's.</summary>
internal static class DeflateWrappers
{
    private const int MaxGzipText = 1 << 10;

    private static ReadOnlySpan<byte> Gzip => [0x1F, 0x8B, 8];

    private static ReadOnlySpan<byte> Zip => [(byte)'P', (byte)'K', 3, 4];

    /// <summary>The first likely header.</summary>
    public static Wrapper? Find(ReadOnlySpan<byte> bytes, int from)
    {
        // A stream that starts in the last few bytes is too short to matter.
        for (; from + Vector128<byte>.Count < bytes.Length; from += Vector128<byte>.Count)
        {
            for (uint hints = HintsAt(bytes[from..]); hints != 0; hints &= hints - 1)
            {
                int at = from + BitOperations.TrailingZeroCount(hints);
                if (HeaderLength(bytes[at..]) is > 0 and int length)
                {
                    return new(at, at + length, TrailerLength(bytes[at]));
                }
            }
        }

        return null;
    }

    /// <summary>A bit for each of the first 16 places, set if a header could start with the two bytes there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint HintsAt(ReadOnlySpan<byte> bytes)
    {
        (Vector128<byte> first, Vector128<byte> second) = (Vector128.Create(bytes), Vector128.Create(bytes[1..]));
        Vector128<byte> zlib = Is((first & Vector128.Create((byte)0x8F)) | (second & Vector128.Create((byte)0x20)), 8);
        Vector128<byte> others = (Is(first, Gzip[0]) & Is(second, Gzip[1])) | (Is(first, Zip[0]) & Is(second, Zip[1]));
        return (zlib | others).ExtractMostSignificantBits();
    }

    private static Vector128<byte> Is(Vector128<byte> bytes, byte value) => Vector128.Equals(bytes, Vector128.Create(value));

    /// <summary>The method is deflate, the window at most 32 KiB, there is no dictionary, and the check holds.</summary>
    private static bool IsZlib(int pair) => (pair & 0x8F20) == 0x0800 && pair % 31 == 0;

    /// <summary>0 if the bytes start with no whole header.</summary>
    private static int HeaderLength(ReadOnlySpan<byte> bytes)
    {
        int length = bytes.StartsWith(Gzip) ? GzipLength(bytes) : bytes.StartsWith(Zip) ? ZipLength(bytes) : 0;
        length = IsZlib(BinaryPrimitives.ReadUInt16BigEndian(bytes)) ? 2 : length;
        return length < bytes.Length ? length : 0;
    }

    private static int TrailerLength(byte first) =>
        first == Zip[0] ? 0 : first == Gzip[0] ? DeflateTrailer.GzipLength : DeflateTrailer.ZlibLength;

    private static int ZipLength(ReadOnlySpan<byte> bytes)
    {
        const int Fixed = 30, Encrypted = 1, Deflated = 8;
        return bytes.Length >= Fixed && (bytes[6] & Encrypted) == 0 && NumberAt(bytes, 8) == Deflated
            ? Fixed + NumberAt(bytes, 26) + NumberAt(bytes, 28)
            : 0;
    }

    private static int GzipLength(ReadOnlySpan<byte> bytes)
    {
        const int Fixed = 10, HasCrc = 2, HasExtra = 4, HasName = 8, HasComment = 16, Reserved = 0xE0;
        if (bytes.Length < Fixed + 2 || (bytes[3] & Reserved) != 0)
        {
            return 0;
        }

        int length = Fixed + ((bytes[3] & HasExtra) != 0 ? 2 + NumberAt(bytes, Fixed) : 0);
        for (int texts = int.PopCount(bytes[3] & (HasName | HasComment)); texts > 0; texts--)
        {
            int end = length < bytes.Length ? bytes[length..Math.Min(bytes.Length, length + MaxGzipText)].IndexOf((byte)0) : -1;
            if (end < 0)
            {
                return 0;
            }

            length += end + 1;
        }

        return length + (bytes[3] & HasCrc);
    }

    private static int NumberAt(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes[at..]);
}

/// <summary>Where a header starts and ends, and how long the trailer of its kind is.</summary>
internal readonly record struct Wrapper(int Start, int End, int TrailerLength);
