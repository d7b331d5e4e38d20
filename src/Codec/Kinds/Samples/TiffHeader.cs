using Smz.Models;

namespace Smz.Codec;

/// <summary>The first picture of a TIFF file, if it is not compressed and its strips or tiles follow one another.</summary>
internal readonly ref struct TiffHeader
{
    private const int EntryLength = 12;
    private const int MostEntries = 256;

    private readonly HeaderFields _fields;

    private TiffHeader(HeaderFields fields) => _fields = fields;

    private enum Tag
    {
        Width = 256,
        BitsPerSample = 258,
        Compression = 259,
        Colours = 262,
        StripOffsets = 273,
        SamplesPerPixel = 277,
        StripLengths = 279,
        Arrangement = 284,
        TileWidth = 322,
        TileOffsets = 324,
        TileLengths = 325,
        SampleFormat = 339,
    }

    public static SampleRegion? Read(ReadOnlySpan<byte> file)
    {
        const int Uncompressed = 1, Palette = 3, InPlanes = 2, Unsigned = 1, Signed = 2, Floats = 3;
        bool isBigEndian = file[0] == 'M';
        TiffHeader tiff = new(new HeaderFields(file, isBigEndian));
        long bits = tiff.First(Tag.BitsPerSample) ?? 1;
        if (tiff.First(Tag.Compression) is not (Uncompressed or null) || tiff.First(Tag.Colours) == Palette || bits % 8 != 0)
        {
            return null;
        }

        SampleType? type = (tiff.First(Tag.SampleFormat) ?? Unsigned) switch
        {
            Unsigned => SampleRegion.Integer(bits / 8, isSigned: false),
            Signed => SampleRegion.Integer(bits / 8, isSigned: true),
            Floats => SampleRegion.Float(bits / 8),
            _ => null,
        };
        long channels = tiff.First(Tag.Arrangement) == InPlanes ? 1 : tiff.First(Tag.SamplesPerPixel) ?? 1;
        long? tileWidth = tiff.First(Tag.TileWidth);
        long rowSamples = SampleRegion.Product(tileWidth ?? tiff.First(Tag.Width) ?? -1, channels);
        (long offset, long length) =
            tileWidth is null ? tiff.Extent(Tag.StripOffsets, Tag.StripLengths) : tiff.Extent(Tag.TileOffsets, Tag.TileLengths);
        return SampleRegion.Of(offset, length, type, isBigEndian, channels, rowSamples);
    }

    /// <summary>The parts that lie end to end from the first on.</summary>
    private (long Offset, long Length) Extent(Tag offsetTag, Tag lengthTag)
    {
        (long? offsets, long? lengths) = (Entry(offsetTag), Entry(lengthTag));
        long start = Value(offsets, 0) ?? -1;
        long end = start;
        for (long part = 0; Value(offsets, part) == end && Value(lengths, part) is > 0 and long length; part++)
        {
            end += length;
        }

        return (start, end - start);
    }

    private long? First(Tag tag) => Value(Entry(tag), 0);

    private long? Entry(Tag tag)
    {
        long directory = _fields.Number(4, 4);
        for (long i = 0; i < Math.Min(_fields.Number(directory, 2), MostEntries); i++)
        {
            long entry = directory + 2 + (i * EntryLength);
            if (_fields.Number(entry, 2) == (int)tag)
            {
                return entry;
            }
        }

        return null;
    }

    /// <summary>One of an entry's numbers. They are in the entry if they fit in four bytes, and else it points to them.</summary>
    private long? Value(long? entry, long index)
    {
        const int Short = 3;
        if (entry is not { } start || index >= _fields.Number(start + 4, 4))
        {
            return null;
        }

        int size = _fields.Number(start + 2, 2) == Short ? 2 : 4;
        long first = _fields.Number(start + 4, 4) * size <= 4 ? start + 8 : _fields.Number(start + 8, 4);
        return _fields.Number(first + (index * size), size);
    }
}
