using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Smz.Models.Numerics;

namespace Smz.Models.Mixing;

/// <summary>The small restaurant of one side context: which nibbles have followed it, how often and how lately.</summary>
[StructLayout(LayoutKind.Sequential, Size = 32)]
internal struct Tally
{
    public const int MostVisits = 31;

    public Vector128<byte> Counts;

    /// <summary>The context's hash.</summary>
    public ulong Key;

    /// <summary>The number of customers, which stops at <see cref="MostVisits"/>. An unused tally has none.</summary>
    public byte Visits;

    /// <summary>A bit for each recent customer, the latest lowest, set if it had the same nibble as the one before.</summary>
    public byte Repeats;

    public byte Latest;

    /// <summary>The most recent nibble other than the latest, or <see cref="Lanes.None"/>.</summary>
    public byte RunnerUp;

    /// <summary>A mixing weight for this one context, added to the one that it shares with its kind.</summary>
    public float Trust;

    public readonly int DishCount
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (int)uint.PopCount(Vector128.Equals(Counts, default).ExtractMostSignificantBits() ^ 0xFFFF);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Open(ulong key)
    {
        this = default;
        (Key, Latest, RunnerUp) = (key, Lanes.None, Lanes.None);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Seat(in Customer customer)
    {
        Vector256<ushort> counts = Vector256.WidenLower(Counts.ToVector256Unsafe());
        Vector256<ushort> kept = ((counts * customer.Retention) + customer.Rounding) >> 8;
        Counts = Vector128.AddSaturate(Vector128.Narrow(kept.GetLower(), kept.GetUpper()), customer.Increment);

        // In arithmetic, because these branches could not be predicted.
        int repeats = customer.Nibble == Latest ? 1 : 0;
        Visits += (byte)(Visits < MostVisits ? 1 : 0);
        Repeats = (byte)((Repeats << 1) | repeats);
        RunnerUp ^= (byte)((RunnerUp ^ Latest) & (repeats - 1));
        Latest = (byte)customer.Nibble;
    }

    /// <summary>What a nibble does to the counts, worked out once for all tallies: its own grows and the others decay.</summary>
    internal readonly struct Customer
    {
        public readonly Vector256<ushort> Retention;
        public readonly Vector256<ushort> Rounding;
        public readonly Vector128<byte> Increment;
        public readonly int Nibble;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Customer(int nibble, int increment, int retention, int rounding)
        {
            Vector256<ushort> isOwn = Vector256.Equals(Vector256<ushort>.Indices, Vector256.Create((ushort)nibble));
            Vector256<ushort> othersKeep = Vector256.Create((ushort)retention);
            Retention = Vector256.ConditionalSelect(isOwn, Vector256.Create((ushort)256), othersKeep);
            Rounding = Vector256.Create((ushort)rounding);
            Increment = Vector128.Narrow(isOwn.GetLower(), isOwn.GetUpper()) & Vector128.Create((byte)increment);
            Nibble = nibble;
        }
    }
}
