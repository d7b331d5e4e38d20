using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Smz.Models.Numerics;

/// <summary>A function of a byte, worked out beforehand. The index is checked in debug builds only.</summary>
internal struct ByByte<T>
    where T : unmanaged
{
    private Values _values;

    public ByByte(Func<int, T> function)
    {
        for (int value = 0; value <= byte.MaxValue; value++)
        {
            _values[value] = function(value);
        }
    }

    public T this[int value]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert((uint)value <= byte.MaxValue);
            return Unsafe.Add(ref _values[0], (nuint)(uint)value);
        }
    }

    [InlineArray(byte.MaxValue + 1)]
    private struct Values
    {
        private T _first;
    }
}
