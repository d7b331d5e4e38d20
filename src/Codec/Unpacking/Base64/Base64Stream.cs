namespace Smz.Codec;

/// <summary>A run of base64. A last unit with padding is left out, as are the bytes around the run.</summary>
internal sealed class Base64Stream(Base64Style style, int column) : PackedStream
{
    /// <summary>So many plain bytes are enough to tell what they are like.</summary>
    private const int SampleLength = 48 << 10;

    private int _column = column;
    private int _nextColumn;

    public override int Number => Base64Packing.Id;

    public static bool HasDigits(ReadOnlySpan<byte> text, Base64Style style, int column, int count)
    {
        Span<byte> plain = stackalloc byte[count / 4 * 3];
        return Decode(text, style, ref column, plain, out _).Stop == ReadingStop.Full;
    }

    public override Reading Read(ReadOnlySpan<byte> packed, GrowingBuffer plain, int goal)
    {
        int start = plain.Length;
        _nextColumn = _column;
        Span<byte> room = plain.Extend(3 * Math.Min((goal + 2) / 3, (packed.Length / 4) + 1));
        Reading reading = Decode(packed, style, ref _nextColumn, room, out int written);
        plain.Truncate(start + written);
        return reading;
    }

    public override int Describe(
        ReadOnlySpan<byte> packed, ReadOnlySpan<byte> plain, int history, GrowingBuffer notes, CancellationToken cancellation)
    {
        style.Write(notes, _column);

        // Letters that only look like base64, such as DNA or hexadecimal, are more alike as digits than as bytes.
        return HowMuchMoreAlikeAsBytes(plain[..Math.Min(plain.Length, SampleLength)]) switch
        {
            < 0.85 => -plain.Length / 16,
            < 4 => plain.Length / 128,
            _ => plain.Length / 16,
        };
    }

    public override void MoveOn() => _column = style.Width == 0 ? 0 : _nextColumn;

    private static Reading Decode(ReadOnlySpan<byte> text, Base64Style style, ref int column, Span<byte> plain, out int written)
    {
        ReadOnlySpan<byte> values = style.Values;
        (bool escapes, int length) = (style.Signs == Base64Signs.EscapedSlash, 0);
        for (written = 0; written < plain.Length; written += 3)
        {
            (int at, int digits, int unit) = (length, column, 0);
            for (int i = 0; i < 4; i++, digits++)
            {
                bool breaks = style.BreaksAt(digits);
                int digitAt = breaks ? at + style.Separator.Length : at;
                bool isEscaped = escapes && digitAt < text.Length && text[digitAt] == '\\';
                digitAt += isEscaped ? 1 : 0;
                if (digitAt >= text.Length)
                {
                    return new(length, ReadingStop.Starved);
                }

                byte value = values[text[digitAt]];
                if (value == Base64Style.NoDigit || (escapes && isEscaped != (text[digitAt] == '/'))
                    || (breaks && !text[at..].StartsWith(style.Separator)))
                {
                    return new(length, ReadingStop.Ended);
                }

                (at, digits, unit) = (digitAt + 1, breaks ? 0 : digits, (unit << 6) | value);
            }

            (plain[written], plain[written + 1], plain[written + 2]) = ((byte)(unit >> 16), (byte)(unit >> 8), (byte)unit);
            (length, column) = (at, digits);
        }

        return new(length, ReadingStop.Full);
    }

    /// <summary>The chance that two units are equal if their bytes are independent, over that if their digits are.</summary>
    private static double HowMuchMoreAlikeAsBytes(ReadOnlySpan<byte> plain)
    {
        Span<int> bytes = stackalloc int[256];
        Span<int> digits = stackalloc int[64];
        for (; plain is [byte a, byte b, byte c, ..]; plain = plain[3..])
        {
            bytes[a]++;
            bytes[b]++;
            bytes[c]++;
            for (int shift = 0; shift < 24; shift += 6)
            {
                digits[(((a << 16) | (b << 8) | c) >> shift) & 63]++;
            }
        }

        (double ofBytes, double ofDigits) = (ChanceOfPair(bytes), ChanceOfPair(digits));
        return ofBytes * ofBytes * ofBytes / (ofDigits * ofDigits * ofDigits * ofDigits);
    }

    private static double ChanceOfPair(ReadOnlySpan<int> counts)
    {
        (long total, long pairs) = (0, 1);
        foreach (int count in counts)
        {
            (total, pairs) = (total + count, pairs + ((long)count * (count - 1)));
        }

        return pairs / (double)((total * (total - 1)) + 1);
    }
}
