using Smz.Models;

namespace Smz.Codec;

/// <summary>The shape of a picture's rows.</summary>
/// <param name="RowLength">The bytes in a row.</param>
/// <param name="PixelLength">The bytes in a pixel, rounded up.</param>
/// <param name="Layout">The layout of its samples, unless they are parts of bytes or stand for colours in a palette.</param>
internal sealed record PixelRows(int RowLength, int PixelLength, SampleLayout? Layout)
{
    /// <summary>The shape, or null if it makes no sense or its rows are too long.</summary>
    public static PixelRows? Of(long width, int channels, int bits, bool isIndexed)
    {
        long rowLength = ((width * channels * bits) + 7) / 8;
        if (channels is < 1 or > SampleLayout.MaxChannels || bits is not (1 or 2 or 4 or 8 or 16)
            || rowLength is < 1 or >= StreamLayer.MaxUnit)
        {
            return null;
        }

        SampleLayout layout = new(bits == 8 ? SampleType.UInt8 : SampleType.UInt16, IsBigEndian: true, channels, (int)rowLength);
        return new((int)rowLength, ((channels * bits) + 7) / 8, bits < 8 || isIndexed ? null : layout);
    }
}
