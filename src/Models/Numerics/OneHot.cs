using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Smz.Models.Numerics;

/// <summary>
/// Vectors that are one in a single lane, as windows on a row of zeros: a load is cheaper than comparing lanes.
/// </summary>
internal struct OneHot
{
    private const int Reach = 256;

    private Values _values;

    public OneHot() => _values[Reach] = 1;

    /// <summary>One in this lane, or all zero if the lane is out of range, which it may be by as much as a byte is.</summary>
    public Lanes this[int lane]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert(lane is >= -Reach and <= Reach);
            return Unsafe.As<float, Lanes>(ref Unsafe.Add(ref _values[0], (nuint)(uint)(Reach - lane)));
        }
    }

    [InlineArray((2 * Reach) + Lanes.Count)]
    private struct Values
    {
        private float _first;
    }
}
