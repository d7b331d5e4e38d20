using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Smz.Models;

namespace Smz.Codec;

/// <summary>Reads bytes as if they had a layout, to judge how well that fits them.</summary>
internal readonly ref struct SampleReader
{
    /// <summary>A multiple of every width.</summary>
    public const int WindowBytes = 240;

    public const int MostLead = 4 * SampleLayout.MaxChannels;

    private readonly ReadOnlySpan<byte> _bytes;
    private readonly NumberLine _line;
    private readonly int _width;
    private readonly bool _isBigEndian;

    public SampleReader(ReadOnlySpan<byte> bytes, SampleLayout layout)
    {
        _bytes = bytes;
        (_line, _width, _isBigEndian) = (new NumberLine(layout), layout.Width, layout.IsBigEndian);
    }

    /// <summary>The samples that can be read. Each read takes eight bytes, so the last few cannot.</summary>
    public int Count => Math.Max(0, _bytes.Length - sizeof(ulong)) / _width;

    /// <summary>A rough logarithm: a double's bits, read as an integer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Log2(double size) =>
        ((int)(BitConverter.DoubleToInt64Bits(size) >> 32) - (1023 << 20)) * (1f / (1 << 20));

    /// <summary>The sample's bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Bits(int index)
    {
        ulong eight = BinaryPrimitives.ReadUInt64LittleEndian(_bytes[(index * _width)..]);
        return _isBigEndian ? BinaryPrimitives.ReverseEndianness(eight) >> (64 - _line.Bits) : eight & _line.LastKey;
    }

    public double Value(int index) => _line.Edge(_line.Key(Bits(index)));

    /// <summary>The distance from the sample's value to the next that its type has, which for the extremes may be zero.</summary>
    public double Step(int index)
    {
        ulong key = Math.Min(_line.Key(Bits(index)), _line.LastKey - 1);
        return _line.Edge(key + 1) - _line.Edge(key);
    }

    /// <summary>
    /// The first sample of one of some windows of <see cref="WindowBytes"/>, which has <see cref="MostLead"/> samples before it.
    /// Every layout looks at nearly the same bytes, or it would be the places that were compared.
    /// </summary>
    public int CommonStart(int window, int windows)
    {
        const int Before = MostLead * sizeof(ulong);
        long room = _bytes.Length - Before - WindowBytes - (2 * sizeof(ulong));
        return (int)(Before + (room * ((2L * window) + 1) / (2 * windows))) / _width;
    }

    /// <summary>Where one of some windows of this length starts, if they are spread evenly.</summary>
    public int WindowStart(int window, int windows, int length) => (int)((Count - length) * ((2L * window) + 1) / (2 * windows));
}
