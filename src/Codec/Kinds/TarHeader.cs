namespace Smz.Codec;

/// <summary>Recognises the header that precedes each file of a tar archive, wherever it lies.</summary>
internal static class TarHeader
{
    public const int Length = 512;

    private const int MagicOffset = 257;
    private static readonly Range Size = 124..136;
    private static readonly Range Checksum = 148..156;

    /// <summary>Where the first header starts, or -1.</summary>
    /// <param name="bytes">The bytes to look through.</param>
    /// <param name="size">The length that it gives its file.</param>
    public static int Find(ReadOnlySpan<byte> bytes, out long size)
    {
        for (int start = 0; bytes.Length - start >= Length; start++)
        {
            int skip = bytes[(start + MagicOffset)..].IndexOf("ustar"u8);
            if (skip < 0 || (start += skip) > bytes.Length - Length)
            {
                break;
            }

            ReadOnlySpan<byte> header = bytes.Slice(start, Length);
            if (Octal(header[Checksum]) is > 0 and long sum && sum == Sum(header) - Sum(header[Checksum]) + (8 * ' '))
            {
                // A size of 8 GiB or more is in binary, after a byte with its top bit set.
                size = header[Size][0] < 0x80 ? Octal(header[Size]) : BlockMark.MaxOffset;
                return start;
            }
        }

        size = 0;
        return -1;
    }

    private static long Octal(ReadOnlySpan<byte> field)
    {
        long value = 0;
        for (field = field.TrimStart((byte)' '); field is [>= (byte)'0' and <= (byte)'7', ..]; field = field[1..])
        {
            value = (value * 8) + (field[0] - '0');
        }

        return value;
    }

    private static int Sum(ReadOnlySpan<byte> bytes)
    {
        int sum = 0;
        foreach (byte value in bytes)
        {
            sum += value;
        }

        return sum;
    }
}
