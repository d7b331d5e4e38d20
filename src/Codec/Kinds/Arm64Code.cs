namespace Smz.Codec;

/// <summary>Recognises arm64 machine code by the top bytes of its commonest instructions.</summary>
internal static class Arm64Code
{
    private const int LeastInstructions = 32;

    // These are 60 to 80% of compiled code, and 9% of random bytes. Several must be common, or one repeated byte would pass.
    private const int LeastCommonPercent = 45;
    private const int LeastDistinct = 8;

    /// <summary>Calls, branches, moves, additions, comparisons, loads and stores.</summary>
    private static ReadOnlySpan<byte> CommonTopBytes =>
    [
        0x94, 0x97, 0x14, 0x17, 0x54, 0x34, 0x35, 0xB4, 0xB5, 0xAA, 0x2A, 0x52, 0xD2,
        0x91, 0xD1, 0x8B, 0xEB, 0xF1, 0x71, 0xF9, 0xB9, 0xA9, 0xA8,
    ];

    /// <summary>Where the first whole instruction starts, from 0 to 3, or null if these bytes are not such code.</summary>
    public static int? FindPhase(ReadOnlySpan<byte> bytes)
    {
        Span<byte> numbers = stackalloc byte[256];
        for (int i = 0; i < CommonTopBytes.Length; i++)
        {
            numbers[CommonTopBytes[i]] = (byte)(i + 1);
        }

        int instructions = (bytes.Length / sizeof(uint)) - 1;
        for (int phase = 0; phase < sizeof(uint) && instructions >= LeastInstructions; phase++)
        {
            (int common, uint seen) = (0, 0);
            for (int top = phase + 3; top < bytes.Length; top += sizeof(uint))
            {
                int number = numbers[bytes[top]];
                (common, seen) = (common + Math.Min(number, 1), seen | (1u << number));
            }

            if (common * 100 >= LeastCommonPercent * instructions && uint.PopCount(seen >> 1) >= LeastDistinct)
            {
                return phase;
            }
        }

        return null;
    }
}
