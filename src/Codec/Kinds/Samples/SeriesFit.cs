using Smz.Models;

namespace Smz.Codec;

/// <summary>How well a few fixed rules predict samples from those just before, judged on some short windows.</summary>
/// <param name="BitsPerByte">What coding the errors would take.</param>
/// <param name="IsSmooth">Whether the first channel is best predicted by carrying on its slope.</param>
internal readonly record struct SeriesFit(float BitsPerByte, bool IsSmooth)
{
    /// <summary>The samples that a window needs, with those that come before it.</summary>
    public const int Span = Lead + WindowLength;

    private const int WindowLength = 96;
    private const int Lead = 2 * SampleLayout.MaxChannels;
    private const int Rules = 5;
    private const int Level = 0, Slope = 1;

    /// <summary>Each channel takes the rule that suits it best. The bytes must hold <see cref="Span"/> samples.</summary>
    public static SeriesFit Of(ReadOnlySpan<byte> bytes, SampleLayout layout, int windows)
    {
        SampleReader samples = new(bytes, layout);
        (int channels, float mostBits) = (layout.Channels, (8 * layout.Width) + 1);
        Span<float> costs = stackalloc float[channels * Rules];
        Span<double> values = stackalloc double[Span];
        for (int window = 0; window < windows; window++)
        {
            int start = samples.WindowStart(window, windows, Span);
            for (int i = 0; i < Span; i++)
            {
                values[i] = samples.Value(start + i);
            }

            for (int i = Lead; i < Span; i++)
            {
                (double rise, double step) = (values[i] - values[i - channels], samples.Step(start + i));
                ReadOnlySpan<double> errors =
                [
                    rise,
                    rise - (values[i - channels] - values[i - (2 * channels)]),
                    rise - (values[i - 1] - values[i - 1 - channels]),
                    values[i] - values[i - 1],
                    values[i],
                ];
                Span<float> own = costs.Slice((start + i) % channels * Rules, Rules);
                for (int rule = 0; rule < Rules; rule++)
                {
                    own[rule] += Math.Min(SampleReader.Cost(errors[rule] == 0 ? 0 : errors[rule] / step), mostBits);
                }
            }
        }

        float bits = 0;
        for (int channel = 0; channel < channels; channel++)
        {
            float least = float.MaxValue;
            foreach (float cost in costs.Slice(channel * Rules, Rules))
            {
                least = Math.Min(least, cost);
            }

            bits += least;
        }

        return new(bits / (windows * WindowLength * layout.Width), costs[Slope] < costs[Level]);
    }
}
