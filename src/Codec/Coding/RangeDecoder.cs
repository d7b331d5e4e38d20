using System.Runtime.CompilerServices;
using Smz.Models;

namespace Smz.Codec;

/// <summary>
/// Retraces a <see cref="RangeEncoder"/>. Any bytes decode to something: it is for the chunk's check to reject them.
/// </summary>
internal ref struct RangeDecoder : INibbleCoder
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Code(scoped ReadOnlySpan<float> probabilities, int nibble)
    {
        ulong unit = _range >> Slices.TotalBits;
        uint target = (uint)Math.Min(_aboveLow / unit, Slices.Total - 1);
        _slices.Set(probabilities);
        nibble = _slices.Find(target);
        _aboveLow -= unit * _slices[nibble];
        for (_range = Math.Max(1, unit * (_slices[nibble + 1] - _slices[nibble])); _range < RangeEncoder.MinRange; _range <<= 8)
        {
            Shift();
        }

        return nibble;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Shift()
    {
        _aboveLow = (_aboveLow << 8) | (_position < _input.Length ? _input[_position] : 0u);
        _position++;
    }
}
