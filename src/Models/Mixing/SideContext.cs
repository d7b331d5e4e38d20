using System.Runtime.CompilerServices;
using Smz.Models.Clues;
using Smz.Models.Numerics;

namespace Smz.Models.Mixing;

/// <summary>A context that is not a suffix of the text: up to three clues taken together.</summary>
internal readonly record struct SideContext(Clue First, Clue Second = Clue.None, Clue Third = Clue.None)
{
    /// <summary>Stands in for <see cref="First"/> when the low nibble is predicted.</summary>
    public Clue FirstForLowNibble { get; init; } = First;

    /// <summary>
    /// The key of the high nibble's tally, and what the low nibble's is made from. The index keeps contexts apart.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (ulong High, ulong Low) Hashes(ref ClueSet clues, int index)
    {
        ulong rest = Hash.Add(((ulong)clues[Second] << 32) + (clues[Third] * 0x2C1B3C6D5F356495ul), (uint)index);
        return (Hash.Add(rest, clues[First]), Hash.Add(rest, clues[FirstForLowNibble]));
    }
}
