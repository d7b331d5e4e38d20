using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Tree;

/// <summary>
/// Room for a symbol and a probability mass for every dish on a path. The indexes are checked in debug builds only.
/// </summary>
internal struct MassList
{
    private const int Capacity = ContextPath.Longest * Restaurant.MostSparseDishes;

    private Column<int> _symbols;
    private Column<float> _masses;

    [UnscopedRef]
    [MethodImpl(AggressiveInlining)]
    public ref int Symbol(int index) => ref At(ref _symbols[0], index, 1);

    [UnscopedRef]
    [MethodImpl(AggressiveInlining)]
    public ref float Mass(int index) => ref At(ref _masses[0], index, 1);

    [MethodImpl(AggressiveInlining)]
    public void Put(int index, Vector256<int> symbols, Vector256<float> masses)
    {
        symbols.StoreUnsafe(ref At(ref _symbols[0], index, Vector256<int>.Count));
        masses.StoreUnsafe(ref At(ref _masses[0], index, Vector256<float>.Count));
    }

    [MethodImpl(AggressiveInlining)]
    private static ref T At<T>(ref T first, int index, int count)
    {
        Debug.Assert(index >= 0 && index + count <= Capacity);
        return ref Unsafe.Add(ref first, (nuint)(uint)index);
    }

    [InlineArray(Capacity)]
    private struct Column<T>
    {
        private T _first;
    }
}
