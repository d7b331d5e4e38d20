using System.Buffers.Text;

namespace Smz.Codec;

/// <summary>What a PDF says of a picture, in the dictionary before its stream (ISO 32000-1, sections 7.4.4 and 8.9.5).</summary>
/// <param name="Shape">The shape of its rows.</param>
/// <param name="IsFiltered">Whether they are under PNG's filters.</param>
internal sealed record PdfImage(PixelRows Shape, bool IsFiltered)
{
    private const int MaxDictionary = 1 << 10;
    private const int FirstPngPredictor = 10;

    /// <summary>The picture whose stream follows <paramref name="before"/>, or null if none is known to.</summary>
    public static PdfImage? After(ReadOnlySpan<byte> before)
    {
        before = before[Math.Max(0, before.Length - MaxDictionary)..];
        if (!before.EndsWith("stream\n"u8) && !before.EndsWith("stream\r\n"u8))
        {
            return null;
        }

        ReadOnlySpan<byte> dictionary = before[(before.LastIndexOf(" obj"u8) + 1)..];
        if (!Has(dictionary, "/Image"u8))
        {
            return null;
        }

        (int bits, bool isIndexed) = (ValueOf(dictionary, "/BitsPerComponent"u8) ?? 8, Has(dictionary, "/Indexed"u8));
        bool isFiltered = ValueOf(dictionary, "/Predictor"u8) >= FirstPngPredictor;
        int? channels = isFiltered ? ValueOf(dictionary, "/Colors"u8) ?? 1
            : Has(dictionary, "/DeviceRGB"u8) ? 3
            : Has(dictionary, "/DeviceGray"u8) ? 1
            : Has(dictionary, "/DeviceCMYK"u8) ? 4 : null;
        int? width = ValueOf(dictionary, isFiltered ? "/Columns"u8 : "/Width"u8);
        return PixelRows.Of(width ?? 0, channels ?? 0, bits, isIndexed) is { } shape ? new(shape, isFiltered) : null;
    }

    private static bool Has(ReadOnlySpan<byte> dictionary, ReadOnlySpan<byte> name) => dictionary.IndexOf(name) >= 0;

    private static int? ValueOf(ReadOnlySpan<byte> dictionary, ReadOnlySpan<byte> key) =>
        dictionary.IndexOf(key) is >= 0 and int at
        && Utf8Parser.TryParse(dictionary[(at + key.Length)..].TrimStart(" \r\n"u8), out ushort value, out _) ? value : null;
}
