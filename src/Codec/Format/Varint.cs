namespace Smz.Codec;

/// <summary>Numbers in groups of seven bits, the lowest first. The top bit of a byte says that another follows.</summary>
internal static class Varint
{
    public const int MaxLength = 5;

    public static int LengthOf(int value) => 1 + (int.Log2(value) / 7);

    public static int Write(Span<byte> destination, int value)
    {
        int length = 0;
        for (; value >= 0x80; value >>= 7)
        {
            destination[length++] = (byte)(value | 0x80);
        }

        destination[length++] = (byte)value;
        return length;
    }

    /// <summary>Reads a number and moves past it. Only the shortest spelling of a number that fits an int is valid.</summary>
    public static Parse Read(ref ReadOnlySpan<byte> source, out int value)
    {
        long sum = 0;
        value = 0;
        for (int i = 0; i < Math.Min(source.Length, MaxLength); i++)
        {
            sum |= (long)(source[i] & 0x7F) << (7 * i);
            if (source[i] < 0x80)
            {
                value = (int)sum;
                source = source[(i + 1)..];
                return sum <= int.MaxValue && LengthOf(value) == i + 1 ? Parse.Valid : Parse.Invalid;
            }
        }

        return source.Length < MaxLength ? Parse.Incomplete : Parse.Invalid;
    }
}
