namespace Smz.Codec;

/// <summary>A literal or a match, and the symbols that RFC 1951 spells it with.</summary>
/// <param name="Length">1 for a literal. 3 to 258 for a match, plus <see cref="OddSpelling"/> if that applies.</param>
/// <param name="Value">A literal's byte, or a match's distance.</param>
internal readonly record struct DeflateToken(ushort Length, ushort Value)
{
    public const int MinMatch = 3;
    public const int MaxMatch = 258;
    public const int MaxDistance = 32 << 10;
    public const int EndOfBlock = 256;
    public const int LiteralSymbols = 286;
    public const int DistanceSymbols = 30;

    /// <summary>Marks a length of 258 that is spelled as symbol 284 plus 31, and not as symbol 285.</summary>
    public const int OddSpelling = 512;

    private const int FirstLengthSymbol = 257;
    private const int LongestSymbol = 285;

    public bool IsLiteral => Length == 1;

    /// <summary>The plain bytes that it stands for.</summary>
    public int Size => Length % OddSpelling;

    /// <summary>A match's symbol in the code for literals and lengths.</summary>
    public int LengthSymbol
    {
        get
        {
            int excess = Size - MinMatch;
            int extraBits = Math.Max(0, int.Log2(excess) - 2);
            return Length == MaxMatch ? LongestSymbol : FirstLengthSymbol + (4 * extraBits) + (excess >> extraBits);
        }
    }

    public int DistanceSymbol
    {
        get
        {
            int extraBits = Math.Max(0, int.Log2(Value - 1) - 1);
            return (2 * extraBits) + ((Value - 1) >> extraBits);
        }
    }

    public static DeflateToken Literal(int value) => new(1, (ushort)value);

    public static DeflateToken Match(int length, int distance) => new((ushort)length, (ushort)distance);

    /// <summary>The least length that a symbol from 257 on stands for, and how many extra bits are added to that.</summary>
    public static (int Least, int ExtraBits) LengthsOf(int symbol)
    {
        int extraBits = Math.Max(0, ((symbol - FirstLengthSymbol) / 4) - 1);
        int least = MinMatch + ((symbol - FirstLengthSymbol - (4 * extraBits)) << extraBits);
        return symbol == LongestSymbol ? (MaxMatch, 0) : (least, extraBits);
    }

    public static (int Least, int ExtraBits) DistancesOf(int symbol)
    {
        int extraBits = Math.Max(0, (symbol / 2) - 1);
        return (1 + ((symbol - (2 * extraBits)) << extraBits), extraBits);
    }
}
