using System.Runtime.CompilerServices;
using static Smz.Models.Clues.Clue;

namespace Smz.Models.Clues;

/// <summary>Reads bytes as a grid of a given width: a table of records, an array of samples or a picture.</summary>
internal static class RecordTracker
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Read(ref ClueSet clues, History history, int stride)
    {
        uint column = clues[RecordColumn] + 1;
        clues[RecordColumn] = column == stride ? 0 : column;
        uint west = clues[Byte1];
        uint row1 = ThreeAbove(history, stride);
        uint row2 = ThreeAbove(history, 2 * stride);
        uint row3 = ThreeAbove(history, 3 * stride);
        clues[NorthWest] = row1 >> 16;
        clues[North] = (byte)(row1 >> 8);
        clues[NorthEast] = (byte)row1;
        clues[NorthNorth] = (byte)(row2 >> 8);
        clues[Gradient] = (byte)(west + clues[North] - clues[NorthWest]);

        // At one bit a pixel, a nibble is four pixels. Each window is centred on the nibble that it predicts.
        clues[NearPixels] = (west & 3) | (Window(row1, 12, 1) << 2);
        clues[NearPixelsLow] = Window(row1, 8, 1);
        clues[MidPixels] = (west & 7) | (Window(row1, 12, 2) << 3) | (Window(row2, 12, 1) << 11);
        clues[MidPixelsLow] = Window(row1, 8, 2) | (Window(row2, 8, 1) << 8);
        clues[FarPixels] = (west & 31) | (Window(row1, 12, 3) << 5) | (Window(row2, 12, 2) << 15) | (Window(row3, 12, 1) << 23);
        clues[FarPixelsLow] = Window(row1, 8, 3) | (Window(row2, 8, 2) << 10) | (Window(row3, 8, 1) << 18);
    }

    /// <summary>The byte this far back and its two neighbours, in reading order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint ThreeAbove(History history, int distance) =>
        (history.Back(distance + 1) << 16) | (history.Back(distance) << 8) | history.Back(Math.Max(distance - 1, 1));

    /// <summary>The four pixels from this bit up, with a margin on each side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Window(uint row, int bit, int margin) => (row >> (bit - margin)) & ((1u << (4 + (2 * margin))) - 1);
}
