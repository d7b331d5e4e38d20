using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Smz.Codec;

/// <summary>Links each place in a piece's plain bytes to the last one before it with the same hash, and searches those chains.</summary>
internal sealed class MatchChains
{
    /// <summary>The steps that each plain byte allows, which bounds the time whatever the bytes and the profile.</summary>
    private const int StepsPerByte = 256;

    private const int Places = 1 << 16;
    private const int MaxRankSteps = 4096;

    private readonly int[] _heads = new int[Places];
    private readonly ushort[] _links = new ushort[Places];
    private MatchProfile _profile = null!;

    // The heads count from here, so that moving it on forgets them all at once.
    private int _origin;
    private int _nextOrigin;
    private int _linkedTo;
    private int _linkableTo;
    private long _steps;

    public long Steps => _steps;

    public void Reset(MatchProfile profile, int plainLength)
    {
        if (_nextOrigin > int.MaxValue / 2)
        {
            Array.Clear(_heads);
            _nextOrigin = 0;
        }

        (_origin, _nextOrigin) = (_nextOrigin + Places, _nextOrigin + Places + plainLength);
        (_profile, _linkedTo, _linkableTo, _steps) = (profile, 0, plainLength - profile.HashedBytes + 1, 0);
    }

    /// <summary>Adds the places before <paramref name="end"/> that are neither added nor skipped yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LinkTo(ReadOnlySpan<byte> plain, int end)
    {
        (int[] heads, ushort[] links, MatchHash hash) = (_heads, _links, _profile.Hash);
        int at = _linkedTo;
        for (end = Math.Min(end, _linkableTo); at < end; at++)
        {
            ref int head = ref heads[HashAt(plain, at, hash)];
            links[(ushort)at] = (ushort)Math.Min(_origin + at - head, ushort.MaxValue);
            head = _origin + at;
        }

        _linkedTo = at;
    }

    public void SkipTo(int end) => _linkedTo = Math.Max(_linkedTo, end);

    /// <summary>The nearest of the longest matches found that are longer than <paramref name="toBeat"/>, or one of no length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DeflateToken Search(ReadOnlySpan<byte> plain, int at, int toBeat, int steps)
    {
        ReadOnlySpan<byte> ahead = plain.Slice(at, Math.Min(DeflateToken.MaxMatch, plain.Length - at));
        if (at >= _linkableTo || toBeat >= ahead.Length)
        {
            return default;
        }

        LinkTo(plain, at + 1);
        ReadOnlySpan<ushort> links = _links.AsSpan(0, Places);
        int floor = _profile.HasZlibEdges
            ? Math.Max(1, at - _profile.Reach + (links[(ushort)at] == _profile.Reach ? 0 : 1))
            : Math.Max(0, at - _profile.Reach);
        int nice = Math.Min(_profile.Nice, ahead.Length);
        int left = steps = Affordable(steps, at);
        DeflateToken best = default;
        ushort end = PairAt(ahead, toBeat - 1);
        for (int place = at - links[(ushort)at]; left > 0 && place >= floor; place -= links[(ushort)place])
        {
            left--;
            if (PairAt(plain, place + toBeat - 1) == end && ahead.CommonPrefixLength(plain[place..]) is int length && length > toBeat)
            {
                (best, toBeat) = (DeflateToken.Match(length, at - place), length);
                if (length >= nice)
                {
                    break;
                }

                end = PairAt(ahead, toBeat - 1);
            }
        }

        _steps += steps - left;
        return best;
    }

    /// <summary>
    /// Walks the places that match for <paramref name="length"/> bytes, from the nearest, until it comes to the given rank or
    /// the given distance. Both count from 1, and both are 0 if it does not.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Rank, int Distance) Locate(ReadOnlySpan<byte> plain, int at, int length, int rank, int distance)
    {
        ReadOnlySpan<byte> match = plain.Slice(at, length);
        int floor = Math.Max(0, at - DeflateToken.MaxDistance);
        if (length < _profile.HashedBytes)
        {
            int nearest = at - floor - plain[floor..(at + length - 1)].LastIndexOf(match);
            return nearest <= at - floor && (rank == 1 || distance == nearest) ? (1, nearest) : default;
        }

        LinkTo(plain, at + 1);
        int steps = Affordable(MaxRankSteps, at);
        ushort end = PairAt(match, length - 2);
        for (int place = at - _links[(ushort)at], step = 1, found = 0; step <= steps && place >= floor; step++)
        {
            if (PairAt(plain, place + length - 2) == end && plain[place..].StartsWith(match)
                && (++found == rank || at - place == distance))
            {
                _steps += step;
                return (found, at - place);
            }

            place -= _links[(ushort)place];
        }

        return default;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ushort PairAt(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.Slice(at, 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int HashAt(ReadOnlySpan<byte> plain, int at, MatchHash hash) => hash switch
    {
        MatchHash.Three15 => ((plain[at] << 10) ^ (plain[at + 1] << 5) ^ plain[at + 2]) & 0x7FFF,
        MatchHash.Three16 => ((plain[at] << 12) ^ (plain[at + 1] << 6) ^ plain[at + 2]) & 0xFFFF,
        MatchHash.Four16 => (int)((BinaryPrimitives.ReadUInt32LittleEndian(plain[at..]) * 2654435761) >> 16),
        _ => (int)(((BinaryPrimitives.ReadUInt32LittleEndian(plain[at..]) + 1) * 66521) >> 16) & 0x7FFF,
    };

    private int Affordable(int steps, int at) => (int)Math.Clamp(((long)StepsPerByte * (at + MaxRankSteps)) - _steps, 0, steps);
}
