namespace Smz.Codec;

/// <summary>A size from 256 KiB up in seven bits: four of exponent, then three of mantissa.</summary>
internal static class SizeCode
{
    public const int Smallest = 8 << UnitBits;

    private const int UnitBits = 15;

    public static long ToSize(int code) => (8L + (code & 7)) << (UnitBits + (code >> 3));

    /// <summary>The code of the least size that is not under <paramref name="size"/>.</summary>
    public static int FromSize(long size)
    {
        int code = 0;
        while (ToSize(code) < size)
        {
            code++;
        }

        return code;
    }

    public static long RoundUp(long size) => ToSize(FromSize(size));

    public static long RoundDown(long size) => ToSize(FromSize(size + 1) - 1);
}
