using Smz.Models.Numerics;

namespace Smz.Models;

/// <summary>A coder that writes nothing and adds up what an ideal one would.</summary>
internal struct CodeLength() : INibbleCoder
{
    private const double SmallestProduct = 1e-200;

    private double _bits;
    private double _product = 1;

    public readonly double Bits => _bits - Portable.Log2(_product);

    public int Code(scoped ReadOnlySpan<float> probabilities, int nibble)
    {
        _product *= probabilities[nibble];
        if (_product < SmallestProduct)
        {
            (_bits, _product) = (Bits, 1);
        }

        return nibble;
    }
}
