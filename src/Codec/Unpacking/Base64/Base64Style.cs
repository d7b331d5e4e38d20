namespace Smz.Codec;

/// <summary>How the last two digits are written.</summary>
internal enum Base64Signs
{
    /// <summary>As + and /.</summary>
    Standard,

    /// <summary>As - and _.</summary>
    UrlSafe,

    /// <summary>As + and \/, which is what some writers of JSON make of them.</summary>
    EscapedSlash,
}

/// <summary>How a base64 stream is written.</summary>
/// <param name="Signs">Its last two digits.</param>
/// <param name="Width">The digits in a line, or 0 if there are no lines.</param>
/// <param name="Separator">What stands between lines.</param>
internal readonly record struct Base64Style(Base64Signs Signs, int Width, byte[] Separator)
{
    public const int MaxWidth = 4096;
    public const int MaxSeparator = 32;
    public const byte NoDigit = 0xFF;

    private static readonly byte[] StandardValues = Invert(Standard);
    private static readonly byte[] UrlSafeValues = Invert(UrlSafe);

    public static ReadOnlySpan<byte> Standard => "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"u8;

    public ReadOnlySpan<byte> Alphabet => Signs == Base64Signs.UrlSafe ? UrlSafe : Standard;

    /// <summary>Each byte's value as a digit, or <see cref="NoDigit"/>.</summary>
    public ReadOnlySpan<byte> Values => Signs == Base64Signs.UrlSafe ? UrlSafeValues : StandardValues;

    private static ReadOnlySpan<byte> UrlSafe => "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"u8;

    public static (Base64Style Style, int Column) Read(ref NoteReader note)
    {
        (Base64Signs signs, int width) = ((Base64Signs)note.Number((int)Base64Signs.EscapedSlash), note.Number(MaxWidth));
        int column = note.Number(width);
        return (new(signs, width, note.Bytes(note.Number(MaxSeparator)).ToArray()), column);
    }

    public void Write(GrowingBuffer notes, int column)
    {
        notes.AddNumber((int)Signs);
        notes.AddNumber(Width);
        notes.AddNumber(Width == 0 ? 0 : column);
        notes.AddNumber(Separator.Length);
        notes.Add(Separator);
    }

    /// <summary>Whether a separator comes before the next digit, when the line has <paramref name="column"/> digits.</summary>
    public bool BreaksAt(int column) => column == Width && Width > 0;

    private static byte[] Invert(ReadOnlySpan<byte> alphabet)
    {
        byte[] values = new byte[256];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = (byte)alphabet.IndexOf((byte)i);
        }

        return values;
    }
}
