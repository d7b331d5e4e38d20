using System.Buffers.Text;

namespace Smz.Codec;

/// <summary>
/// Reads a header's fields. A field that is not wholly there reads as -1, so a cut header needs no other checks.
/// </summary>
internal readonly ref struct HeaderFields(ReadOnlySpan<byte> bytes, bool isBigEndian)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;

    /// <summary>The whole number that the text starts with after any spaces, or -1.</summary>
    public static long Decimal(ReadOnlySpan<byte> text) =>
        Utf8Parser.TryParse(text.TrimStart((byte)' '), out long value, out _) && value >= 0 ? value : -1;

    /// <summary>The text that follows the first <paramref name="label"/>, or nothing.</summary>
    public static ReadOnlySpan<byte> After(ReadOnlySpan<byte> text, ReadOnlySpan<byte> label) =>
        text.IndexOf(label) is >= 0 and int start ? text[(start + label.Length)..] : [];

    public bool Has(long offset, ReadOnlySpan<byte> tag) =>
        offset >= 0 && offset <= _bytes.Length && _bytes[(int)offset..].StartsWith(tag);

    /// <summary>An unsigned number of up to four bytes.</summary>
    public long Number(long offset, int length)
    {
        if (offset < 0 || offset > _bytes.Length - length)
        {
            return -1;
        }

        long value = 0;
        for (int i = 0; i < length; i++)
        {
            value = (value << 8) | _bytes[(int)offset + (isBigEndian ? i : length - 1 - i)];
        }

        return value;
    }
}
