using System.Runtime.CompilerServices;
using static Smz.Models.Clues.Clue;

namespace Smz.Models.Clues;

/// <summary>
/// More windows on a picture of one bit a pixel than <see cref="RecordTracker"/> has. Each is centred on the four pixels that it
/// predicts, so each comes twice. The low nibble's key has the high nibble already.
/// </summary>
internal static class PixelTracker
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Read(ref ClueSet clues, History history, int stride)
    {
        InlineArray8<uint> rows = default;
        for (int row = 1; row <= 6; row++)
        {
            rows[row] = RecordTracker.ThreeAbove(history, row * stride);
        }

        (clues[NorthNorthWest], clues[NorthNorthEast]) = (rows[2] >> 16, (byte)rows[2]);
        (clues[North3], clues[North4]) = ((byte)(rows[3] >> 8), (byte)(rows[4] >> 8));
        for (int isLow = 0; isLow < 2; isLow++)
        {
            int bit = 12 - (4 * isLow);
            uint west = isLow == 0 ? clues[Order2] : 0;
            uint Row(int row, int margin) => RecordTracker.Window(rows[row], bit, margin);
            clues[TinyPixels + (byte)isLow] = (west & 1) | (Row(1, 0) << 1);
            clues[SquarePixels + (byte)isLow] = (west & 3) | (Row(1, 1) << 2) | (Row(2, 0) << 8);
            clues[BlockPixels + (byte)isLow] = (west & 3) | (Row(1, 1) << 2) | (Row(2, 1) << 8) | (Row(3, 0) << 14);
            clues[TallPixels + (byte)isLow] =
                (west & 1) | (Row(1, 0) << 1) | (Row(2, 0) << 5) | (Row(3, 0) << 9) | (Row(4, 0) << 13);
            clues[WidePixels + (byte)isLow] = (west & 0xFF) | (Row(1, 4) << 8);
            clues[UpperPixels + (byte)isLow] = Row(3, 2) | (Row(4, 2) << 8) | (Row(5, 1) << 16) | (Row(6, 1) << 22);
            clues[SparsePixels + (byte)isLow] = (west & 1) | (Row(2, 1) << 1) | (Row(4, 1) << 7) | (Row(6, 0) << 13);
        }
    }
}
