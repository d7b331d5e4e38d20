using System.Runtime.CompilerServices;

namespace Smz.Models.Numerics;

/// <summary>A linear congruential generator. Encoder and decoder start it alike, so they draw alike.</summary>
internal struct Dice
{
    private uint _state;

    /// <summary>A number from zero up to but not including one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Roll() => Roll(1 << 24) * (1f / (1 << 24));

    /// <summary>A whole number from zero up to but not including <paramref name="sides"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Roll(int sides)
    {
        _state = (_state * 1664525) + 1013904223;
        return (int)(((ulong)_state * (uint)sides) >> 32);
    }
}
