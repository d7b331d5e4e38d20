using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Smz.Models.Tree;

/// <summary>One value for each restaurant on a path, deepest first. The indexes are checked in debug builds only.</summary>
internal struct PerStep<T>
    where T : unmanaged
{
    /// <summary>Room for the longest path, and for a vector that starts at its last step.</summary>
    private const int Capacity = ContextPath.Longest + 8;

    private Values _values;

    [UnscopedRef]
    public ref T this[int step]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert((uint)step < Capacity);
            return ref Unsafe.Add(ref _values[0], (nuint)(uint)step);
        }
    }

    /// <summary>The values of eight steps, from this one on.</summary>
    [UnscopedRef]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Vector256<T> Eight(int step)
    {
        Debug.Assert(Unsafe.SizeOf<T>() == 4 && step + 8 <= Capacity);
        return ref Unsafe.As<T, Vector256<T>>(ref this[step]);
    }

    [InlineArray(Capacity)]
    private struct Values
    {
        private T _first;
    }
}
