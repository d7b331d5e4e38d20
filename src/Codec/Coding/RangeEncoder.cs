using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Smz.Models;

namespace Smz.Codec;

/// <summary>Narrows an interval to each choice's slice of it, and writes the interval's leading bytes as they settle.</summary>
internal ref struct RangeEncoder(Span<byte> output) : ICoder
{
    /// <summary>The range is kept above this, where cutting it into 2^30 units wastes under 2^-26 of it.</summary>
    public const ulong MinRange = 1UL << 56;

    private readonly Span<byte> _output = output;
    private Slices _slices;
    private ulong _low;
    private ulong _range = ulong.MaxValue;
    private int _length;

    /// <summary>The bits, in whole bytes, that a range must be shifted by to reach <see cref="MinRange"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SettledBits(ulong range) => (int)ulong.LeadingZeroCount(range) & ~7;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CodeGuess(float probability, bool isRight)
    {
        uint edge = Slices.EdgeOfGuess(probability);
        Narrow(isRight ? 0 : edge, isRight ? edge : Slices.Total);
        return isRight;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int CodeNibble(scoped ReadOnlySpan<float> probabilities, int nibble)
    {
        _slices.Set(probabilities);
        Narrow(_slices[nibble], _slices[nibble + 1]);
        return nibble;
    }

    /// <summary>
    /// Ends the code in as few bytes as possible, given that the decoder reads zeros past the end. Returns its length, which is
    /// more than the output's if it did not fit.
    /// </summary>
    public int Finish()
    {
        ulong toZeros = 0 - _low;
        Raise(toZeros < _range ? toZeros : toZeros % MinRange);
        Shift(bits: 8);
        return _length > _output.Length ? _length : _output[.._length].TrimEnd((byte)0).Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Narrow(uint start, uint end)
    {
        ulong unit = _range >> Slices.TotalBits;
        Raise(unit * start);
        ulong range = Math.Max(1, unit * (end - start));
        int bits = SettledBits(range);
        _range = range << bits;
        Shift(bits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Raise(ulong amount)
    {
        _low += amount;
        bool carry = _low < amount && _length <= _output.Length;
        for (int i = _length - 1; carry && i >= 0; i--)
        {
            carry = ++_output[i] == 0;
        }
    }

    /// <summary>
    /// Writes the leading bytes. It writes more than have settled, since a loop over those could not be predicted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Shift(int bits)
    {
        if (_length <= _output.Length - sizeof(ulong))
        {
            BinaryPrimitives.WriteUInt64BigEndian(_output[_length..], _low);
        }
        else
        {
            WriteLast(_output, _length, _low);
        }

        (_length, _low) = (_length + (bits >> 3), _low << bits);
    }

    private static void WriteLast(Span<byte> output, int position, ulong bytes)
    {
        for (; position < output.Length; position++, bytes <<= 8)
        {
            output[position] = (byte)(bytes >> 56);
        }
    }
}
