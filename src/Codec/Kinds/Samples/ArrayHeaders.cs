using Smz.Models;
using static Smz.Codec.HeaderFields;
using static Smz.Codec.SampleRegion;

namespace Smz.Codec;

/// <summary>NumPy's npy, and astronomy's FITS.</summary>
internal static class ArrayHeaders
{
    private const int FitsBlock = 2880;
    private const int FitsCard = 80;

    public static SampleRegion? Npy(ReadOnlySpan<byte> file)
    {
        HeaderFields fields = new(file, isBigEndian: false);
        int start = fields.Number(6, 1) == 1 ? 10 : 12;
        long offset = start + fields.Number(8, start - 8);
        if (!fields.Has(1, "NUMPY"u8) || offset < start || offset > file.Length)
        {
            return null;
        }

        ReadOnlySpan<byte> text = file[start..(int)offset];
        ReadOnlySpan<byte> shape = After(After(text, "'shape'"u8), "("u8);
        if (After(After(text, "'descr'"u8), ":"u8).TrimStart((byte)' ') is not [(byte)'\'', byte order, byte kind, .. var size])
        {
            return null;
        }

        // The axes, from the one that changes fastest.
        List<long> axes = [];
        for (shape = shape[..Math.Max(0, shape.IndexOf((byte)')'))]; Decimal(shape) >= 0; shape = After(shape, ","u8))
        {
            axes.Add(Decimal(shape));
        }

        if (!After(text, "'fortran_order':"u8).TrimStart((byte)' ').StartsWith("True"u8))
        {
            axes.Reverse();
        }

        long width = Decimal(size);
        if (kind == 'c')
        {
            axes.Insert(0, 2);
            width /= 2;
        }

        SampleType? type = kind is (byte)'f' or (byte)'c' ? Float(width)
            : kind is (byte)'i' or (byte)'u' ? Integer(width, isSigned: kind == 'i')
            : null;
        return Grid(offset, type, width, order == '>', axes);
    }

    /// <summary>The first image, which is in an extension if the primary header has no data.</summary>
    public static SampleRegion? Fits(ReadOnlySpan<byte> file)
    {
        int offset = 0;
        while (file[offset..].StartsWith(offset == 0 ? "SIMPLE  ="u8 : "XTENSION= 'IMAGE"u8))
        {
            (long bits, bool isFloat) = (0, false);
            List<long> axes = [];
            for (; offset <= file.Length - FitsCard && !file[offset..].StartsWith("END     "u8); offset += FitsCard)
            {
                ReadOnlySpan<byte> card = file.Slice(offset, FitsCard);
                ReadOnlySpan<byte> value = card[10..].TrimStart((byte)' ');
                if (card.StartsWith("BITPIX  ="u8))
                {
                    (bits, isFloat) = (Decimal(value.TrimStart((byte)'-')), value.StartsWith((byte)'-'));
                }
                else if (card.StartsWith("NAXIS"u8) && char.IsAsciiDigit((char)card[5]))
                {
                    axes.Add(Decimal(value));
                }
            }

            long data = ((offset / FitsBlock) + 1L) * FitsBlock;
            if (axes.Count > 0 || data > file.Length)
            {
                SampleType? type = isFloat ? Float(bits / 8) : Integer(bits / 8, isSigned: bits > 8);
                return Grid(data, type, bits / 8, isBigEndian: true, axes);
            }

            offset = (int)data;
        }

        return null;
    }

    /// <summary>A short first axis is the channels. The next is a row if there are more, and otherwise a series.</summary>
    private static SampleRegion? Grid(long offset, SampleType? type, long width, bool isBigEndian, List<long> axes)
    {
        (long length, long channels, long rowSamples, int seen) = (width, 1, 0, 0);
        foreach (long axis in axes)
        {
            if (axis != 1 && ++seen > 1 && rowSamples == 0)
            {
                long inner = length / Math.Max(width, 1);
                (channels, rowSamples) = seen == 2 && inner <= SampleLayout.MaxChannels ? (inner, 0) : (channels, inner);
            }

            length = Product(length, axis);
        }

        return axes.Count == 0 ? null : Of(offset, length, type, isBigEndian, channels, rowSamples);
    }
}
