namespace Smz.Codec;

/// <summary>Numbers in groups of seven bits, the lowest first. The top bit of a byte says that another follows.</summary>
internal static class Varint
{
    public const int MaxLength = 5;
    public const int MaxLongLength = 9;

    public static int LengthOf(long value) => 1 + ((int)long.Log2(value) / 7);

    public static int Write(Span<byte> destination, long value)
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
    public static ParseOutcome Read(ref ReadOnlySpan<byte> source, out int value)
    {
        FieldReader fields = new(source);
        value = fields.Number();
        source = fields.Rest;
        return fields.Outcome;
    }

    /// <summary>Gives the signed numbers 0, -1, 1, -2 the unsigned ones 0, 1, 2, 3.</summary>
    public static long Fold(long signed) => (signed << 1) ^ (signed >> 63);

    public static long Unfold(long folded) => (folded >> 1) ^ -(folded & 1);
}
