using System.Runtime.CompilerServices;
using Smz.Models.Memory;
using Smz.Models.Numerics;
using static Smz.Models.Clues.Clue;

namespace Smz.Models.Clues;

/// <summary>
/// Reads bytes as the fields of CSV, JSON, SQL, XML or a log, without knowing which, and lines each field up with the
/// last one of the same name: the cell above it, had the data been a table.
/// </summary>
internal struct FieldTracker
{
    public const int Memory = sizeof(uint) << NameBits;

    private const int NameBits = 12;
    private const uint LongestOffset = 31;

    private uint _above;
    private bool _differs;
    private bool _quoted;

    /// <param name="clues">The clues to update.</param>
    /// <param name="value">The byte just read.</param>
    /// <param name="history">The bytes read, the latest included.</param>
    /// <param name="starts">For each hash of a field's name, where that field last began.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Read(ref ClueSet clues, byte value, History history, Region starts)
    {
        _quoted = value != '\n' && _quoted ^ (value == '"' && clues[Byte2] != '\\');
        if (!_quoted && (char)value is '\n' or ',' or '\t' or '|' or ';' or ':' or '=' or '>')
        {
            Begin(ref clues, value, history.Position, starts);
        }
        else
        {
            clues[FieldSoFar] = Hash.Add(clues[FieldSoFar], value);
            clues[FieldOffset] = uint.Min(clues[FieldOffset] + 1, LongestOffset);
            _differs |= history[_above++] != value;
        }

        clues[FieldAbove] = history[_above] | (_differs ? 256u : 0);
    }

    private void Begin(ref ClueSet clues, byte delimiter, uint position, Region starts)
    {
        bool wasKey = delimiter is (byte)'=' or (byte)'>' || (delimiter == ':' && !char.IsAsciiDigit((char)clues[Byte2]));
        clues[Field] = delimiter == '\n' ? 0 : Hash.Add(wasKey ? clues[FieldSoFar] : clues[Field], delimiter);
        if (!wasKey)
        {
            (clues[Field2], clues[Field1]) = (clues[Field1], clues[FieldSoFar]);
        }

        (clues[FieldSoFar], clues[FieldOffset]) = (0, 0);
        ref uint start = ref starts.Edit<uint>(clues[Field] >> (32 - NameBits));
        (_above, start, _differs) = (start, position, false);
    }
}
