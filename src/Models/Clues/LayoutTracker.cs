using System.Runtime.CompilerServices;
using Smz.Models.Numerics;
using static Smz.Models.Clues.Clue;

namespace Smz.Models.Clues;

/// <summary>Reads bytes as text with a layout: the open tag, the line above, the sentence, and how words begin and end.</summary>
internal struct LayoutTracker
{
    private const int DeepestTag = 8;
    private const uint LongestWord = 15;
    private const uint ThreeBytes = 0xFFFFFF;

    /// <summary>Stands for the name of a tag that closes another.</summary>
    private const uint Closing = uint.MaxValue;

    private InlineArray8<uint> _tags;
    private int _depth;
    private uint _name;
    private bool _isNaming;
    private uint _lineStart;
    private uint _lineAbove;
    private ulong _folded;

    /// <summary>The lengths of the latest words, in four bits each.</summary>
    private uint _lengths;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(ref ClueSet clues, byte value, History history)
    {
        ReadTag(ref clues, value);
        ReadAbove(ref clues, value, history);
        ReadLetter(ref clues, value);
        ReadFolded(ref clues, value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadAbove(ref ClueSet clues, byte value, History history)
    {
        if (value == '\n')
        {
            (_lineAbove, _lineStart) = (_lineStart, history.Position);
        }

        uint above = _lineAbove + (history.Position - _lineStart);
        bool isUnder = (int)(above - _lineStart) < 0;
        uint around = (history[above + 1] << 9) | (history[above] << 1) | (history[above - 1] == value ? 1u : 0);
        (clues[Above], clues[AboveAround]) = isUnder ? (history[above], around) : (0, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadLetter(ref ClueSet clues, byte value)
    {
        if (char.IsAsciiLetter((char)value) || value >= 0x80)
        {
            _lengths += (_lengths & LongestWord) < LongestWord ? 1u : 0;
            clues[Letters] = (clues[Letters] << 8) | (value < 0x80 ? value | 0x20u : value);
            clues[Initials] = (_lengths & LongestWord) == 1 ? ((clues[Initials] << 8) | value) & ThreeBytes : clues[Initials];
        }
        else
        {
            if ((_lengths & LongestWord) != 0)
            {
                (_lengths, clues[Ending1]) = (_lengths << 4, (ushort)clues[Letters]);
            }

            if (value > ' ' && !char.IsAsciiDigit((char)value))
            {
                (clues[Marks], clues[Mark1]) = (((clues[Marks] << 8) | value) & ThreeBytes, value);
            }
        }

        clues[WordLengths] = (byte)_lengths;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadFolded(ref ClueSet clues, byte value)
    {
        uint folded = (char)value switch
        {
            <= ' ' => ' ',
            >= '0' and <= '9' => '0',
            >= 'A' and <= 'Z' => value | 0x20u,
            _ => value,
        };
        if (folded is not (' ' or '0') || folded != (byte)_folded)
        {
            _folded = (_folded << 8) | folded;
            (clues[Folded4], clues[Folded8]) = ((uint)_folded, (uint)(Hash.Add(_folded, 0) >> 32));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadTag(ref ClueSet clues, byte value)
    {
        if (clues[Order2] is ('<' << 8) + '/' or ('/' << 8) + '>')
        {
            // A closing tag has the name of the one that it closes, so that stays a clue until it ends.
            (_isNaming, _name) = (false, Closing);
        }
        else if (value == '<')
        {
            (_isNaming, _name) = (true, 0);
        }
        else if (_isNaming && (char.IsAsciiLetterOrDigit((char)value) || value is (byte)':' or (byte)'-' or (byte)'_'))
        {
            _name = Hash.Add(_name, value);
        }
        else if (_isNaming)
        {
            _isNaming = false;
            _depth += _name != 0 ? 1 : 0;
            _tags[_depth & (DeepestTag - 1)] = _name != 0 ? _name : _tags[_depth & (DeepestTag - 1)];
        }

        if (value == '>' && _name == Closing)
        {
            (clues[ClosedTag], _name) = (_tags[_depth-- & (DeepestTag - 1)], 0);
        }

        clues[Tag] = _tags[_depth & (DeepestTag - 1)];
    }
}
