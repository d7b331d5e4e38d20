using Smz.Models;

namespace Smz.Codec;

/// <summary>
/// Learns how one kind of number is spread. It codes the count of a number's bits, then those below the leading one. Each of the
/// first two is learned for that count, and each later one for its place, which finds lengths that are multiples of a record.
/// </summary>
internal sealed class NumberModel
{
    private const int WidthBits = 6;
    private const int Widths = 1 << WidthBits;
    private const int MostBits = 40;
    private const int LeadingBits = 2;
    private const int ByWidth = Widths;
    private const int ByPlace = ByWidth + (Widths << LeadingBits);
    private const int MostSeen = 255;

    private readonly byte[] _ones = new byte[ByPlace + Widths];
    private readonly byte[] _seen = new byte[ByPlace + Widths];

    public static NumberModel[] Many(int count) => Array.ConvertAll(new object[count], _ => new NumberModel());

    /// <summary>Returns the number, which is under 2^40: an encoder's own, or the one that a decoder read.</summary>
    public long Code<TCoder>(ref TCoder coder, long value)
        where TCoder : struct, ICoder, allows ref struct
    {
        int width = 64 - (int)long.LeadingZeroCount(value);
        int node = 1;
        for (int place = WidthBits - 1; place >= 0; place--)
        {
            node = (node << 1) | CodeBit(ref coder, node, width >> place);
        }

        width = Math.Min(node - Widths, MostBits);
        long number = Math.Min(width, 1);
        for (int place = width - 2; place >= 0; place--)
        {
            int context = number < 1 << LeadingBits ? ByWidth + (width << LeadingBits) + (int)number : ByPlace + place;
            number = (number << 1) + CodeBit(ref coder, context, value >> place);
        }

        return number;
    }

    private int CodeBit<TCoder>(ref TCoder coder, int context, long bits)
        where TCoder : struct, ICoder, allows ref struct
    {
        (int ones, int seen) = (_ones[context], _seen[context]);
        int bit = coder.CodeGuess(((2 * ones) + 1) / (float)((2 * seen) + 2), (bits & 1) != 0) ? 1 : 0;
        int halving = seen == MostSeen ? 1 : 0;
        (_ones[context], _seen[context]) = ((byte)((ones >> halving) + bit), (byte)((seen >> halving) + 1));
        return bit;
    }
}
