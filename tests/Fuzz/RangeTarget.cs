using Smz.Codec;
using static Smz.Fuzz.Findings;

namespace Smz.Fuzz;

/// <summary>
/// Reads ranges of any bytes with the checks off. Each read must give bytes or a clean error, and where the whole decompresses,
/// it must give those very bytes.
/// </summary>
internal static class RangeTarget
{
    /// <summary>The ranges are this many slices of the content, read out of order.</summary>
    private const int Slices = 5, Stride = 3;

    private const int MaxSlice = 64 << 10;

    public static void Run(byte[] input)
    {
        SmzDecompressionOptions options = DecoderTarget.OptionsFor(input);
        using MemoryStream whole = new();
        bool isWhole = DecoderTarget.Succeeds(() => SmzCodec.Decompress(new MemoryStream(input), whole, options));
        byte[] content = whole.ToArray();

        using Stream ranges = SmzCodec.OpenRead(new MemoryStream(input), options);
        long length = Math.Max(content.Length, input.Length);
        bool hasLength = DecoderTarget.Succeeds(() => length = ranges.Length);
        Expect(!isWhole || (hasLength && length == content.Length), "the length disagrees with the decoder");

        byte[] slice = new byte[Math.Min(MaxSlice, (length / Slices) + 1)];
        for (int i = 1; i <= Slices; i++)
        {
            long start = ranges.Position = Math.Min(length, length / Slices * (i * Stride % Slices));
            int count = 0;
            bool isRead = DecoderTarget.Succeeds(
                () => count = ranges.ReadAtLeast(slice, slice.Length, throwOnEndOfStream: false));
            Expect(!isWhole || isRead, "a range of sound data cannot be read");
            Expect(
                !isWhole || slice.Take(count).SequenceEqual(content.Skip((int)start).Take(slice.Length)),
                "a range disagrees with the decoder");
        }
    }
}
