using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Numerics;

/// <summary>
/// Logarithms and powers of two with the same bits on every CPU, which the platform's own do not promise.
/// They rest on the fact that a positive float's bits, read as an integer, are nearly its scaled logarithm.
/// </summary>
internal static class Portable
{
    public const int OddsClasses = 16;

    private const int MantissaBits = 23;
    private const int MantissaMask = (1 << MantissaBits) - 1;
    private const int BitsOfOne = 127 << MantissaBits;
    private const int SignBit = int.MinValue;

    /// <summary>Adding this to a float below 2^22 leaves its nearest integer in the low bits of the sum.</summary>
    private const float Rounder = 3 << 22;

    /// <summary>Exact at powers of two and linear between them, so at most 0.087 too low.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<float> RoughLog2(Vector256<float> x) =>
        Vector256.ConvertToSingle(x.AsInt32() - Vector256.Create(BitsOfOne)) * (1f / (1 << MantissaBits));

    /// <summary>Within 0.002 for positive normal numbers.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<float> Log2(Vector256<float> x)
    {
        Vector256<float> fraction =
            Vector256.ConvertToSingle(x.AsInt32() & Vector256.Create(MantissaMask)) * (1f / (1 << MantissaBits));
        return RoughLog2(x) + ((fraction - (fraction * fraction)) * (Vector256.Create(0.42286f) - (fraction * 0.15639f)));
    }

    /// <summary>Within 0.02% from -30 to 30. Anything beyond, even a NaN, is taken as the end that has its sign.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<float> Exp2(Vector256<float> x)
    {
        x = Limit(x, 30);
        Vector256<float> rounded = x + Vector256.Create(Rounder);
        Vector256<float> rest = x - (rounded - Vector256.Create(Rounder));
        Vector256<float> power = Vector256<float>.One
            + (rest * (Vector256.Create(0.693283f) + (rest * (Vector256.Create(0.242211f) + (rest * 0.055009f)))));
        return (power.AsInt32() + (rounded.AsInt32() << MantissaBits)).AsSingle();
    }

    /// <summary>Exact at whole numbers and linear between them, in steps of 1/1024, from -12 to 12.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<float> RoughExp2(Vector256<float> x)
    {
        const int StepBits = 10;
        Vector256<float> rounded = Limit(x, 12) + Vector256.Create(Rounder / (1 << StepBits));
        return ((rounded.AsInt32() << (MantissaBits - StepBits)) + Vector256.Create(BitsOfOne)).AsSingle();
    }

    /// <summary>One over the square root of a positive normal number, within 4%: the logarithm halved and negated.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<float> RoughInverseRoot(Vector128<float> x) =>
        (Vector128.Create(0x5F37642F) - (x.AsInt32() >> 1)).AsSingle();

    /// <inheritdoc cref="RoughInverseRoot(Vector128{float})"/>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<float> RoughInverseRoot(Vector256<float> x) =>
        (Vector256.Create(0x5F37642F) - (x.AsInt32() >> 1)).AsSingle();

    /// <summary>The logarithm of each probability's odds, rounded to one of <see cref="OddsClasses"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<int> ClassOfOdds(Vector256<float> probabilities)
    {
        // Subtracting the bits of two floats divides them, roughly, and the exponent of the result is its logarithm.
        Vector256<int> logOdds = (probabilities.AsInt32() - (Vector256.Create(1.00001f) - probabilities).AsInt32()) >> 23;
        return Vector256.Clamp(logOdds + Vector256.Create(OddsClasses / 2), default, Vector256.Create(OddsClasses - 1));
    }

    /// <summary>The logarithm of a positive normal number to about twelve digits, for measuring code lengths.</summary>
    public static double Log2(double x)
    {
        const double Log2OfE = 1.4426950408889634;
        const long BitsOfRootHalf = 0x3FE6A09E667F3BCD;
        long bits = BitConverter.DoubleToInt64Bits(x);
        long exponent = (bits - BitsOfRootHalf) >> 52;
        double mantissa = BitConverter.Int64BitsToDouble(bits - (exponent << 52));

        // ln m = 2 artanh((m - 1) / (m + 1)), whose series converges quickly for m near one.
        double z = (mantissa - 1) / (mantissa + 1);
        double series = 0;
        for (int power = 11; power > 0; power -= 2)
        {
            series = (1.0 / power) + (z * z * series);
        }

        return exponent + (2 * Log2OfE * z * series);
    }

    /// <summary>Clamps each lane's magnitude, keeping its sign.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<float> Limit(Vector256<float> x, float magnitude) =>
        (Vector256.Min(x.AsInt32() & Vector256.Create(~SignBit), Vector256.Create(magnitude).AsInt32())
            | (x.AsInt32() & Vector256.Create(SignBit))).AsSingle();
}
