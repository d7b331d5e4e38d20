using System.Buffers.Binary;
using Smz.Models;
using Smz.Models.Numerics;

namespace Smz.Codec;

/// <summary>Quick signs of how well a model of bytes would do, taken from parts of the input.</summary>
internal static class ByteStatistics
{
    /// <summary>
    /// The bits per byte of coding each byte by its frequency at its place in a sample. There must be 2 KiB or more.
    /// </summary>
    public static float Entropy(ReadOnlySpan<byte> bytes, int width)
    {
        const int Runs = 32, SamplesPerRun = 64;
        const double BiasPerValue = 0.72; // Counts flatter themselves by this many bits for each value seen (Miller and Madow).
        Span<int> counts = stackalloc int[256 * width];
        for (long run = 0; run < Runs; run++)
        {
            int start = (int)(((bytes.Length / width) - SamplesPerRun) * run / (Runs - 1)) * width;
            for (int i = start; i < start + (SamplesPerRun * width); i += width)
            {
                for (int place = 0; place < width; place++)
                {
                    counts[(256 * place) + bytes[i + place]]++;
                }
            }
        }

        double bits = 0;
        foreach (int count in counts)
        {
            bits += count == 0 ? 0 : BiasPerValue + (count * Portable.Log2((double)Runs * SamplesPerRun / count));
        }

        return (float)(bits / (Runs * SamplesPerRun * width));
    }

    /// <summary>
    /// Of the samples that differ from a pixel before, the share that have come before. Narrow ones, which repeat by chance, are
    /// taken eight bytes at a time.
    /// </summary>
    public static float ShareRepeated(ReadOnlySpan<byte> bytes, SampleLayout layout)
    {
        const int Parts = 4, LongestPart = 16 << 10, TableBits = 13;
        ulong[] seen = new ulong[1 << TableBits];
        (int width, int pixelLength) = (layout.Width, layout.Width * layout.Channels);
        int spare = width < 3 ? 0 : 64 - (8 * width);
        int spacing = bytes.Length / Parts;
        int length = Math.Min(LongestPart, spacing);
        (int changes, int repeats) = (1, 0);
        for (int start = (spacing - length) / 2; start + length <= Parts * spacing; start += spacing)
        {
            for (int i = (start / width * width) + pixelLength; i <= start + length - sizeof(ulong); i += width)
            {
                ulong word = BinaryPrimitives.ReadUInt64LittleEndian(bytes[i..]) << spare;
                if (word != BinaryPrimitives.ReadUInt64LittleEndian(bytes[(i - pixelLength)..]) << spare)
                {
                    ref ulong slot = ref seen[Hash.Add(word >> spare, 0) >> (64 - TableBits)];
                    (changes, repeats, slot) = (changes + 1, repeats + (slot == word ? 1 : 0), word);
                }
            }
        }

        return (float)repeats / changes;
    }
}
