namespace Smz.Codec;

/// <summary>A model's memory in six bits: the code squared, in MiB.</summary>
internal static class MemoryCode
{
    public const int Least = 3;
    public const int Most = 63;
    public const long Smallest = (long)(Least * Least) << 20;

    public static long ToSize(int code) => (long)(code * code) << 20;

    /// <summary>The code of the least size that is not under <paramref name="size"/>, or else the greatest.</summary>
    public static int FromSize(long size)
    {
        int code = 0;
        while (code < Most && ToSize(code) < size)
        {
            code++;
        }

        return code;
    }

    public static long RoundUp(long size) => ToSize(FromSize(size));

    public static long RoundDown(long size) => RoundUp(size) <= size ? RoundUp(size) : ToSize(FromSize(size) - 1);
}
