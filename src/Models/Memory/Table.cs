using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Smz.Models.Memory;

/// <summary>
/// A small array of parameters in zeroed native memory, aligned for vectors. Its size does not depend on the input, and
/// nearly every byte read changes it, so a fork copies it whole where a <see cref="Region"/> keeps a journal.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "It is disposable; the rule misreads generic structs.")]
internal readonly unsafe struct Table<T> : IDisposable
    where T : unmanaged
{
    private readonly Pages _pages;
    private readonly T* _start;

    public Table(int length)
    {
        Length = length;
        _pages = new Pages(Size);
        _start = (T*)_pages.Start;
    }

    public int Length { get; }

    public long Size => (long)Length * sizeof(T);

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert((uint)index < Length);
            return ref _start[(uint)index];
        }
    }

    public void CopyFrom(Table<T> origin)
    {
        Debug.Assert(origin.Length == Length);
        NativeMemory.Copy(origin._start, _start, (nuint)Size);
        GC.KeepAlive(origin._pages);
    }

    public void Dispose() => _pages.Dispose();
}
