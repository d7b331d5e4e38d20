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
        Shift();
        return _length > _output.Length ? _length : _output[.._length].TrimEnd((byte)0).Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Narrow(uint start, uint end)
    {
        ulong unit = _range >> Slices.TotalBits;
        Raise(unit * start);
        for (_range = Math.Max(1, unit * (end - start)); _range < MinRange; _range <<= 8)
        {
            Shift();
        }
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Shift()
    {
        if (_length < _output.Length)
        {
            _output[_length] = (byte)(_low >> 56);
        }

        _length++;
        _low <<= 8;
    }
}
