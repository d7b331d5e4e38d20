using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Smz.Codec;

/// <summary>
/// Links each place in a piece's plain bytes to the last one before it with the same hash, and searches those chains.
/// </summary>
/// <remarks>
/// The loops over tokens, here and in this folder, are optimised on their first call. Precompiled code cannot inline a span's
/// methods, and a parcel is done before the runtime would have replaced it.
/// </remarks>
internal sealed class MatchChains
{
    /// <summary>The steps that each plain byte allows, which bounds the time whatever the bytes and the profile.</summary>
    private const int StepsPerByte = 256;

    /// <summary>Looking through so many bytes without a chain counts as one step.</summary>
    private const int BytesPerStep = 8;

    private const int Places = 1 << 16;

    /// <summary>A profile with fewer steps than this does not leap.</summary>
    private const int MinStepsToLeap = 128;

    /// <summary>Where no place is ever skipped, linking early changes no link, and a long loop is far quicker.</summary>
    private const int LinksAhead = 1024;

    private readonly (int Place, ushort Count)[] _heads = new (int, ushort)[Places];
    private readonly ushort[] _links = new ushort[Places];

    // Each place's number in its chain. Only differences mean anything.
    private readonly ushort[] _ordinals = new ushort[Places];
    private MatchProfile _profile = null!;
    private Hasher _hasher;

