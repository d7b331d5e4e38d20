using Smz.Codec;
using static Smz.Fuzz.Findings;

namespace Smz.Fuzz;

/// <summary>Compresses any bytes with every stage on. They must come back, whole and as a range.</summary>
internal static class EncoderTarget
{
    public static void Run(byte[] input)
    {
        // The length picks the level, so that the fuzzer reaches the rows with and without side contexts.
        byte[] packed = SmzCodec.Compress(input, new() { Level = input.Length % 2 == 0 ? 1 : 5, Unpack = true, Threads = 1 });
        Expect(packed.Length <= SmzCodec.GetMaxCompressedLength(input.Length), "it grew past the bound");
        Expect(input.AsSpan().SequenceEqual(SmzCodec.Decompress(packed)), "it came back as other bytes");

        using Stream content = SmzCodec.OpenRead(new MemoryStream(packed));
        byte[] start = new byte[Math.Min(input.Length, 100)];
        content.ReadExactly(start);
        Expect(content.Length == input.Length && input.AsSpan().StartsWith(start), "a range came back as other bytes");
    }
}
