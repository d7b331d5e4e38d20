using System.Text;
using System.Text.Unicode;

namespace Smz.Lab;

/// <summary>Turns a file, however it was saved, into the text that clean UTF-8 with LF line ends would give.</summary>
internal static class TextDecoder
{
    /// <summary>Other encodings make some valid UTF-8 by chance, but far more invalid sequences than this allows.</summary>
    private const int CharactersPerStray = 50;

    /// <summary>UTF-32's little-endian mark starts with UTF-16's, so it comes first.</summary>
    private static readonly Encoding[] Marked =
    [
        new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
    ];

    private static readonly Encoding[] Unmarked = [.. Marked[^2..], .. Marked[1..^2]];

    /// <summary>Decodes text, and says so when the encoding was a guess.</summary>
    /// <param name="bytes">The file.</param>
    /// <param name="named">Its encoding unless it has a byte-order mark, or null to detect that.</param>
    /// <param name="notice">Receives the guess.</param>
    /// <exception cref="InvalidDataException">The bytes are not text, or not in an encoding that can be told.</exception>
    public static string Decode(byte[] bytes, Encoding? named, Action<string> notice)
    {
        (Encoding encoding, int mark, string? guess) = Detect(bytes, named);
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
            throw NotText();
        }

        if (guess is not null)
        {
            notice(guess);
        }

        // Joining files leaves marks in the middle, and DOS programs end a file with Ctrl-Z.
        return text.Replace("\uFEFF", "").Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n').TrimEnd('\x1A');
    }

    private static (Encoding Encoding, int MarkLength, string? Guess) Detect(byte[] bytes, Encoding? named)
    {
        if (Array.Find(Marked, encoding => bytes.AsSpan().StartsWith(encoding.Preamble)) is { } marked)
        {
            return (marked, marked.Preamble.Length, null);
        }

        if (named is not null)
        {
            bool looksUtf8 = named is not (UTF8Encoding or UnicodeEncoding) && Utf8.IsValid(bytes) && !Ascii.IsValid(bytes);
            return (named, 0, looksUtf8 ? $"looks like UTF-8, but is read as {named.WebName}" : null);
        }

        if (bytes.Contains((byte)0))
        {
            return Array.Find(Unmarked, wide => ReadsAsText(wide, bytes)) is { } unmarked
                ? (unmarked, 0, $"has no byte-order mark; read as {unmarked.WebName.ToUpperInvariant()}")
                : throw NotText();
        }

        // ISO 2022 is ASCII to look at, with an escape and a dollar sign before each stretch of two-byte characters.
        if (bytes.AsSpan().IndexOf("\e$"u8) >= 0)
        {
            throw new InvalidDataException("has the escapes of ISO 2022: name its encoding with --encoding, such as iso-2022-jp");
        }

        if (Utf8.IsValid(bytes))
        {
            return (Marked[0], 0, null);
        }

        // One stray byte must not garble every accent in a file that is otherwise UTF-8.
        string lenient = Encoding.UTF8.GetString(bytes);
        int strays = lenient.AsSpan().Count('\uFFFD');
        return lenient.Count(c => !char.IsAscii(c)) - strays > strays && strays <= 1 + (lenient.Length / CharactersPerStray)
            ? (Encoding.UTF8, 0, $"is UTF-8 but for {strays} invalid sequence(s), each read as U+FFFD")
            : (WesternText.Encoding, 0, JudgeWestern(bytes));
    }

    private static string JudgeWestern(byte[] bytes)
    {
        string text = WesternText.Encoding.GetString(bytes);
        int odd = WesternText.FirstOddity(text);
        string line = odd < 0 ? "" : $" on line {1 + text.AsSpan(0, odd).Count('\n')}";
        return WesternText.IsPlausible(text)
            ? $"is not UTF-8; read as Windows-1252{(odd < 0 ? "" : $", which looks wrong{line}")} (--encoding names another)"
            : throw new InvalidDataException(
                $"is not UTF-8, and Windows-1252 makes no sense{line}: name it with --encoding, such as {Encodings.Examples}");
    }

    private static InvalidDataException NotText() => new("not text, as it holds a zero byte");

    /// <summary>
    /// Nearly any bytes decode as UTF-16. Text also has no control codes, and has spaces or line ends or is mostly Latin,
    /// none of which survives the wrong byte order.
    /// </summary>
    private static bool ReadsAsText(Encoding wide, byte[] bytes)
    {
        try
        {
            string text = wide.GetString(bytes);
            return !text.Any(c => char.IsControl(c) && !char.IsWhiteSpace(c))
                && (text.Count(c => c is ' ' or '\n') > text.Length / 100 || text.Count(char.IsAscii) > text.Length / 2);
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }
}
