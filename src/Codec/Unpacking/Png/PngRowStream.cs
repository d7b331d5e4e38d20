using System.Buffers.Binary;
using Smz.Models;

namespace Smz.Codec;

/// <summary>The filtered rows of a picture, or of one pass of an interlaced one.</summary>
internal sealed class PngRowStream(PixelRows shape, int rows, PngRowStream? nextPass = null) : PackedStream
{
    private const int HeaderLength = 13;
    private const int MaxSaving = 128;

    /// <summary>The first column and row of each of Adam7's passes, and the steps between them.</summary>
    private static readonly (int X, int Y, int StepX, int StepY)[] Interlaced =
        [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)];

    private int _rowsLeft = rows;
    private int _rowsRead;

    public override int Number => PngRowPacking.Id;

    public override int History => shape.RowLength;

    public override PackedStream? Successor => _rowsLeft == 0 ? nextPass : null;

    public override bool MayHoldStreams => false;

    public override SampleLayout? Layout => shape.Layout;

    /// <summary>The rows that the data of an IHDR chunk announces, or null if they make no sense or are too long.</summary>
    public static PngRowStream? For(ReadOnlySpan<byte> header)
    {
        if (header.Length < HeaderLength)
        {
            return null;
        }

        long width = BinaryPrimitives.ReadInt32BigEndian(header);
        long height = BinaryPrimitives.ReadInt32BigEndian(header[4..]);
        int channels = header[9] switch { 0 or 3 => 1, 2 => 3, 4 => 2, 6 => 4, _ => 0 };
        PngRowStream? first = null;
        foreach ((int x, int y, int stepX, int stepY) in header[12] == 1 ? Enumerable.Reverse(Interlaced) : [(0, 0, 1, 1)])
        {
            if (width > x && height > y)
            {
                PixelRows? shape = PixelRows.Of((width - x + stepX - 1) / stepX, channels, header[8], isIndexed: header[9] == 3);
                first = shape is null ? null : new(shape, (int)((height - y + stepY - 1) / stepY), first);
            }
        }

        return first;
    }

    public override Reading Read(ReadOnlySpan<byte> packed, GrowingBuffer plain, int goal)
    {
        (int rowLength, int pixelLength) = (shape.RowLength, shape.PixelLength);
        int at = _rowsRead = 0;
        for (; _rowsRead < _rowsLeft; _rowsRead++, at += rowLength + 1)
        {
            if (_rowsRead * rowLength >= goal || at + rowLength >= packed.Length)
            {
                return new(at, _rowsRead * rowLength >= goal ? ReadingStop.Full : ReadingStop.Starved);
            }

            int filter = packed[at];
            if (filter > PngRowPacking.LastFilter)
            {
                break;
            }

            Span<byte> row = plain.Extend(rowLength);
            ReadOnlySpan<byte> above = plain.Length > rowLength ? plain.Span[^(2 * rowLength)..^rowLength] : [];
            for (int i = 0; i < row.Length; i++)
            {
                row[i] = (byte)(packed[at + 1 + i] + PngRowPacking.Predict(filter, row, above, i, pixelLength));
            }
        }

        return new(at, ReadingStop.Ended);
    }

    public override int Describe(
        ReadOnlySpan<byte> packed, ReadOnlySpan<byte> plain, int history, GrowingBuffer notes, CancellationToken cancellation)
    {
        notes.AddNumber(shape.RowLength);
        notes.AddNumber(shape.PixelLength);
        notes.AddNumber(history / shape.RowLength);
        for (int at = 0; at < packed.Length; at += shape.RowLength + 1)
        {
            notes.Add(packed[at]);
        }

        // The stream around the rows takes the credit for them, and they must only never be the reason to give up.
        return PieceRun.PieceCost + history + 1 + (shape.Layout is null ? 0 : Math.Min(plain.Length / 256, MaxSaving));
    }

    public override void MoveOn() => _rowsLeft -= _rowsRead;
}
