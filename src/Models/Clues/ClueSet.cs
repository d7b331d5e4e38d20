using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Smz.Models.Clues;

/// <summary>The present value of every clue.</summary>
internal struct ClueSet
{
    private Values _values;

    [UnscopedRef]
    public ref uint this[Clue clue]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _values[(int)clue];
    }

    [InlineArray((int)Clue.Room + 1)]
    private struct Values
    {
        private uint _first;
    }
}
