using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Numerics;

/// <summary>
/// Turns counts into small classes and floats into integers, without a branch: none of these could be predicted.
/// </summary>
internal static class Scale
{
    /// <summary>A logarithm in these units, added to the bits of 1f, is nearly the float that it is the logarithm of.</summary>
    public const int Octave = 1 << 23;
    public const int BitsOfOne = 127 * Octave;

    /// <summary>Twice the logarithm of a number under 65,536, rounded down: 0, 0, 2, 3, 4, 4, 5, 5, 6 and so on.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int HalfOctaves(int value) => (int)uint.Log2((uint)(value * value));

    [MethodImpl(AggressiveInlining)]
    public static int AtMost(int value, int most) => most + ((value - most) & ((value - most) >> 31));

    [MethodImpl(AggressiveInlining)]
    public static int Bit(bool condition) => Unsafe.BitCast<bool, byte>(condition);

    /// <summary>The nearest integer to a float whose magnitude is under 2^22.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Round(float value)
    {
        const float Rounder = 3 << 22;
        return BitConverter.SingleToInt32Bits(value + Rounder) - BitConverter.SingleToInt32Bits(Rounder);
    }

    /// <summary>Logarithms whose magnitude is under 16, in units of <see cref="Octave"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<int> ToOctaves(Vector128<float> logarithms)
    {
        Vector128<float> rounder = Vector128.Create(48f);
        return ((logarithms + rounder).AsInt32() - rounder.AsInt32()) << 5;
    }
}
