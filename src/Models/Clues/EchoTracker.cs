using System.Runtime.CompilerServices;
using Smz.Models.Memory;
using static Smz.Models.Clues.Clue;

namespace Smz.Models.Clues;

/// <summary>
/// Follows an earlier passage that resembles the present one. The memoizer loses a long context at the first byte that
/// differs; this keeps its place through a changed digit or address, and moves only when it finds a better passage.
/// </summary>
internal struct EchoTracker()
{
    /// <summary>The number of values that <see cref="EchoMisses"/> takes.</summary>
    public const int MissClasses = 25;

    private const int LongestCompared = 24;
    private const int PositionBits = 26;
    private const uint PositionMask = (1 << PositionBits) - 1;
    private const int KeyBytes = 5;

    /// <summary>With more misses than this in the last sixteen bytes, the passage is taken to have nothing to say.</summary>
    private const int MostMisses = 12;

    // One byte behind to begin with: level with the text, it would never miss and so never move.
    private uint _position = uint.MaxValue;
    private uint _misses;
    private uint _pendingEntry;
    private int _pendingIndex;

    /// <param name="clues">The clues to update.</param>
    /// <param name="latest">The last eight bytes, the latest lowest.</param>
    /// <param name="history">The bytes read, the latest included.</param>
    /// <param name="passages">For each hash of a few bytes, more bits of the hash and where they last ended.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Read(ref ClueSet clues, ulong latest, History history, Region passages)
    {
        _misses = (_misses << 1) | (history[_position++] == (byte)latest ? 0u : 1);

        // The table is read a byte late, so that its cache miss is over by then.
        ref uint entry = ref passages.Edit<uint>(_pendingIndex);
        if ((_misses & 0xFFFF) != 0 && (entry ^ _pendingEntry) >> PositionBits == 0)
        {
            Consider(history.Position - ((_pendingEntry - entry) & PositionMask), history);
        }

        entry = _pendingEntry;
        ulong hash = (latest << (64 - (8 * KeyBytes))) * 0x9E3779B97F4A7C15;
        _pendingIndex = (int)(((hash >> 32) * (ulong)(passages.Size / sizeof(uint))) >> 32);
        _pendingEntry = ((uint)(hash >> 32) << PositionBits) | (history.Position & PositionMask);
        passages.Prefetch<uint>(_pendingIndex);

        bool lost = uint.PopCount(_misses & 0xFFFF) > MostMisses;
        clues[Echo] = lost ? 0 : 256 + history[_position];
        clues[EchoNext] = lost ? 0 : history[_position + 1];
        clues[EchoMisses] = lost ? 0 : 1 + ClassOfMisses(_misses);
    }

    /// <summary>Starts fetching the passage that the next <see cref="Read"/> may consider.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void LookAhead(History history, Region passages) =>
        history.Prefetch(passages.At<uint>(_pendingIndex) - KeyBytes);

    /// <summary>The run of hits and the share of misses, on a scale from 0 to 23.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint ClassOfMisses(uint misses)
    {
        uint run = uint.Log2(uint.TrailingZeroCount(misses) + 1);
        uint share = uint.Min((uint.PopCount(misses & 0xFFFF) + 1) / 3, 3);
        return (run * 4) + share;
    }

    private void Consider(uint candidate, History history)
    {
        if (candidate == _position || candidate == history.Position)
        {
            return;
        }

        int length = 0;
        while (length < LongestCompared && history[candidate - (uint)length - 1] == history.Back(length + 1))
        {
            length++;
        }

        if (length > KeyBytes && length > uint.TrailingZeroCount(_misses))
        {
            _position = candidate;
            _misses = length == LongestCompared ? 0 : 1u << length;
        }
    }
}
