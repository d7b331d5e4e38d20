namespace Smz.Inference;

/// <summary>
/// Maps a pair of non-negative numbers, such as a restaurant and a symbol, to a third.
/// The samplers spend their time waiting for memory, and linear probing waits once where a Dictionary waits twice.
/// </summary>
internal sealed class PairMap
{
    /// <summary>What <see cref="Find"/> returns for a pair that is absent, and the null of every numbered thing.</summary>
    public const int None = -1;

    private Slot[] _slots;
    private int _count;

    public PairMap() => _slots = new Slot[16];

    public PairMap(PairMap other) => (_slots, _count) = ([.. other._slots], other._count);

    public int Find(int first, int second) => _slots[Locate(first, second)].ValuePlusOne - 1;

    /// <summary>Adds a pair that is absent.</summary>
    public void Add(int first, int second, int value)
    {
        if (++_count > _slots.Length / 8 * 5)
        {
            Grow();
        }

        _slots[Locate(first, second)] = new Slot(first, second, value + 1);
    }

    /// <summary>Removes a pair that is present.</summary>
    public void Remove(int first, int second)
    {
        int mask = _slots.Length - 1;
        int gap = Locate(first, second);
        for (int i = (gap + 1) & mask; !_slots[i].IsEmpty; i = (i + 1) & mask)
        {
            // A pair whose search passes through the gap would be lost unless it moves into it.
            if (((i - Home(_slots[i].First, _slots[i].Second)) & mask) >= ((i - gap) & mask))
            {
                _slots[gap] = _slots[i];
                gap = i;
            }
        }

        _slots[gap] = default;
        _count--;
    }

    private int Home(int first, int second)
    {
        ulong hash = (((ulong)first << 32) | (uint)second) * 0x9E3779B97F4A7C15;
        return (int)(((hash ^ (hash >> 32)) * 0xBF58476D1CE4E5B9) >> 33) & (_slots.Length - 1);
    }

    private int Locate(int first, int second)
    {
        int i = Home(first, second);
        while (!_slots[i].IsEmpty && (_slots[i].First != first || _slots[i].Second != second))
        {
            i = (i + 1) & (_slots.Length - 1);
        }

        return i;
    }

    private void Grow()
    {
        Slot[] old = _slots;
        _slots = new Slot[checked(old.Length * 2)];
        foreach (Slot slot in old)
        {
            if (!slot.IsEmpty)
            {
                _slots[Locate(slot.First, slot.Second)] = slot;
            }
        }
    }

    private readonly record struct Slot(int First, int Second, int ValuePlusOne)
    {
        public bool IsEmpty => ValuePlusOne == 0;
    }
}
