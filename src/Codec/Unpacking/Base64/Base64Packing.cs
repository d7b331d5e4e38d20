using System.Buffers;

namespace Smz.Codec;

/// <summary>Base64, unbroken or in lines of any width with any short separator. A unit is four digits.</summary>
internal sealed class Base64Packing : Packing
{
    public const int Id = 2;

    /// <summary>Anything shorter is a word, a hash or a key, and has nothing to gain.</summary>
    private const int MinDigits = 256;

    /// <summary>The search stops at this many digits and line ends in a row. Lines with other separators must be as long.</summary>
    private const int MinStretch = 40;

    private static readonly SearchValues<byte> Digits = SearchValues.Create([.. Base64Style.Standard, .. "-_"u8]);
    private static readonly SearchValues<byte> DigitsAndLineEnds = SearchValues.Create([.. Base64Style.Standard, .. "-_\r\n"u8]);

    public override int Number => Id;

    public override Sighting? Find(ReadOnlySpan<byte> bytes, int from)
    {
        while (from + MinDigits <= bytes.Length)
        {
            // Looking from the far end of a stretch passes ordinary text in long steps.
            int other = bytes.Slice(from, MinStretch).LastIndexOfAnyExcept(DigitsAndLineEnds);
            if (other >= 0 || !Digits.Contains(bytes[from]))
            {
                from += Math.Max(other, 0) + 1;
                continue;
            }

            from += from > 0 && bytes[from - 1] == '\\' ? 1 : 0;
            ReadOnlySpan<byte> rest = bytes[from..];
            (Base64Style style, int column) = StyleOf(rest[..Math.Min(rest.Length, 3 * Base64Style.MaxWidth)]);
            if (Base64Stream.HasDigits(rest, style, column, MinDigits))
            {
                return new(from, new Base64Stream(style, column));
            }

            from += Math.Max(1, DigitsAt(rest));
        }

        return null;
    }

    public override int? Repack(ref NoteReader note, ReadOnlySpan<byte> plain, Span<byte> packed, CancellationToken cancellation)
    {
        (Base64Style style, int column) = Base64Style.Read(ref note);
        int digits = plain.Length / 3 * 4;
        long separators = style.Width == 0 ? 0 : (column + digits - 1) / style.Width;
        if (plain.IsEmpty || plain.Length % 3 != 0 || digits + (separators * style.Separator.Length) > packed.Length)
        {
            return null;
        }

        ReadOnlySpan<byte> alphabet = style.Alphabet;
        int length = 0;
        for (; !plain.IsEmpty; plain = plain[3..])
        {
            int unit = (plain[0] << 16) | (plain[1] << 8) | plain[2];
            for (int shift = 18; shift >= 0; shift -= 6, column++)
            {
                if (style.BreaksAt(column))
                {
                    style.Separator.CopyTo(packed[length..]);
                    (length, column) = (length + style.Separator.Length, 0);
                }

                packed[length++] = alphabet[(unit >> shift) & 63];
            }
        }

        return length;
    }

    /// <summary>Guesses the style from the first lines, and the column of the first digit.</summary>
    private static (Base64Style Style, int Column) StyleOf(ReadOnlySpan<byte> text)
    {
        int first = DigitsAt(text);
        ReadOnlySpan<byte> separator = SeparatorAt(text[first..]);
        int second = DigitsAt(text[(first + separator.Length)..]);
        int width = separator.IsEmpty || first > Base64Style.MaxWidth ? 0 : first;

        // A first line that shares its room with a name, as in LDIF and vCard, is shorter than the rest.
        if (width >= MinStretch / 2 && second > first && second <= Base64Style.MaxWidth)
        {
            width = second;
        }

        ReadOnlySpan<byte> digits = width == 0 ? text[..first] : text[..Math.Min(text.Length, MinDigits)];
        bool isUrlSafe = digits.IndexOfAny("+/-_"u8) is >= 0 and int sign && digits[sign] is (byte)'-' or (byte)'_';
        return width == 0 ? (new(isUrlSafe, 0, []), 0) : (new(isUrlSafe, width, separator.ToArray()), width - first);
    }

    private static int DigitsAt(ReadOnlySpan<byte> text) => text.IndexOfAnyExcept(Digits) is >= 0 and int end ? end : text.Length;

    /// <summary>What stands between two lines, if it holds a line end, real or escaped.</summary>
    private static ReadOnlySpan<byte> SeparatorAt(ReadOnlySpan<byte> text)
    {
        int length = 0;
        while (length < Math.Min(text.Length, Base64Style.MaxSeparator)
            && (!Digits.Contains(text[length]) || (length > 0 && text[length - 1] == '\\')))
        {
            length++;
        }

        return text[..length].ContainsAny("\r\n\\"u8) && !text.StartsWith((byte)'=') ? text[..length] : [];
    }
}
