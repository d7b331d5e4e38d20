using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Numerics;

/// <summary>
/// Sixteen floats, one for each value of a nibble. Every operation is built from IEEE arithmetic and integer
/// instructions in a fixed order, so it gives the same bits on every CPU.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes(Vector256<float> lower, Vector256<float> upper)
{
    public const int Count = 16;

    /// <summary>Stands for no lane, and so for no nibble.</summary>
    public const int None = Count;

    public readonly Vector256<float> Lower = lower;
    public readonly Vector256<float> Upper = upper;

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator +(Lanes a, Lanes b) => new(a.Lower + b.Lower, a.Upper + b.Upper);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator -(Lanes a, Lanes b) => new(a.Lower - b.Lower, a.Upper - b.Upper);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator *(Lanes a, Lanes b) => new(a.Lower * b.Lower, a.Upper * b.Upper);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator /(Lanes a, Lanes b) => new(a.Lower / b.Lower, a.Upper / b.Upper);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator *(Lanes a, float b) => a * All(b);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator +(Lanes a, float b) => a + All(b);

    [MethodImpl(AggressiveInlining)]
    public static Lanes All(float value)
    {
        Vector256<float> half = Vector256.Create(value);
        return new(half, half);
    }

    /// <summary>The value in one lane and zero in the rest; all zero if the lane is out of range.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes Only(int lane, float value)
    {
        Vector256<int> wanted = Vector256.Create(lane);
        Vector256<float> values = Vector256.Create(value);
        return new(
            Vector256.Equals(wanted, Vector256.Create(0, 1, 2, 3, 4, 5, 6, 7)).AsSingle() & values,
            Vector256.Equals(wanted, Vector256.Create(8, 9, 10, 11, 12, 13, 14, 15)).AsSingle() & values);
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes From(Vector256<ushort> values) => new(Widen(values.GetLower()), Widen(values.GetUpper()));

    [MethodImpl(AggressiveInlining)]
    public static Lanes From(Vector128<byte> values) => From(Vector256.WidenLower(values.ToVector256Unsafe()));

    [MethodImpl(AggressiveInlining)]
    public static Vector256<float> Widen(Vector128<ushort> values) =>
        Vector256.ConvertToSingle(Vector256.WidenLower(values.ToVector256Unsafe()).AsInt32());

    [MethodImpl(AggressiveInlining)]
    public static unsafe Vector256<int> WidenEight(byte* values) =>
        Avx2.IsSupported
            ? Avx2.ConvertToVector256Int32(values)
            : Vector256.WidenLower(Vector128.WidenLower(Vector128.Load(values)).ToVector256Unsafe()).AsInt32();

    [MethodImpl(AggressiveInlining)]
    public static ReadOnlySpan<float> AsSpan(ref readonly Lanes lanes) =>
        MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<Lanes, float>(ref Unsafe.AsRef(in lanes)), Count);

    /// <summary>
    /// The sums of four vectors, side by side. Each is added up as (0 + 1) + (2 + 3) in each half, then the halves.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<float> Sums(Vector256<float> a, Vector256<float> b, Vector256<float> c, Vector256<float> d)
    {
        Vector256<float> halves = AddPairs(AddPairs(a, b), AddPairs(c, d));
        return halves.GetLower() + halves.GetUpper();
    }

    /// <summary>The products with another's lanes, folded to eight partial sums.</summary>
    [MethodImpl(AggressiveInlining)]
    public Vector256<float> FoldedProduct(Lanes other) => (Lower * other.Lower) + (Upper * other.Upper);

    [MethodImpl(AggressiveInlining)]
    public float Sum()
    {
        Vector256<float> eight = Lower + Upper;
        Vector128<float> four = eight.GetLower() + eight.GetUpper();
        Vector128<float> two = four + Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1));
        return two.ToScalar() + two.GetElement(1);
    }

    /// <summary>The greatest lane. It compares integers, because CPUs differ on the float maximum of two zeros.</summary>
    [MethodImpl(AggressiveInlining)]
    public float Max()
    {
        Vector256<int> eight = Vector256.Max(InOrder(Lower.AsInt32()), InOrder(Upper.AsInt32()));
        Vector128<int> four = Vector128.Max(eight.GetLower(), eight.GetUpper());
        Vector128<int> two = Vector128.Max(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        Vector128<int> one = Vector128.Max(two, Vector128.Shuffle(two, Vector128.Create(1, 0, 3, 2)));
        return InOrder(one.ToVector256Unsafe()).AsSingle().ToScalar();
    }

    [MethodImpl(AggressiveInlining)]
    public bool AreAllBelow(float limit) =>
        Vector256.LessThanAll(Vector256.Max(Lower.AsInt32(), Upper.AsInt32()), Vector256.Create(limit).AsInt32());

    /// <summary>The same, but for one lane; all the same if that is out of range.</summary>
    [MethodImpl(AggressiveInlining)]
    public Lanes With(int lane, float value)
    {
        (Lanes mask, Lanes values) = (Only(lane, BitConverter.Int32BitsToSingle(-1)), All(value));
        return new(
            Vector256.ConditionalSelect(mask.Lower, values.Lower, Lower),
            Vector256.ConditionalSelect(mask.Upper, values.Upper, Upper));
    }

    [MethodImpl(AggressiveInlining)]
    public Lanes Normalised() => this * (1 / Sum());

    [MethodImpl(AggressiveInlining)]
    public Lanes RoughLog2() => new(Portable.RoughLog2(Lower), Portable.RoughLog2(Upper));

    [MethodImpl(AggressiveInlining)]
    public Lanes Log2() => new(Portable.Log2(Lower), Portable.Log2(Upper));

    [MethodImpl(AggressiveInlining)]
    public Lanes Exp2() => new(Portable.Exp2(Lower), Portable.Exp2(Upper));

    /// <summary>Flips the magnitude of negative floats, so that their bits sort as they do. It is its own inverse.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector256<int> InOrder(Vector256<int> bits) => bits ^ ((bits >> 31) >>> 1);

    [MethodImpl(AggressiveInlining)]
    private static Vector256<float> AddPairs(Vector256<float> a, Vector256<float> b) =>
        Avx.IsSupported
            ? Avx.HorizontalAdd(a, b)
            : Vector256.Create(AddPairs(a.GetLower(), b.GetLower()), AddPairs(a.GetUpper(), b.GetUpper()));

    [MethodImpl(AggressiveInlining)]
    private static Vector128<float> AddPairs(Vector128<float> a, Vector128<float> b) =>
        Vector128.Narrow(a.AsUInt64(), b.AsUInt64()).AsSingle()
        + Vector128.Narrow(a.AsUInt64() >> 32, b.AsUInt64() >> 32).AsSingle();
}
