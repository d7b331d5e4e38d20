using System.Runtime.CompilerServices;

namespace Smz.Models.Numerics;

/// <summary>
/// Multiplicative hashes for contexts. They are part of the format, and far cheaper than a general-purpose hash.
/// </summary>
internal static class Hash
{
    /// <summary>Folds one more value into a running hash.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Add(uint hash, uint value) => (uint.RotateLeft(hash, 11) + value + 1) * 0x9E3779B1;

    /// <summary>Folds one more value into a wide hash, every bit of which then depends on all that went in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Add(ulong hash, uint value)
    {
        hash = (hash + value + 1) * 0x9E3779B97F4A7C15;
        return hash ^ (hash >> 32);
    }

    /// <summary>Folds a value into a byte. One that already fits is left as it is, so small values never collide.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ToByte(uint value) => (byte)(value + (((value >> 8) * 0x9E3779B1) >> 24));
}
