using System.Runtime.CompilerServices;
using Smz.Models.Memory;

namespace Smz.Models.Clues;

/// <summary>The latest bytes read, in a ring. Positions wrap around, and those before the first byte hold zero.</summary>
internal sealed class History(int size) : IDisposable
{
    private readonly Region _ring = new(size);
    private readonly uint _mask = (uint)size - 1;

    /// <summary>The position of the next byte.</summary>
    public uint Position { get; private set; }

    /// <summary>A fork has copied the whole ring.</summary>
    public long MemoryInUse => _ring.KeepsJournal ? _ring.Size : _ring.TakenBy(Position);

    public uint this[uint position]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _ring.At<byte>(position & _mask);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Back(int distance) => this[Position - (uint)distance];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(byte value) => _ring.Edit<byte>(Position++ & _mask) = value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(uint position) => _ring.Prefetch<byte>(position & _mask);

    public void RewindTo(History origin)
    {
        _ring.RewindTo(origin._ring);
        Position = origin.Position;
    }

    public void Dispose() => _ring.Dispose();
}
