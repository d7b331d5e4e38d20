using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Smz.Models.Numerics;

/// <summary>
/// A number for each nibble, stored as vectors and looked up one by one, and a zero for <see cref="Lanes.None"/>.
/// </summary>
internal struct ByNibble<T>
    where T : unmanaged
{
    private Values _values;

    public T this[int nibble]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert((uint)nibble <= Lanes.None);
            return Unsafe.Add(ref _values[0], (nuint)(uint)nibble);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(Vector256<T> lower, Vector256<T> upper)
    {
        Debug.Assert(Vector256<T>.Count == 8);
        lower.StoreUnsafe(ref _values[0]);
        upper.StoreUnsafe(ref _values[8]);
    }

    [InlineArray(Lanes.None + 1)]
    private struct Values
    {
        private T _first;
    }
}
