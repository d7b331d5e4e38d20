using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Smz.Models.Memory;

/// <summary>
/// A range of zeroed native memory that costs nothing until it is touched. A region that follows another keeps a
/// journal of the cache lines that it has changed, so it can become a copy of that one again cheaply.
/// </summary>
internal sealed unsafe class Region : IDisposable
{
    public const int LineSize = 64;

    /// <summary>How far past <see cref="Used"/> a growing region may be touched.</summary>
    public const int Headroom = 256 << 10;

#if DEBUG
    private const bool ChecksBounds = true;
#else
    private const bool ChecksBounds = false;
#endif

    private readonly Pages _pages;
    private readonly byte* _start;
    private Region? _origin;
    private uint[] _journal = [];
    private int _journalled;
    private long _committed;

    public Region(long size)
        : this(size, used: size)
    {
    }

    private Region(long size, long used)
    {
        _committed = Math.Min(size, used + Headroom);
        _pages = new Pages(size, _committed);
        _start = _pages.Start;
        Size = size;
        Used = used;
    }

    public long Size { get; }

    /// <summary>How much of the region, from its start, holds anything that a copy needs.</summary>
    public long Used
    {
        get;
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            if ((ChecksBounds || OperatingSystem.IsWindows()) && value + Headroom > _committed && _committed < Size)
            {
                Commit(value);
            }

            field = value;
        }
    }

    /// <summary>Whether writes must be reported to <see cref="Touch"/>.</summary>
    public bool KeepsJournal => _origin is not null;

    /// <summary>A region that fills from its start, so that Windows counts it only as <see cref="Used"/> grows.</summary>
    public static Region Growing(long size, long used = 0) => new(size, used);

    /// <summary>The most that the region takes from the system if no more than this much of its start has been touched.</summary>
    public long TakenBy(long touched) => Math.Min(Size, touched + Pages.HugePageSize);

    public Span<byte> Span(long offset, int length) => new(Address(offset, length), length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte* Address(long offset, int length)
    {
        Debug.Assert(offset >= 0 && offset + length <= _committed);
        return _start + offset;
    }

    /// <summary>The element at this index when the region is seen as an array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At<T>(long index)
        where T : unmanaged => ref *(T*)Address(index * sizeof(T), sizeof(T));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch<T>(long index)
        where T : unmanaged => Prefetch(_start + (index * sizeof(T)));

    /// <summary>The element at this index, for writing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Edit<T>(long index)
        where T : unmanaged
    {
        Touch(Address(index * sizeof(T), sizeof(T)), sizeof(T));
        return ref At<T>(index);
    }

    /// <summary>The first of some elements, for writing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Edit<T>(long index, int count)
        where T : unmanaged
    {
        Touch(Address(index * sizeof(T), count * sizeof(T)), count * sizeof(T));
        return ref At<T>(index);
    }

    /// <summary>Reports a write, before or after it happens.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Touch(void* address, int length)
    {
        if (KeepsJournal)
        {
            Journal((byte*)address - _start, length);
        }
    }

    /// <summary>Makes this region a copy of <paramref name="origin"/>, which must not have changed since the last call.</summary>
    public void RewindTo(Region origin)
    {
        Debug.Assert(origin.Size == Size);
        Used = origin.Used;
        if (_origin == origin && _journalled < _journal.Length)
        {
            foreach (uint line in _journal.AsSpan(0, _journalled))
            {
                Unsafe.CopyBlock(_start + ((long)line * LineSize), origin._start + ((long)line * LineSize), LineSize);
            }
        }
        else
        {
            NativeMemory.Copy(origin._start, _start, (nuint)origin.Used);
        }

        if (_origin != origin)
        {
            // Once the journal is this long, copying everything is no slower than replaying it.
            _journal = GC.AllocateUninitializedArray<uint>((int)(origin.Used / (4 * LineSize)));
            _origin = origin;
        }

        _journalled = 0;
        GC.KeepAlive(origin);
    }

    public void Dispose() => _pages.Dispose();

    /// <summary>The steps grow with the region, since each one makes the system look at all the pages before it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Commit(long used)
    {
        long wanted = Math.Min(Size, used + (used / 8) + (2 * Headroom));
        _pages.Commit(wanted);
        _committed = wanted;
    }

    private void Journal(long offset, int length)
    {
        Debug.Assert(offset >= 0 && offset + length <= Size);
        long end = Math.Min(offset + length, _origin!.Used);
        for (long line = offset / LineSize; line * LineSize < end && _journalled < _journal.Length; line++)
        {
            _journal[_journalled++] = (uint)line;
        }
    }
}
