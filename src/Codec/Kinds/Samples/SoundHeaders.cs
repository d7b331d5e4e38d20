using Smz.Models;

namespace Smz.Codec;

/// <summary>WAV and AIFF. Both are lists of chunks: a four-letter name, a length, and a body padded to an even length.</summary>
internal static class SoundHeaders
{
    private const int FirstChunk = 12;
    private const int ChunkHeader = 8;
    private const int MostChunks = 64;

    public static SampleRegion? Wave(ReadOnlySpan<byte> file)
    {
        const int Integers = 1, Floats = 3, Extensible = 0xFFFE;
        bool isBigEndian = file.StartsWith("RIFX"u8);
        HeaderFields fields = new(file, isBigEndian);
        if (!(isBigEndian || file.StartsWith("RIFF"u8) || file.StartsWith("RF64"u8)) || !fields.Has(8, "WAVE"u8)
            || Body(fields, "fmt "u8) is not { } format || Body(fields, "data"u8) is not { } data)
        {
            return null;
        }

        long coding = fields.Number(format, 2) is Extensible ? fields.Number(format + 24, 2) : fields.Number(format, 2);
        long channels = fields.Number(format + 2, 2);
        long width = fields.Number(format + 12, 2) / Math.Max(channels, 1);
        SampleType? type = coding switch
        {
            Integers => SampleRegion.Integer(width, isSigned: width > 1),
            Floats => SampleRegion.Float(width),
            _ => null,
        };

        // A program that writes to a pipe cannot fill the length in, and RF64 keeps it elsewhere.
        long length = fields.Number(data - 4, 4);
        return SampleRegion.Of(data, length is 0 or uint.MaxValue ? SampleRegion.Largest : length, type, isBigEndian, channels);
    }

    public static SampleRegion? Aiff(ReadOnlySpan<byte> file)
    {
        HeaderFields fields = new(file, isBigEndian: true);
        bool namesCoding = fields.Has(8, "AIFC"u8);
        if (!file.StartsWith("FORM"u8) || !(namesCoding || fields.Has(8, "AIFF"u8))
            || Body(fields, "COMM"u8) is not { } format || Body(fields, "SSND"u8) is not { } data)
        {
            return null;
        }

        long coding = format + 18;
        bool isSwapped = namesCoding && fields.Has(coding, "sowt"u8);
        bool holdsIntegers = !namesCoding || isSwapped || fields.Has(coding, "NONE"u8) || fields.Has(coding, "twos"u8);
        SampleType? type = holdsIntegers ? SampleRegion.Integer((fields.Number(format + 6, 2) + 7) / 8, isSigned: true)
            : fields.Has(coding, "fl32"u8) || fields.Has(coding, "FL32"u8) ? SampleType.Float32
            : fields.Has(coding, "fl64"u8) || fields.Has(coding, "FL64"u8) ? SampleType.Float64
            : null;

        // The chunk starts with the length of a gap, and a block size.
        long skipped = 8 + Math.Max(0, fields.Number(data, 4));
        return SampleRegion.Of(data + skipped, fields.Number(data - 4, 4) - skipped, type, !isSwapped, fields.Number(format, 2));
    }

    /// <summary>Where the body of the first chunk with this name starts.</summary>
    private static long? Body(HeaderFields fields, ReadOnlySpan<byte> name)
    {
        long start = FirstChunk;
        for (int chunk = 0; chunk < MostChunks && fields.Number(start + 4, 4) is >= 0 and long length; chunk++)
        {
            if (fields.Has(start, name))
            {
                return start + ChunkHeader;
            }

            start += ChunkHeader + length + (length & 1);
        }

        return null;
    }
}
