using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models;

/// <summary>
/// Keeps numbers that are measured in spreads where arithmetic is safe. Samples may be of any size, so such a ratio may be too.
/// Rounded and limited, no product of a few of them overflows or becomes denormal.
/// </summary>
internal static class Scaled
{
    /// <summary>No distance is taken to be more spreads than this.</summary>
    public const float Farthest = 1 << 20;

    // Adding one of these and taking it away again rounds to a multiple of 2^-30, or of 2^-20.
    private const double DoubleRounder = 3 << 21;
    private const float FloatRounder = 12;

    [MethodImpl(AggressiveInlining)]
    public static Vector256<double> Rounded(Vector256<double> x) =>
        x + Vector256.Create(DoubleRounder) - Vector256.Create(DoubleRounder);

    [MethodImpl(AggressiveInlining)]
    public static Vector256<float> Rounded(Vector256<float> x) =>
        x + Vector256.Create(FloatRounder) - Vector256.Create(FloatRounder);

    [MethodImpl(AggressiveInlining)]
    public static Lanes Rounded(Lanes x) => new(Rounded(x.Lower), Rounded(x.Upper));

    [MethodImpl(AggressiveInlining)]
    public static Lanes Limited(Lanes x, float magnitude) =>
        new(Portable.Limit(x.Lower, magnitude), Portable.Limit(x.Upper, magnitude));

    /// <summary>Eight distances as floats.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<float> Narrow(Vector256<double> lower, Vector256<double> upper) =>
        Portable.Limit(Vector256.Narrow(Rounded(lower), Rounded(upper)), Farthest);

    [MethodImpl(AggressiveInlining)]
    public static float Narrow(double x) => Narrow(Vector256.CreateScalar(x), default).ToScalar();
}
