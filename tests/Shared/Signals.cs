using System.Globalization;

namespace Smz.Testing;

/// <summary>
/// Generated sound and pictures, as numbers from -1 to 1. The same arguments give the same bits on every machine.
/// </summary>
internal static class Signals
{
    /// <summary>Noise through a resonator for each channel. The noise, which nothing can predict, is within ±1/128.</summary>
    public static double[] Sound(int instants, int channels, ulong seed = 1)
    {
        double[] values = new double[instants * channels];
        for (int i = 2 * channels; i < values.Length; i++)
        {
            double pitch = 1.9 - (0.4 * (i % channels) / channels);
            values[i] = (pitch * values[i - channels]) - (0.96 * values[i - (2 * channels)]) + (Uniform(ref seed) / 128);
        }

        return values;
    }

    /// <summary>
    /// Clouds: each value is near the mean of those to its left and above. The channels share most of their noise.
    /// </summary>
    public static double[] Picture(int width, int height, int channels, ulong seed = 1)
    {
        int row = width * channels;
        double[] values = new double[row * height];
        double shared = 0;
        for (int i = row + channels; i < values.Length; i++)
        {
            shared = i % channels == 0 ? Uniform(ref seed) / 32 : shared;
            double smooth = (0.8 * (values[i - channels] + values[i - row])) - (0.61 * values[i - row - channels]);
            values[i] = smooth + shared + (Uniform(ref seed) / 128);
        }

        return values;
    }

    /// <summary>The values as samples of a type named like "Int24" or "BFloat16". Integers use their whole range.</summary>
    public static byte[] Store(double[] values, string type, bool isBigEndian)
    {
        int width = int.Parse(type.AsSpan(type.AsSpan().IndexOfAnyInRange('0', '9')), CultureInfo.InvariantCulture) / 8;
        byte[] bytes = new byte[values.Length * width];
        for (int i = 0; i < values.Length; i++)
        {
            long bits = type switch
            {
                "Float16" => BitConverter.HalfToInt16Bits((Half)values[i]),
                "BFloat16" => BitConverter.SingleToInt32Bits((float)values[i]) >> 16,
                "Float32" => BitConverter.SingleToInt32Bits((float)values[i]),
                "Float64" => BitConverter.DoubleToInt64Bits(values[i]),
                _ => (long)Math.Floor((Math.Clamp(values[i], -1, 0.999) + (type[0] == 'U' ? 1 : 0)) * (1L << ((8 * width) - 1))),
            };
            for (int place = 0; place < width; place++)
            {
                bytes[(i * width) + (isBigEndian ? width - 1 - place : place)] = (byte)(bits >> (8 * place));
            }
        }

        return bytes;
    }

    private static double Uniform(ref ulong seed) => (Samples.Next(ref seed, 1 << 30) / (double)(1 << 29)) - 1;
}
