using System.Runtime.CompilerServices;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models;

/// <summary>
/// For each context, how often each nibble has come and how often the forecast expected it. Their ratio shows what no smooth
/// distribution can: values that never occur, clipping, and marks for missing data.
/// </summary>
internal readonly struct Ledger(Scratch scratch, int entries)
{
    public const int EntrySize = 132;

    private const float Retention = 0.999f;

    private readonly Slab<Heading> _headings = scratch.Take<Heading>(entries);
    private readonly Slab<Account> _accounts = scratch.Take<Account>(entries);

    [MethodImpl(AggressiveInlining)]
    public ref Heading HeadingAt(int index) => ref _headings[index];

    [MethodImpl(AggressiveInlining)]
    public ref Account AccountAt(int index) => ref _accounts[index];

    [MethodImpl(AggressiveInlining)]
    public int Locate(ulong hash)
    {
        int index = (int)(((hash >> 32) * (ulong)_headings.Length) >> 32);
        _headings.Prefetch(index);
        _accounts.As<Lanes>().Prefetch(2 * index);
        _accounts.As<Lanes>().Prefetch((2 * index) + 1);
        return index;
    }

    [MethodImpl(AggressiveInlining)]
    public bool Holds(int index, ulong hash) => _headings[index].Check == (ushort)hash && _headings[index].Visits > 0;

    /// <summary>
    /// Enters a nibble. A context whose place is taken wears the holder down, so that noise cannot evict the useful.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public void Enter(int index, ulong hash, int nibble, Lanes seen, Lanes expected)
    {
        ref Heading heading = ref _headings[index];
        ref Account account = ref _accounts[index];
        if (Holds(index, hash))
        {
            account.Seen = (account.Seen * Retention) + seen;
            account.Expected = (account.Expected * Retention) + expected;
            heading.Visits += (byte)(heading.Visits < byte.MaxValue ? 1 : 0);
            heading.Recent = (byte)(((heading.Recent & 0x70) << 1) | (heading.Latest == nibble ? 0x10 : 0) | nibble);
        }
        else if (heading.Visits > 1)
        {
            heading.Visits >>= 1;
        }
        else
        {
            (account.Seen, account.Expected) = (seen, expected);
            heading = new Heading { Check = (ushort)hash, Visits = 1, Recent = (byte)nibble };
        }
    }

    internal struct Heading
    {
        public const int Records = 8 * 16;

        public ushort Check;
        public byte Visits;

        /// <summary>
        /// The latest nibble, and above it a bit for each of the last four that was the same as the one before.
        /// </summary>
        public byte Recent;

        public readonly int Latest => Recent & 15;

        /// <summary>How often and how steadily nibbles have come here, as a number below <see cref="Records"/>.</summary>
        public readonly int Record => (int)(uint.Log2(Visits) * 16) + (Recent >> 4);
    }

    internal struct Account
    {
        public Lanes Seen;
        public Lanes Expected;
    }
}
