using System.Numerics;
using Smz.Models.Memory;

namespace Smz.Codec;

/// <summary>
/// Remembers where each anchor was seen last. An entry is four bytes: the anchor's cell of 64 bytes, and in the bits that the
/// window leaves, more of its hash. The table doubles when it is half full.
/// </summary>
internal sealed class AnchorIndex(long reach) : IDisposable
{
    public const int CellSize = 64;

    private const int FirstEntries = 1 << 12;

    // A cell has one bit more than a slot, or the farthest cell would look like the present one.
    private readonly uint _cellMask = (uint)((2 * MostEntries(reach)) - 1);
    private Region _table = new(FirstEntries * sizeof(uint));
    private uint _slotMask = FirstEntries - 1;
    private long _added;

    /// <summary>The most memory that it takes, which is while it doubles for the last time.</summary>
    public static long MemoryFor(long reach) => (long)MostEntries(reach) * sizeof(uint) * 3 / 2;

    public void Prefetch(ulong hash) => _table.Prefetch<uint>((uint)hash & _slotMask);

    /// <summary>Notes an anchor. Returns the start of the cell in which it may have been before, or a negative number.</summary>
    public long Exchange(ulong hash, long offset)
    {
        ref uint entry = ref _table.At<uint>((uint)hash & _slotMask);
        uint old = entry;
        entry = ((uint)(hash >> 32) & ~_cellMask) | ((uint)(offset / CellSize) & _cellMask);
        if (old != 0 && (old ^ entry) <= _cellMask)
        {
            return ((offset / CellSize) - ((entry - old) & _cellMask)) * CellSize;
        }

        if (++_added > _slotMask / 2 && _slotMask < _cellMask / 2)
        {
            Double();
        }

        return -1;
    }

    public void Dispose() => _table.Dispose();

    private static ulong MostEntries(long reach) => BitOperations.RoundUpToPowerOf2((ulong)reach / CellSize);

    // An entry does not know which half it now belongs in, so it goes in both. The wrong one is harmless, and is overwritten.
    private void Double()
    {
        using Region old = _table;
        _table = new(2 * old.Size);
        old.Span(0, (int)old.Size).CopyTo(_table.Span(0, (int)old.Size));
        old.Span(0, (int)old.Size).CopyTo(_table.Span(old.Size, (int)old.Size));
        _slotMask = (2 * _slotMask) + 1;
    }
}
