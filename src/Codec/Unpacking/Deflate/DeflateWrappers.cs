using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Smz.Codec;

/// <summary>Knows the headers that deflate streams come after: zlib's (RFC 1950), gzip's (RFC 1952) and a zip member's.</summary>
internal static class DeflateWrappers
{
    private const int MaxGzipText = 1 << 10;

    private static ReadOnlySpan<byte> Gzip => [0x1F, 0x8B, 8];

    private static ReadOnlySpan<byte> Zip => [(byte)'P', (byte)'K', 3, 4];

    /// <summary>Where the stream after the first likely header starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int? FindStart(ReadOnlySpan<byte> bytes, int from)
    {
        ReadOnlySpan<byte> rest = bytes[from..];
        for (int i = 1, pair = rest.IsEmpty ? 0 : rest[0]; i < rest.Length; i++)
        {
            pair = (ushort)((pair << 8) | rest[i]);
            if ((IsZlib(pair) | (pair == 0x1F8B) | (pair == 0x504B)) && HeaderLength(rest[(i - 1)..]) is > 0 and int length)
            {
                return from + i - 1 + length;
            }
        }

        return null;
    }

    /// <summary>The method is deflate, the window at most 32 KiB, there is no dictionary, and the check holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsZlib(int pair) => ((pair & 0x8F20) == 0x0800) & ((uint)pair % 31 == 0);

    /// <summary>0 if the bytes start with no whole header.</summary>
    private static int HeaderLength(ReadOnlySpan<byte> bytes)
    {
        int length = bytes.StartsWith(Gzip) ? GzipLength(bytes) : bytes.StartsWith(Zip) ? ZipLength(bytes) : 0;
        length = IsZlib(BinaryPrimitives.ReadUInt16BigEndian(bytes)) ? 2 : length;
        return length < bytes.Length ? length : 0;
    }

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