    // The heads count from here, so that moving it on forgets them all at once.
    private int _origin;
    private int _nextOrigin;
    private int _linkedTo;
    private int _linkableTo;
    private int _linksAhead;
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
        (_hasher, _linksAhead) = (new(profile), profile.MaxInsert == DeflateToken.MaxMatch ? LinksAhead : 0);
    }

    /// <summary>Adds the places before <paramref name="end"/> that are neither added nor skipped yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void LinkTo(ReadOnlySpan<byte> plain, int end)
    {
        if (end > _linkedTo)
        {
            Link(plain, Math.Min(end + _linksAhead, _linkableTo));
        }
    }

    public void SkipTo(int end) => _linkedTo = Math.Max(_linkedTo, end);

    /// <summary>
    /// The nearest of the longest matches within so many steps, if it beats <paramref name="toBeat"/>, or else one of no length.
    /// </summary>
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
        bool leaps = _profile is { Steps: >= MinStepsToLeap, MaxInsert: DeflateToken.MaxMatch };
        int allowed = Affordable(leaps ? MatchProfile.MaxSteps : steps, at);
        (int left, int place, int offset, int compared) = (allowed, at, 0, 0);
        DeflateToken best = default;
        do
        {
            // A longer match is on the chain of every place that it covers, so the search follows the one that seems thinnest.
            if (leaps && toBeat + 1 - _profile.HashedBytes is int last && last > compared)
            {
                LinkTo(plain, at + last + 1);
                int thinnest = Thinnest(links, at, offset, compared + 1, last);
                (place, offset, compared) = (thinnest == offset ? place : at, thinnest, last);
            }

            int length = FindLonger(plain, ahead, toBeat, ref place, offset, floor, ref left);
            if (length == 0 || (ushort)(_ordinals[(ushort)at] - _ordinals[(ushort)place]) > steps)
            {
                break;
            }

            (best, toBeat) = (DeflateToken.Match(length, at - place), length);
        }
        while (toBeat < Math.Min(_profile.Nice, ahead.Length));

        _steps += allowed - left;
        return best;
    }

    /// <summary>
    /// Walks the places that match for <paramref name="length"/> bytes, from the nearest, until it comes to the given rank or
    /// the given distance. Both count from 1, and both are 0 if it does not.
    /// </summary>
    public (int Rank, int Distance) Locate(ReadOnlySpan<byte> plain, int at, int length, int rank, int distance)
    {
        ReadOnlySpan<byte> match = plain.Slice(at, length);
        int steps = Affordable(MatchProfile.MaxSteps, at);
        if (length < _profile.HashedBytes)
        {
            // The chains do not hold such short matches, so only the nearest has a rank.
            int reach = Math.Min(at, BytesPerStep * steps);
            int nearest = reach - plain[(at - reach)..(at + length - 1)].LastIndexOf(match);
            bool isFound = nearest <= reach && (rank == 1 || distance == nearest);
            _steps += isFound ? nearest / BytesPerStep : 0;
            return isFound ? (1, nearest) : default;
        }

        LinkTo(plain, at + 1);
        int floor = Math.Max(0, at - DeflateToken.MaxDistance);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Link(ReadOnlySpan<byte> plain, int end)
    {
        Span<(int Place, ushort Count)> heads = _heads.AsSpan(0, Places);
        Span<ushort> links = _links.AsSpan(0, Places);
        Span<ushort> ordinals = _ordinals.AsSpan(0, Places);
        (Hasher hasher, int at, int origin) = (_hasher, _linkedTo, _origin);
        for (; at < end; at++)
        {
            ref (int Place, ushort Count) head = ref heads[hasher.At(plain, at)];

            // Whether a link is too long cannot be predicted, so it is capped without a branch.
            int link = origin + at - head.Place;
            links[(ushort)at] = (ushort)(link | ((ushort.MaxValue - link) >> 31));
            (head.Place, ordinals[(ushort)at]) = (origin + at, ++head.Count);
        }

        _linkedTo = at;
    }

    /// <summary>Of one offset and a range of later ones, the first whose place has the longest link.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Thinnest(ReadOnlySpan<ushort> links, int at, int offset, int first, int last)
    {
        const int OffsetBits = 9;

        // With the offset in the low bits of a key, the greatest is found without a branch.
        int best = (links[(ushort)(at + offset)] << OffsetBits) - offset;
        for (int i = first; i <= last; i++)
        {
            int lead = (links[(ushort)(at + i)] << OffsetBits) - i - best;
            best += lead & ~(lead >> 31);
        }

        return -best & ((1 << OffsetBits) - 1);
    }

    /// <summary>Most matches end within a few vectors, sooner than a call to the library would pay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MatchLength(ReadOnlySpan<byte> ahead, ReadOnlySpan<byte> source)
    {
        int length = 0;
        for (; length + Vector128<byte>.Count <= ahead.Length; length += Vector128<byte>.Count)
        {
            uint differing = (~Vector128.Equals(VectorAt(ahead, length), VectorAt(source, length))).ExtractMostSignificantBits();
            if (differing != 0)
            {
                return length + BitOperations.TrailingZeroCount(differing);
            }
        }

        while (length < ahead.Length && ahead[length] == source[length])
        {
            length++;
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> VectorAt(ReadOnlySpan<byte> bytes, int at) =>
        Vector128.Create(bytes.Slice(at, Vector128<byte>.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ushort PairAt(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.Slice(at, 2));

    /// <summary>
    /// Follows the chain that lies <paramref name="offset"/> bytes into the places to a longer match, or returns 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindLonger(
        ReadOnlySpan<byte> plain, ReadOnlySpan<byte> ahead, int toBeat, ref int place, int offset, int floor, ref int steps)
    {
        ReadOnlySpan<ushort> links = _links.AsSpan(0, Places);
        (ushort end, int toEnd) = (PairAt(ahead, toBeat - 1), toBeat - 1 - offset);
        int left = steps;
        for (int link = place + offset; left > 0 && (link -= links[(ushort)link]) >= floor + offset;)
        {
            left--;
            if (PairAt(plain, link + toEnd) == end
                && MatchLength(ahead, plain[(link - offset)..]) is int length && length > toBeat)
            {
                (place, steps) = (link - offset, left);
                return length;
            }
        }

        steps = left;
        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Affordable(int steps, int at) =>
        (int)Math.Clamp(((long)StepsPerByte * (at + MatchProfile.MaxSteps)) - _steps, 0, steps);

    private readonly struct Hasher(MatchProfile profile)
    {
        private readonly int _mask = (1 << profile.HashBits) - 1;
        private readonly uint _addend = profile.Hash == MatchHash.Chromium ? 1u : 0;

        private readonly int _shift = profile.Hash switch
        {
            MatchHash.Zlib => (profile.HashBits + 2) / 3,
            MatchHash.Chromium => 16,
            _ => 32 - profile.HashBits,
        };

        private readonly uint _multiplier = profile.Hash switch
        {
            MatchHash.Zlib => 0,
            MatchHash.ZlibNg => 2654435761,
            MatchHash.Chromium => 66521,
            _ => 0x1E35A7BD,
        };

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ushort At(ReadOnlySpan<byte> plain, int at) => (ushort)(_mask & (_multiplier == 0
            ? (((plain[at] << _shift) ^ plain[at + 1]) << _shift) ^ plain[at + 2]
            : (int)(((BinaryPrimitives.ReadUInt32LittleEndian(plain.Slice(at, 4)) + _addend) * _multiplier) >> _shift)));
    }
}
