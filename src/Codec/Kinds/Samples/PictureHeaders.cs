using Smz.Models;
using static Smz.Codec.HeaderFields;
using static Smz.Codec.SampleRegion;

namespace Smz.Codec;

/// <summary>The binary Netpbm formats (PGM, PPM, PAM and PFM), and Windows bitmaps.</summary>
internal static class PictureHeaders
{
    private const int LongestText = 4096;

    private static ReadOnlySpan<byte> Spaces => " \t\r\n"u8;

    public static SampleRegion? Netpbm(ReadOnlySpan<byte> file)
    {
        if (file.Length < 3 || !"567fF"u8.Contains(file[1]) || !Spaces.Contains(file[2]))
        {
            return null;
        }

        ReadOnlySpan<byte> header = file[..Math.Min(file.Length, LongestText)];
        if (file[1] == '7')
        {
            return Pam(header);
        }

        ReadOnlySpan<byte> rest = header[2..];
        (long width, long height) = (Decimal(Word(ref rest)), Decimal(Word(ref rest)));
        ReadOnlySpan<byte> range = Word(ref rest);
        (int offset, int channels) = (header.Length - rest.Length + 1, file[1] is (byte)'6' or (byte)'F' ? 3 : 1);
        if (rest.IsEmpty)
        {
            return null;
        }

        // In place of the greatest value, floats have a scale whose sign gives the byte order.
        long rowSamples = Product(width, channels);
        return file[1] is (byte)'f' or (byte)'F'
            ? Of(offset, Product(Product(rowSamples, height), 4), SampleType.Float32, range[0] != '-', channels, rowSamples)
            : Levels(offset, width, height, channels, Decimal(range));
    }

    public static SampleRegion? Bitmap(ReadOnlySpan<byte> file)
    {
        const int Plain = 0, WithMasks = 3;
        HeaderFields fields = new(file, isBigEndian: false);
        (long width, long height) = (fields.Number(18, 4), Math.Abs((long)(int)fields.Number(22, 4)));
        long bits = fields.Number(28, 2);
        if (fields.Number(14, 4) is < 40 or > 124 || fields.Number(26, 2) != 1 || bits is not (8 or 24 or 32)
            || fields.Number(30, 4) is not (Plain or WithMasks))
        {
            return null;
        }

        long paddedRow = ((width * bits / 8) + 3) & ~3;
        return Of(fields.Number(10, 4), Product(paddedRow, height), SampleType.UInt8, isBigEndian: false, bits / 8, paddedRow);
    }

    private static SampleRegion? Pam(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> end = "\nENDHDR\n"u8;
        int length = text.IndexOf(end);
        text = text[..Math.Max(0, length)];
        return Levels(
            length + end.Length,
            Decimal(After(text, "\nWIDTH"u8)),
            Decimal(After(text, "\nHEIGHT"u8)),
            Decimal(After(text, "\nDEPTH"u8)),
            Decimal(After(text, "\nMAXVAL"u8)));
    }

    private static SampleRegion? Levels(int offset, long width, long height, long channels, long greatest)
    {
        int bytes = greatest switch { <= 0 or > ushort.MaxValue => 0, > byte.MaxValue => 2, _ => 1 };
        long rowSamples = Product(width, channels);
        long length = Product(Product(rowSamples, height), bytes);
        return Of(offset, length, Integer(bytes, isSigned: false), isBigEndian: true, channels, rowSamples);
    }

    /// <summary>
    /// Takes the next word off the text, passing over spaces and comments. It leaves nothing if the word is cut.
    /// </summary>
    private static ReadOnlySpan<byte> Word(scoped ref ReadOnlySpan<byte> text)
    {
        while ((text = text.TrimStart(Spaces)).StartsWith((byte)'#'))
        {
            text = After(text, "\n"u8);
        }

        ReadOnlySpan<byte> word = text.IndexOfAny(Spaces) is >= 0 and int end ? text[..end] : text;
        text = text[word.Length..];
        return word;
    }
}
