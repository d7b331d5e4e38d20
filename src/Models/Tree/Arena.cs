using System.Runtime.CompilerServices;
using Smz.Models.Memory;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Tree;

/// <summary>Holds the restaurants. Records are never freed, only forgotten all at once.</summary>
internal sealed unsafe class Arena : IDisposable
{
    /// <summary>Records are cut from slabs of one size each, so that none straddles more cache lines than it must.</summary>
    /// <remarks>Part of the format, as are the sizes of the records: they decide when the arena is full.</remarks>
    private const int SlabSize = 1024;

    private readonly Region _region;
    private Cursors _cursors;

    public Arena(long size)
    {
        _region = Region.Growing(size);
        Clear();
    }

    /// <summary>The most that one allocation can take.</summary>
    public static int LargestStep => Restaurant.DenseSize;

    public long Free
    {
        [MethodImpl(AggressiveInlining)]
        get => _region.Size - _region.Used;
    }

    public long MemoryInUse => _region.TakenBy(_region.Used);

    public long Size => _region.Size;

    public long Used => _region.Used;

    public bool KeepsJournal => _region.KeepsJournal;

    /// <summary>Where offset zero is.</summary>
    public byte* Start => _region.Address(0, 0);

    public Restaurant this[Link link]
    {
        [MethodImpl(AggressiveInlining)]
        get => new(_region.Address(link.Offset, 32));
    }

    public void Clear() => (_region.Used, _cursors) = (0, default);

    /// <summary>Finds room for a restaurant with this many dishes.</summary>
    [MethodImpl(AggressiveInlining)]
    public Link Allocate(int dishes) => AllocateRecord(Restaurant.SizeFor(dishes));

    /// <summary>Finds room for a record of 32, 64, 128 or <see cref="LargestStep"/> bytes. It may hold anything.</summary>
    [MethodImpl(AggressiveInlining)]
    public Link AllocateRecord(int size)
    {
        long offset = size switch
        {
            32 => Cut(ref _cursors.Small, size),
            64 => Cut(ref _cursors.Medium, size),
            _ => Take(size),
        };
        _region.Touch(_region.Address(offset, size), size);
        return Link.ToRestaurant(offset, wide: size > Region.LineSize);
    }

    [MethodImpl(AggressiveInlining)]
    public void Prefetch(Link link)
    {
        link = link.WithoutLeaf;
        _region.Prefetch<byte>(link.Offset);
        _region.Prefetch<byte>(link.SecondLine);
    }

    /// <summary>Reports that a restaurant is about to seat this symbol.</summary>
    public void Touch(Restaurant restaurant, int symbol) => restaurant.Touch(_region, symbol);

    /// <summary>Reports that any part of a restaurant may change.</summary>
    public void TouchAll(Restaurant restaurant) => _region.Touch(restaurant.Start, restaurant.Size);

    /// <summary>Reports that these bytes may change.</summary>
    public void Touch(void* address, int length) => _region.Touch(address, length);

    public void RewindTo(Arena origin)
    {
        _region.RewindTo(origin._region);
        _cursors = origin._cursors;
    }

    public void Dispose() => _region.Dispose();

    [MethodImpl(AggressiveInlining)]
    private long Cut(ref Slab slab, int size)
    {
        if (slab.Next == slab.End)
        {
            slab.Next = Take(SlabSize);
            slab.End = slab.Next + SlabSize;
        }

        // Fresh memory is never in the cache.
        _region.Prefetch<byte>(slab.Next + (2 * Region.LineSize));
        slab.Next += size;
        return slab.Next - size;
    }

    [MethodImpl(AggressiveInlining)]
    private long Take(int size)
    {
        _region.Used += size;
        _region.Prefetch<byte>(_region.Used);
        _region.Prefetch<byte>(_region.Used + Region.LineSize);
        return _region.Used - size;
    }

    private record struct Slab(long Next, long End);

    private struct Cursors
    {
        public Slab Small;
        public Slab Medium;
    }
}
