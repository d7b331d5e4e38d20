using System.Buffers;

namespace Smz.Codec;

/// <summary>Base64, unbroken or in lines of any width with any short separator. A unit is four digits.</summary>
internal sealed class Base64Packing : Packing
{
    public const int Id = 2;

    /// <summary>Anything shorter is a word, a hash or a key, and has nothing to gain.</summary>
    private const int MinDigits = 256;

    /// <summary>The search stops at this many digits, line ends and backslashes in a row.</summary>
    private const int MinStretch = 40;

    private static readonly SearchValues<byte> Digits = SearchValues.Create([.. Base64Style.Standard, .. "-_"u8]);
    private static readonly bool[] MayBeInStretch = TableOf([.. Base64Style.Standard, .. "-_\r\n\\"u8]);

    public override int Number => Id;

    private static ReadOnlySpan<byte> EscapedSlash => "\\/"u8;

    public override Sighting? Find(ReadOnlySpan<byte> bytes, int from)
    {
        while (from + MinDigits <= bytes.Length)
        {
            // Looking from the far end of a stretch passes ordinary text in long steps, after a few bytes of each.
            int other = MinStretch - 1;
            while (other >= 0 && MayBeInStretch[bytes[from + other]])
            {
                other--;
            }

            if (other >= 0 || !(Digits.Contains(bytes[from]) || bytes[from..].StartsWith(EscapedSlash)))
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
        ReadOnlySpan<byte> alphabet = style.Alphabet;
        int length = 0;
        for (; plain is [byte a, byte b, byte c, ..]; plain = plain[3..])
        {
            for (int shift = 18; shift >= 0; shift -= 6, column++)
            {
                if (style.BreaksAt(column))
                {
                    style.Separator.AsSpan().TryCopyTo(packed[length..]);
                    (length, column) = (length + style.Separator.Length, 0);
                }

                byte digit = alphabet[(((a << 16) | (b << 8) | c) >> shift) & 63];
                int size = style.Signs == Base64Signs.EscapedSlash && digit == '/' ? 2 : 1;
                if (length + size > packed.Length)
                {
                    return null;
                }

                (packed[length], packed[length + size - 1]) = ((byte)'\\', digit);
                length += size;
            }
        }

        return plain.IsEmpty ? length : null;
    }

    /// <summary>Every input is searched, and the library's vector search would have to be compiled in each run.</summary>
    private static bool[] TableOf(ReadOnlySpan<byte> values)
    {
        bool[] table = new bool[256];
        foreach (byte value in values)
        {
            table[value] = true;
        }

        return table;
    }

    /// <summary>Guesses the style from the first lines, and the column of the first digit.</summary>
    private static (Base64Style Style, int Column) StyleOf(ReadOnlySpan<byte> text)
    {
        int first = DigitsAt(text);
        if (text[first..].StartsWith(EscapedSlash))
        {
            return (new(Base64Signs.EscapedSlash, 0, []), 0);
        }

        ReadOnlySpan<byte> separator = SeparatorAt(text[first..]);
        int second = DigitsAt(text[(first + separator.Length)..]);
        int width = separator.IsEmpty || first > Base64Style.MaxWidth ? 0 : first;

        // A first line that shares its room with a name, as in LDIF and vCard, is shorter than the rest.
        if (width >= MinStretch / 2 && second > first && second <= Base64Style.MaxWidth)
        {
            width = second;
        }

        // Lines that hold no sign at all must not take their alphabet from the text after them.
        ReadOnlySpan<byte> digits = text[..(width == 0 ? first : Math.Min(text.Length, MinDigits))];
        bool isUrlSafe = digits.IndexOfAny("+/-_"u8) is >= 0 and int sign && digits[sign] is (byte)'-' or (byte)'_';
        Base64Signs signs = isUrlSafe ? Base64Signs.UrlSafe : Base64Signs.Standard;
        return width == 0 ? (new(signs, 0, []), 0) : (new(signs, width, separator.ToArray()), width - first);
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
