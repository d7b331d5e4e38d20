using System.Diagnostics;
using System.Runtime.CompilerServices;
using Smz.Models.Memory;

namespace Smz.Models;

/// <summary>Hands out zeroed arrays from one region, so that a model of many small parts makes one system call.</summary>
internal sealed unsafe class Scratch(long size) : IDisposable
{
    private readonly Region _region = new(size) { Used = 0 };

    /// <summary>The bytes handed out so far.</summary>
    public long Used => _region.Used;

    /// <inheritdoc cref="Kernel.MemoryInUse"/>
    public long MemoryInUse => _region.TakenBy(Used);

    public Slab<T> Take<T>(int length)
        where T : unmanaged
    {
        long start = Used;
        _region.Used += (((long)length * sizeof(T)) + Region.LineSize - 1) & -Region.LineSize;
        return Used <= _region.Size
            ? new Slab<T>((T*)_region.Address(start, 0), length)
            : throw new UnreachableException("The sample model's parts outgrew their share of the memory.");
    }

    public void Dispose() => _region.Dispose();
}

/// <summary>An array that lives as long as its <see cref="Scratch"/>. Indexes are checked in debug builds only.</summary>
internal readonly unsafe struct Slab<T>(T* start, int length)
    where T : unmanaged
{
    public int Length => length;

    public ref T this[nint index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert((nuint)index < (nuint)length);
            return ref start[index];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slab<T> Slice(int first, int count)
    {
        Debug.Assert(first >= 0 && first + count <= length);
        return new(start + first, count);
    }

    /// <summary>The same memory as numbers of another size, or as vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slab<TOther> As<TOther>()
        where TOther : unmanaged => new((TOther*)start, (int)((long)length * sizeof(T) / sizeof(TOther)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(nint index) => Region.Prefetch(start + index);
}
