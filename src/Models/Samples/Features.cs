using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Smz.Models.Numerics;

namespace Smz.Models;

/// <summary>
/// The network's inputs. Each <i>reading</i> is a distance along the number line. Measured in spreads, it gives two: itself,
/// squashed, which can move the centre, and the logarithm of its size, which can set the width.
/// </summary>
internal readonly struct Features(int readings, Scratch scratch)
{
    private const float SquashedLimit = 2;
    private const float LeastSize = 0.1f;
    private const float PerOctave = 0.4f;
    private const float LogarithmLimit = 3;

    /// <summary>A multiple of eight of them.</summary>
    public Slab<double> Readings { get; } = scratch.Take<double>(readings);

    public Slab<float> Values { get; } = scratch.Take<float>(2 * readings);

    /// <summary>Sets the values from the readings, and returns the first reading in spreads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Set(double perSpread)
    {
        Slab<Vector256<double>> fours = Readings.As<Vector256<double>>();
        Slab<Lanes> values = Values.As<Lanes>();
        Vector256<float> scaled = default;
        for (nint i = values.Length - 1; i >= 0; i--)
        {
            scaled = Scaled.Narrow(fours[2 * i] * perSpread, fours[(2 * i) + 1] * perSpread);
            Vector256<float> size = Vector256.Abs(scaled);
            values[i] = new Lanes(
                scaled * SquashedLimit / (size + Vector256.Create(SquashedLimit)),
                Portable.Limit(Portable.RoughLog2(size + Vector256.Create(LeastSize)) * PerOctave, LogarithmLimit));
        }

        return scaled.ToScalar();
    }
}
