using System.Runtime.CompilerServices;
using Smz.Models.Numerics;
using static Smz.Models.Clues.Clue;

namespace Smz.Models.Clues;

/// <summary>Reads bytes as lines: where the next byte stands in its own, and what the line above has there.</summary>
internal struct LineTracker
{
    private const uint WidestColumn = 255;

    private uint _start;
    private uint _startAbove;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Read(ref ClueSet clues, byte value, History history)
    {
        if (value == '\n')
        {
            (_startAbove, _start) = (_start, history.Position);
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

        uint column = history.Position - _start;
        clues[Column] = uint.Min(column, WidestColumn);
        clues[LineAbove] = column < _start - _startAbove ? history[_startAbove + column] : 0;
    }
}
