using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models;

/// <summary>
/// Gives each bit pattern of a sample type a <i>key</i> that sorts as the numbers do, and each key an interval of the real line.
/// Keys with the same leading nibbles then make one interval, whose probability is a difference of a distribution function.
/// </summary>
/// <remarks>
/// A float is taken apart with integer instructions, so NaNs and infinities are merely the largest numbers, and every value is
/// zero or a normal double whose square is one too.
/// </remarks>
internal readonly struct NumberLine
{
    private const int DoubleMantissaBits = 52;
    private const int DoubleBias = 1023;

    // Doubles beyond 2^-400 and 2^400 are taken for zero and for 2^400.
    private const ulong LeastDouble = (ulong)(DoubleBias - 400) << DoubleMantissaBits;
    private const ulong GreatestDouble = (ulong)(DoubleBias + 400) << DoubleMantissaBits;

    private readonly bool _isSigned;
    private readonly ulong _zero;
    private readonly ulong _infinity;
    private readonly ulong _rebias;
    private readonly double _leastNormal;

    public NumberLine(SampleLayout layout)
    {
        Bits = 8 * layout.Width;
        MantissaBits = layout.Type switch
        {
            SampleType.BFloat16 => 7,
            SampleType.Float16 => 10,
            SampleType.Float32 => 23,
            SampleType.Float64 => DoubleMantissaBits,
            _ => Bits,
        };
        _isSigned = layout.Type is not (SampleType.UInt8 or SampleType.UInt16 or SampleType.UInt24 or SampleType.UInt32);
        _zero = _isSigned ? 1UL << (Bits - 1) : 0;
        if (IsFloat)
        {
            int exponentBits = Bits - 1 - MantissaBits;
            _infinity = _zero - (1UL << MantissaBits);
            _rebias = (ulong)(DoubleBias + 1 - (1 << (exponentBits - 1))) << DoubleMantissaBits;
            _leastNormal = BitConverter.UInt64BitsToDouble(_rebias + (1UL << DoubleMantissaBits));
        }
    }

    public int Bits { get; }

    /// <summary>Keys that differ only in this many low bits are evenly spaced.</summary>
    public int MantissaBits { get; }

    public bool IsFloat => MantissaBits < Bits;

    public ulong LastKey => ulong.MaxValue >> (64 - Bits);

    /// <summary>The key of a sample's bits.</summary>
    [MethodImpl(AggressiveInlining)]
    public ulong Key(ulong bits) => IsFloat && bits >= _zero ? bits ^ LastKey : bits ^ _zero;

    /// <summary>What to exclusive-or with a sample's byte to get its key's, and back.</summary>
    /// <param name="isFirst">Whether it is the most significant byte.</param>
    /// <param name="isNegative">Whether the sample's top bit is set.</param>
    [MethodImpl(AggressiveInlining)]
    public int Flips(bool isFirst, bool isNegative) => IsFloat && isNegative ? 0xFF : isFirst && _isSigned ? 0x80 : 0;

    /// <summary>False for an infinity or a NaN.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool IsFinite(ulong key) => !IsFloat || key - (_zero - _infinity) < 2 * _infinity;

    /// <summary>Where a key's interval starts, which is where that of the key before it ends.</summary>
    [MethodImpl(AggressiveInlining)]
    public double Edge(ulong key)
    {
        long fromZero = (long)(key - _zero);
        if (!IsFloat)
        {
            return fromZero;
        }

        ulong magnitude = (ulong)(fromZero < 0 ? -fromZero : fromZero);
        ulong bits = Math.Min((magnitude << (DoubleMantissaBits - MantissaBits)) + _rebias, GreatestDouble);
        double size = bits < LeastDouble ? 0 : BitConverter.UInt64BitsToDouble(bits);

        // A denormal has no leading one, so take away the one that it was just given.
        size = bits >= LeastDouble && size < _leastNormal ? size + size - _leastNormal : size;
        return fromZero < 0 ? -size : size;
    }
}
