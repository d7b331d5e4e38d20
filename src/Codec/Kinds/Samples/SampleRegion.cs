using Smz.Models;

namespace Smz.Codec;

/// <summary>Where some bytes hold numbers, and how.</summary>
/// <param name="Offset">Where the first sample starts.</param>
/// <param name="Length">The bytes of samples. A header may claim more than there are.</param>
/// <param name="Layout">A valid layout.</param>
internal readonly record struct SampleRegion(long Offset, long Length, SampleLayout Layout)
{
    /// <summary>No header is believed about an offset or a length beyond this, so their sum cannot overflow.</summary>
    public const long Largest = 1L << 48;

    /// <summary>The region with the valid layout nearest to what a header says, or null if that makes no sense.</summary>
    /// <param name="offset">Where the first sample starts.</param>
    /// <param name="length">The bytes of samples.</param>
    /// <param name="type">Their type, or null if it is not one of ours.</param>
    /// <param name="isBigEndian">Their byte order.</param>
    /// <param name="channels">The samples in a pixel or an instant.</param>
    /// <param name="rowSamples">The samples in a row, padding included, or 0 for a series.</param>
    public static SampleRegion? Of(
        long offset, long length, SampleType? type, bool isBigEndian, long channels, long rowSamples = 0)
    {
        if (type is null || offset is < 0 or > Largest || length is <= 0 or > Largest || channels <= 0 || rowSamples < 0)
        {
            return null;
        }

        // Many channels are modelled as the columns of a row, and rows that are too long as a series.
        (channels, rowSamples) = channels > SampleLayout.MaxChannels ? (1, channels) : (channels, rowSamples);
        SampleLayout layout = new(type.Value, isBigEndian, (int)channels, 0);
        bool hasRows = rowSamples > channels && rowSamples <= SampleLayout.MaxRowLength / layout.Width;
        return new(offset, length, layout with
        {
            IsBigEndian = isBigEndian && layout.Width > 1,
            RowLength = hasRows ? (int)rowSamples * layout.Width : 0,
        });
    }

    /// <summary>The product of two of a header's numbers, or -1 if either is negative or it is absurd.</summary>
    public static long Product(long a, long b) => a < 0 || b < 0 || (b > 0 && a > Largest / b) ? -1 : a * b;

    public static SampleType? Integer(long bytes, bool isSigned) => bytes switch
    {
        1 => isSigned ? SampleType.Int8 : SampleType.UInt8,
        2 => isSigned ? SampleType.Int16 : SampleType.UInt16,
        3 => isSigned ? SampleType.Int24 : SampleType.UInt24,
        4 => isSigned ? SampleType.Int32 : SampleType.UInt32,
        _ => null,
    };

    public static SampleType? Float(long bytes) => bytes switch
    {
        2 => SampleType.Float16,
        4 => SampleType.Float32,
        8 => SampleType.Float64,
        _ => null,
    };
}
