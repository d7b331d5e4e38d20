using System.Runtime.CompilerServices;
using Smz.Models.Numerics;

namespace Smz.Models;

/// <summary>A coder that writes nothing and adds up what an ideal one would.</summary>
internal struct CodeLength() : ICoder
{
    private const double SmallestProduct = 1e-200;

    private double _bits;
    private double _product = 1;

    public readonly double Bits => _bits - Portable.Log2(_product);

    public int CodeNibble(scoped ReadOnlySpan<float> probabilities, int nibble)
    {
        Add(probabilities[nibble]);
        return nibble;
    }

    public bool CodeGuess(float probability, bool isRight)
    {
        Add(isRight ? probability : 1 - probability);
        return isRight;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(float probability)
    {
        _product *= probability;
        if (_product < SmallestProduct)
        {
            (_bits, _product) = (Bits, 1);
        }
    }
}
