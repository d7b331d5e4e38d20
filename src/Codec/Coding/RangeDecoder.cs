using System.Runtime.CompilerServices;
using Smz.Models;
using Smz.Models.Numerics;

namespace Smz.Codec;

/// <summary>
/// Retraces a <see cref="RangeEncoder"/>. Any bytes decode to something: it is for the chunk's check to reject them.
/// </summary>
internal ref struct RangeDecoder : ICoder
{
    private readonly ReadOnlySpan<byte> _input;
    private Slices _slices;
    private ulong _aboveLow;
    private ulong _range = ulong.MaxValue;
    private int _position;

    public RangeDecoder(ReadOnlySpan<byte> input)
    {
        _input = input;
        for (int i = 0; i < sizeof(ulong); i++)
        {
            Shift();
        }
    }

    /// <summary>How much of the code the choices so far have used up, to a fraction of a bit.</summary>
    public readonly double BitsRead => (8.0 * _position) - Portable.Log2(_range);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CodeGuess(float probability, bool isRight)
    {
        uint edge = Slices.EdgeOfGuess(probability);
        isRight = _aboveLow < (_range >> Slices.TotalBits) * edge;
        Narrow(isRight ? 0 : edge, isRight ? edge : Slices.Total);
        return isRight;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int CodeNibble(scoped ReadOnlySpan<float> probabilities, int nibble)
    {
        uint target = (uint)Math.Min(_aboveLow / (_range >> Slices.TotalBits), Slices.Total - 1);
        _slices.Set(probabilities);
        nibble = _slices.Find(target);
        Narrow(_slices[nibble], _slices[nibble + 1]);
        return nibble;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Narrow(uint start, uint end)
    {
        ulong unit = _range >> Slices.TotalBits;
        _aboveLow -= unit * start;
        for (_range = Math.Max(1, unit * (end - start)); _range < RangeEncoder.MinRange; _range <<= 8)
        {
            Shift();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Shift()
    {
        _aboveLow = (_aboveLow << 8) | (_position < _input.Length ? _input[_position] : 0u);
        _position++;
    }
}
