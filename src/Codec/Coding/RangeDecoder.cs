using System.Buffers.Binary;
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
        (_aboveLow, _position) = (NextEight(), sizeof(ulong));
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
        ulong range = Math.Max(1, unit * (end - start));
        int bits = RangeEncoder.SettledBits(range);
        _aboveLow = ((_aboveLow - (unit * start)) << bits) | (NextEight() >> 1 >> (63 - bits));
        (_range, _position) = (range << bits, _position + (bits >> 3));
    }

    /// <summary>The next bytes of the input, which is taken to go on with zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ulong NextEight() =>
        _position <= _input.Length - sizeof(ulong)
            ? BinaryPrimitives.ReadUInt64BigEndian(_input[_position..])
            : Last(_input, _position);

    private static ulong Last(ReadOnlySpan<byte> input, int position)
    {
        ulong bytes = 0;
        for (int i = position; i < position + sizeof(ulong); i++)
        {
            bytes = (bytes << 8) | (i < input.Length ? input[i] : 0u);
        }

        return bytes;
    }
}
