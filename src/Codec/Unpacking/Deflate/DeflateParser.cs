using System.Runtime.CompilerServices;

namespace Smz.Codec;

/// <summary>A place in a deflate stream, from which it is parsed part by part. A copy is a bookmark.</summary>
internal struct DeflateParser
{
    /// <summary>A token is at most this long, so bits that are not valid may only be cut off if fewer are left.</summary>
    private const int MaxTokenBits = 48;

    private BlockCodes? _codes;
    private int _storedLeft;
    private bool _isInBlock;
    private bool _isFinal;

    // How far back a match may reach.
    private int _known;

    /// <summary>In bits, from the start of the packed bytes that it is given.</summary>
    public int Position { get; set; }

    /// <summary>Set once no more parts are to be had for the same arguments.</summary>
    public ReadingStop? Stop { get; set; }

    /// <summary>Reads the next part. A stored part's bytes end at <see cref="Position"/>.</summary>
    /// <param name="packed">The stream.</param>
    /// <param name="goal">The plain bytes that are still wanted, which is lessened by the part's.</param>
    /// <param name="part">Where to put it.</param>
    /// <returns>False if there is none.</returns>
    public bool TryRead(ReadOnlySpan<byte> packed, ref int goal, BlockPart part)
    {
        DeflateBitReader bits = new(packed, Position);
        (part.Opens, part.TokenCount, part.PlainLength) = (!_isInBlock, 0, 0);
        if (Stop is not null || (part.Opens && !TryOpen(ref bits, part)))
        {
            return false;
        }

        (part.Codes, part.IsFinal, part.StoredLength) = (_codes, _isFinal, _storedLeft);
        if (_codes is null)
        {
            part.PlainLength = Math.Min(Math.Min(_storedLeft, goal), bits.Left / 8);
            _storedLeft -= part.PlainLength;
            (Position, part.Closes) = (bits.Position + (8 * part.PlainLength), _storedLeft == 0);
            Stop = part.Closes ? null : ReadingStop.Starved;
        }
        else
        {
            ReadTokens(bits, _codes, goal, part);
        }

        goal -= part.PlainLength;
        _known = Math.Min(_known + part.PlainLength, DeflateToken.MaxDistance);
        _isInBlock = !part.Closes;
        Stop = part.Closes && _isFinal ? ReadingStop.Ended : goal <= 0 ? ReadingStop.Full : Stop;
        return part.Opens || part.Closes || part.PlainLength > 0;
    }

    private bool TryOpen(ref DeflateBitReader bits, BlockPart part)
    {
        _isFinal = bits.Take(1) == 1;
        int type = bits.Take(2);
        _codes = type switch { 1 => BlockCodes.Fixed, 2 => BlockCodes.Read(ref bits), _ => null };
        bool isValid = _codes is not null;
        if (type == 0)
        {
            (part.Padding, _storedLeft) = (bits.Take(-bits.Position & 7), bits.Take(16));
            isValid = (bits.Take(16) ^ _storedLeft) == ushort.MaxValue;
        }

        Stop = bits.IsPastEnd ? ReadingStop.Starved : isValid ? null : ReadingStop.Ended;
        return Stop is null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadTokens(DeflateBitReader bits, BlockCodes codes, int goal, BlockPart part)
    {
        (HuffmanCode literals, HuffmanCode distances) = (codes.Literals, codes.Distances);
        Span<DeflateToken> tokens = part.Buffer;
        (int count, int plainLength) = (0, 0);
        while (true)
        {
            ulong next = bits.Peek();
            (int symbol, int used) = literals.Decode(next);
            part.Closes = symbol == DeflateToken.EndOfBlock && used <= bits.Left;
            if (part.Closes || plainLength >= goal || count == tokens.Length)
            {
                bits.Position += part.Closes ? used : 0;
                break;
            }

            DeflateToken token = symbol < DeflateToken.EndOfBlock
                ? DeflateToken.Literal(symbol)
                : ReadMatch(next, symbol, ref used, distances, _known + plainLength);
            if (token.Length == 0 || used > bits.Left)
            {
                Stop = bits.Left < MaxTokenBits ? ReadingStop.Starved : ReadingStop.Ended;
                break;
            }

            tokens[count++] = token;
            plainLength += token.Size;
            bits.Position += used;
        }

        (Position, part.TokenCount, part.PlainLength) = (bits.Position, count, plainLength);
    }

    /// <returns>The match, or a token of no length if it is not valid.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DeflateToken ReadMatch(ulong bits, int symbol, ref int used, HuffmanCode distances, int known)
    {
        if (symbol is DeflateToken.EndOfBlock or >= DeflateToken.LiteralSymbols)
        {
            return default;
        }

        (int length, int extraBits) = DeflateToken.LengthsOf(symbol);
        length += (int)(bits >> used) & ((1 << extraBits) - 1);
        length += length == DeflateToken.MaxMatch && extraBits > 0 ? DeflateToken.OddSpelling : 0;
        (symbol, int wordLength) = distances.Decode(bits >> (used + extraBits));
        used += extraBits + wordLength;
        if (symbol >= DeflateToken.DistanceSymbols)
        {
            return default;
        }

        (int distance, extraBits) = DeflateToken.DistancesOf(symbol);
        distance += (int)(bits >> used) & ((1 << extraBits) - 1);
        used += extraBits;
        return distance <= known ? DeflateToken.Match(length, distance) : default;
    }
}
