using System.Text;
using System.Text.Unicode;

namespace Smz.Lab;

/// <summary>Turns a file, however it was saved, into the text that clean UTF-8 with LF line ends would give.</summary>
internal static class TextDecoder
{
    /// <summary>UTF-32's little-endian mark starts with UTF-16's, so it comes first.</summary>
    private static readonly Encoding[] Marked =
    [
        new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
    ];

    /// <summary>Decodes text, and says so when the encoding was a guess.</summary>
    /// <exception cref="InvalidDataException">The bytes are not text.</exception>
    public static string Decode(byte[] bytes, Action<string> notice)
    {
        (Encoding encoding, int mark, string? guess) = Detect(bytes);
        string text;
        try
        {
            text = encoding.GetString(bytes.AsSpan(mark));
        }
        catch (DecoderFallbackException error)
        {
            throw new InvalidDataException($"not valid {encoding.WebName.ToUpperInvariant()} near byte {mark + error.Index}");
        }

        if (text.Contains('\0'))
        {
            throw new InvalidDataException("not text, as it holds a zero byte");
        }

        if (guess is not null)
        {
            notice(guess);
        }

        // Joining files leaves marks in the middle, and DOS programs end a file with Ctrl-Z.
        return text.Replace("\uFEFF", "").Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n').TrimEnd('\x1A');
    }

    private static (Encoding Encoding, int MarkLength, string? Guess) Detect(byte[] bytes)
    {
        if (Array.Find(Marked, encoding => bytes.AsSpan().StartsWith(encoding.Preamble)) is { } marked)
        {
            return (marked, marked.Preamble.Length, null);
        }

        if (bytes.Contains((byte)0) && Array.Find(Marked[^2..], utf16 => ReadsAsText(utf16, bytes)) is { } unmarked)
        {
            return (unmarked, 0, "has no byte-order mark; read as UTF-16");
        }

        if (Utf8.IsValid(bytes))
        {
            return (Marked[0], 0, null);
        }

        // One stray byte must not garble every accent in a file that is otherwise UTF-8.
        string lenient = Encoding.UTF8.GetString(bytes);
        int strays = lenient.AsSpan().Count('\uFFFD');
        return lenient.Count(c => !char.IsAscii(c)) - strays > strays
            ? (Encoding.UTF8, 0, $"is UTF-8 but for {strays} invalid sequence(s), each read as U+FFFD")
            : (CodePagesEncodingProvider.Instance.GetEncoding(1252)!, 0, "is not UTF-8; read as Windows-1252");
    }

    /// <summary>
    /// Nearly any bytes decode as UTF-16. Text also has no control codes, and has spaces or line ends or is mostly Latin,
    /// none of which survives the wrong byte order.
    /// </summary>
    private static bool ReadsAsText(Encoding utf16, byte[] bytes)
    {
        try
        {
            string text = utf16.GetString(bytes);
            return !text.Any(c => char.IsControl(c) && !char.IsWhiteSpace(c))
                && (text.Count(c => c is ' ' or '\n') > text.Length / 100 || text.Count(char.IsAscii) > text.Length / 2);
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }
}
