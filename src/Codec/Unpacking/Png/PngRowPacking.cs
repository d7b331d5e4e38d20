namespace Smz.Codec;

/// <summary>Rows of pixels under PNG's filters, each after a byte that names its filter. A unit is a row.</summary>
internal sealed class PngRowPacking : Packing
{
    public const int Id = 5;
    public const int LastFilter = 4;
    public const int MaxPixelLength = 32;

    public override int Number => Id;

    /// <summary>What a filter predicts for byte <paramref name="i"/> of a row. The first row has nothing above it.</summary>
    public static int Predict(int filter, ReadOnlySpan<byte> row, ReadOnlySpan<byte> above, int i, int pixelLength)
    {
        int left = i >= pixelLength ? row[i - pixelLength] : 0;
        int up = above.IsEmpty ? 0 : above[i];
        return filter switch
        {
            0 => 0,
            1 => left,
            2 => up,
            3 => (left + up) / 2,
            _ => Paeth(left, up, i >= pixelLength && !above.IsEmpty ? above[i - pixelLength] : 0),
        };
    }

    /// <summary>Rows have no signs of their own: the stream around them knows of them.</summary>
    public override Sighting? Find(ReadOnlySpan<byte> bytes, int from) => null;

    public override int? Repack(ref NoteReader note, ReadOnlySpan<byte> plain, Span<byte> packed, CancellationToken cancellation)
    {
        (int rowLength, int pixelLength) = (note.Number(plain.Length), note.Number(MaxPixelLength));
        ReadOnlySpan<byte> above = plain[..(note.Number(1) * rowLength)];
        if (rowLength == 0 || pixelLength == 0 || plain.Length % rowLength != 0)
        {
            return null;
        }

        plain = plain[above.Length..];
        ReadOnlySpan<byte> filters = note.Bytes(plain.Length / rowLength);
        int length = plain.Length + filters.Length;
        if (length > packed.Length || filters.ContainsAnyExceptInRange((byte)0, (byte)LastFilter))
        {
            return null;
        }

        foreach (byte filter in filters)
        {
            ReadOnlySpan<byte> row = plain[..rowLength];
            packed[0] = filter;
            for (int i = 0; i < row.Length; i++)
            {
                packed[i + 1] = (byte)(row[i] - Predict(filter, row, above, i, pixelLength));
            }

            above = row;
            plain = plain[rowLength..];
            packed = packed[(rowLength + 1)..];
        }

        return length;
    }

    private static int Paeth(int left, int up, int corner)
    {
        (int toLeft, int toUp, int toCorner) = (int.Abs(up - corner), int.Abs(left - corner), int.Abs(left + up - (2 * corner)));
        return toLeft <= toUp && toLeft <= toCorner ? left : toUp <= toCorner ? up : corner;
    }
}
