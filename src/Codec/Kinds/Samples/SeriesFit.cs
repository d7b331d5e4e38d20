using System.Runtime.CompilerServices;
using Smz.Models;
using static Smz.Codec.SampleReader;

namespace Smz.Codec;

/// <summary>How well a few fixed rules predict samples from those just before, judged on some short windows.</summary>
/// <param name="BitsPerByte">What coding the errors would take.</param>
/// <param name="IsSmooth">Whether the first channel is best predicted by carrying on its slope.</param>
internal readonly record struct SeriesFit(float BitsPerByte, bool IsSmooth)
{
    private const int Rules = 5;
    private const int Level = 0, Slope = 1;

    /// <summary>Before the scored samples come two pixels to predict from, and two on which to learn the errors' size.</summary>
    private const int LeadPixels = 4;

    /// <summary>Each channel takes the rule that suits it best. There must be 2 KiB or more.</summary>
    public static SeriesFit Of(ReadOnlySpan<byte> bytes, SampleLayout layout, int windows)
    {
        SampleReader samples = new(bytes, layout);
        (int channels, float mostBits) = (layout.Channels, 16 * layout.Width);
        Span<Score> scores = stackalloc Score[channels * Rules];
        Span<double> values = stackalloc double[(LeadPixels * channels) + (WindowBytes / layout.Width)];
        for (int window = 0; window < windows; window++)
        {
            int start = samples.CommonStart(window, windows) - (LeadPixels * channels);
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = samples.Value(start + i);
            }

            for (int i = 2 * channels; i < values.Length; i++)
            {
                (double rise, double step) = (values[i] - values[i - channels], samples.Step(start + i));

                // Doubles too small for the number line all read as zero, but they are not free: they are 64-bit integers.
                float stepSize = step == 0 && samples.Bits(start + i) != 0 ? float.MinValue : Log2(step);
                ReadOnlySpan<double> errors =
                [
                    rise,
                    rise - (values[i - channels] - values[i - (2 * channels)]),
                    rise - (values[i - 1] - values[i - 1 - channels]),
                    values[i] - values[i - 1],
                    values[i],
                ];
                Span<Score> own = scores.Slice((start + i) % channels * Rules, Rules);
                for (int rule = 0; rule < Rules; rule++)
                {
                    float size = Log2(Math.Abs(errors[rule]) + (step / 4));
                    if (i >= LeadPixels * channels)
                    {
                        own[rule].Add(size, stepSize, mostBits);
                    }
                    else
                    {
                        own[rule].UsualSize = size;
                    }
                }
            }
        }

        float bits = 0;
        for (int channel = 0; channel < channels; channel++)
        {
            float least = float.MaxValue;
            foreach (Score score in scores.Slice(channel * Rules, Rules))
            {
                least = Math.Min(least, score.Bits);
            }

            bits += least;
        }

        return new(bits / (windows * WindowBytes), scores[Slope].Bits < scores[Level].Bits);
    }

    /// <summary>
    /// A true code length, so that readings of the same bytes as different types can be compared. The density is flat out to the
    /// errors' usual size and falls with the square beyond. Sizes are logarithms.
    /// </summary>
    private struct Score
    {
        public float Bits;
        public float UsualSize;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(float size, float step, float mostBits)
        {
            float surprise = size - UsualSize;
            float bits = 2 + UsualSize - step + surprise + Math.Abs(surprise);
            Bits += bits < 0 ? 0 : bits < mostBits ? bits : mostBits;
            UsualSize += surprise / 4;
        }
    }
}
