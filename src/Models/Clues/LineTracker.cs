using System.Runtime.CompilerServices;
using Smz.Models.Numerics;
using static Smz.Models.Clues.Clue;

namespace Smz.Models.Clues;

/// <summary>Reads bytes as lines: where the next byte stands in its own, and how that began.</summary>
internal static class LineTracker
{
    private const uint WidestColumn = 255;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Read(ref ClueSet clues, byte value)
    {
        if (value == '\n')
        {
            clues[LineStart] = (ushort)(clues[LineStart] << 8);
            clues[LineSoFar] = 0;
        }
        else if ((byte)clues[LineStart] != 0 || value > ' ')
        {
            if ((byte)clues[LineStart] == 0)
            {
                clues[LineStart] |= value;
                clues[Indent] = clues[Column];
            }

            clues[LineSoFar] = Hash.Add(clues[LineSoFar], value);
        }

        clues[Column] = value == '\n' ? 0 : uint.Min(clues[Column] + 1, WidestColumn);
    }
}
