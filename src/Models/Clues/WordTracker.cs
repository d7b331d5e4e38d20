using System.Runtime.CompilerServices;
using Smz.Models.Numerics;
using static Smz.Models.Clues.Clue;

namespace Smz.Models.Clues;

/// <summary>Reads bytes as words, numbers and brackets. Every byte above ASCII counts as a letter.</summary>
internal struct WordTracker
{
    private ulong _openBrackets;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Read(ref ClueSet clues, byte value)
    {
        bool isDigit = char.IsAsciiDigit((char)value);
        uint kind;
        if (char.IsAsciiLetter((char)value) || value >= 0x80)
        {
            clues[Word] = Hash.Add(clues[Word], value < 0x80 ? value | 0x20u : value);
            kind = char.IsAsciiLetterUpper((char)value) ? 'A' : 'a';
        }
        else
        {
            EndWord(ref clues);
            clues[Gap] = Hash.Add(clues[Gap], value == '\n' ? ' ' : (uint)value);
            kind = isDigit ? '0' : (uint)value;
            if (!isDigit && value > ' ')
            {
                ReadBrackets(ref clues, value);
            }
        }

        ReadNumber(ref clues, value, isDigit);
        if (kind != (byte)clues[Shape])
        {
            clues[Shape] = (clues[Shape] << 8) | kind;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ReadNumber(ref ClueSet clues, byte value, bool isDigit)
    {
        if (isDigit || (value == '.' && clues[Number] != 0))
        {
            clues[Number] = Hash.Add(clues[Number], value);
        }
        else if (clues[Number] != 0)
        {
            (clues[Number1], clues[Number]) = (clues[Number], 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void EndWord(ref ClueSet clues)
    {
        if (clues[Word] != 0)
        {
            (clues[Word2], clues[Word1], clues[Word], clues[Gap]) = (clues[Word1], clues[Word], 0, 0);
        }
    }

    private void ReadBrackets(ref ClueSet clues, byte value)
    {
        byte innermost = (byte)_openBrackets;
        bool closes = value switch
        {
            (byte)')' => innermost == '(',
            (byte)']' or (byte)'}' or (byte)'>' => innermost == value - 2,
            (byte)'"' => innermost == '"',
            _ => false,
        };
        if (closes)
        {
            _openBrackets >>= 8;
        }
        else if (value is (byte)'(' or (byte)'[' or (byte)'{' or (byte)'<' or (byte)'"')
        {
            _openBrackets = (_openBrackets << 8) | value;
        }

        clues[Bracket] = (byte)_openBrackets;
    }
}
