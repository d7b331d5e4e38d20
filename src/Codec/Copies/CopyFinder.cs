using K4os.Hash.xxHash;

namespace Smz.Codec;

/// <summary>
/// Takes the long repeats out of a frame's plain bytes, a batch at a time, and leaves the novel bytes and a list of copies. At
/// each anchor it tries the last distance and the anchor's last place, and extends a match both ways.
/// </summary>
/// <param name="window">How far a copy may reach into earlier blocks.</param>
/// <param name="capacity">How far it may reach in its own.</param>
internal sealed class CopyFinder(long window, int capacity) : IDisposable
{
    public const int BatchSize = 1 << 20;

    /// <summary>The least repeat of bytes that no model of this block has read.</summary>
    private const int LeastFar = 256;

    /// <summary>A model codes a shorter repeat of what it has read in fewer bytes than a copy costs in lost context.</summary>
    private const int LeastNear = 4096;

    /// <summary>A run costs a model next to nothing but time, and the blank parts of a drawing are many.</summary>
    private const int LeastRun = 64 << 10;

    private readonly Window _window = new(new()) { Reach = Math.Max(window, capacity) + BatchSize };
    private AnchorIndex? _index;
    private long _lastDistance;

    // The hash of the draft's last copy, which goes on into the next batch if it is open.
    private XXH32.State _hash;
    private bool _isOpen;

    private int LongestCopy => Math.Min(capacity, ChunkHeader.MaxPlain);

    /// <summary>The most memory that it takes.</summary>
    public static long MemoryFor(long reach) => reach + BatchSize + Window.Slack + AnchorIndex.MemoryFor(reach);

    /// <summary>Ends the last copy here, since a chunk must.</summary>
    public void Cut() => _isOpen = false;

    /// <summary>Takes the copies out of the draft's batch, and leaves it without one.</summary>
    public void Scan(BlockDraft draft)
    {
        Batch batch = new(draft, draft.Batch, _window.Length);
        _window.Append(batch.Bytes);
        if (_isOpen)
        {
            Continue(ref batch);
        }

        _index ??= new(Math.Max(window, capacity));
        Span<Anchor> found = stackalloc Anchor[Anchors.MostInSlice];
        Anchors anchors = default;
        for (int start = 0; start < batch.Bytes.Length; start += Anchors.Slice)
        {
            ReadOnlySpan<Anchor> slice = found[..anchors.Find(batch.Bytes, start, found)];
            foreach (Anchor anchor in slice)
            {
                _index.Prefetch(anchor.Hash);
            }

            foreach (Anchor anchor in slice)
            {
                Visit(ref batch, anchor.End, _index.Exchange(anchor.Hash, batch.Start + anchor.End));
            }

            LookForRun(ref batch, Math.Min(start + Anchors.Slice, batch.Bytes.Length));
        }

        _isOpen = batch.Copied > 0 && batch.Copied == batch.Bytes.Length;
        draft.EndBatch();
    }

    public void Dispose()
    {
        _window.Dispose();
        _index?.Dispose();
    }

    private void Continue(ref Batch batch)
    {
        int length = _window.MatchForward(batch.Start - _lastDistance, batch.Bytes);
        Copy last = batch.Draft.Copies[^1];
        int joined = Math.Min(length, LongestCopy - last.Length);
        XXH32.Update(ref _hash, batch.Bytes[..joined]);
        batch.Draft.Copies[^1] = last with { Length = last.Length + joined, Hash = XXH32.Digest(in _hash) };
        batch.Copied = joined;
        Add(ref batch, new(joined, length - joined, _lastDistance));
    }

    private void Visit(ref Batch batch, int end, long cell)
    {
        if (end > Math.Max(batch.Copied, batch.Tried))
        {
            Match again = Extend(ref batch, end, _lastDistance);
            long distance = cell < 0 ? 0 : DistanceToCell(ref batch, end, cell);
            Match other = distance == _lastDistance ? default : Extend(ref batch, end, distance);

            // A shorter match may pay where a longer one does not, since it may be the far one.
            (Match longer, Match shorter) = other.Length > again.Length ? (other, again) : (again, other);
            Add(ref batch, Pays(ref batch, longer) ? longer : Pays(ref batch, shorter) ? shorter : default);

            // Resting for as long as the match went on keeps the time linear on input that is full of near misses.
            batch.Tried = Math.Max(again.End, other.End);
        }
    }

    /// <summary>
    /// A run of a short period may have no anchor, so the last bytes of each slice are looked for just before it.
    /// </summary>
    private void LookForRun(ref Batch batch, int end)
    {
        const int LongestPeriod = 1024;
        if (end > batch.Copied && end > LongestPeriod + Anchors.Length)
        {
            ReadOnlySpan<byte> before = batch.Bytes[(end - LongestPeriod - Anchors.Length)..(end - 1)];
            int at = before.LastIndexOf(batch.Bytes[(end - Anchors.Length)..end]);
            Match run = at < 0 ? default : Extend(ref batch, end, LongestPeriod - at);
            Add(ref batch, Pays(ref batch, run) ? run : default);
        }
    }

    /// <summary>How far back the anchor's bytes lie in that cell, or 0 if they are not there.</summary>
    private long DistanceToCell(ref Batch batch, int end, long cell)
    {
        long from = Math.Max(0, cell - Anchors.Length);
        long to = Math.Min(cell + AnchorIndex.CellSize, batch.Start + end) - 1;
        Span<byte> source = stackalloc byte[(int)Math.Max(0, to - from)];
        _window.Read(from, source);
        int at = source.LastIndexOf(batch.Bytes[(end - Anchors.Length)..end]);
        return at < 0 ? 0 : batch.Start + end - (from + at + Anchors.Length);
    }

    private Match Extend(ref Batch batch, int at, long distance)
    {
        long source = batch.Start + at - distance;
        long floor = distance <= window ? 0 : distance <= capacity ? batch.Draft.Start.Plain : long.MaxValue;
        if (distance == 0 || source < floor)
        {
            return default;
        }

        int behind = _window.MatchBackward(source, batch.Bytes[(int)Math.Max(batch.Copied, at - (source - floor))..at]);
        return new(at - behind, behind + _window.MatchForward(source, batch.Bytes[at..]), distance);
    }

    private static bool Pays(ref Batch batch, Match match)
    {
        if (match.Length < LeastFar)
        {
            return false;
        }

        // In a batch too short for the least run, one that fills most of it is likely to go on.
        long middle = batch.Start + match.Start + (match.Length / 2);
        return match.Length >= (
            IsRun(batch.Bytes.Slice(match.Start, match.Length), match.Distance)
                ? Math.Clamp(batch.Bytes.Length / 4 * 3, LeastNear, LeastRun)
                : batch.Draft.StemsFromNovel(middle - match.Distance) ? LeastNear : LeastFar);
    }

    /// <summary>Whether the bytes repeat themselves, either at the copy's distance or at one of up to a few pixels.</summary>
    private static bool IsRun(ReadOnlySpan<byte> bytes, long distance)
    {
        const int Pixels = 48;
        int edge = bytes.Length / 8;
        return distance < bytes.Length || bytes[edge..^(edge + Pixels)].SequenceEqual(bytes[(edge + Pixels)..^edge]);
    }

    private void Add(ref Batch batch, Match match)
    {
        for (int start = match.Start; start < match.End; start = batch.Copied)
        {
            ReadOnlySpan<byte> bytes = batch.Bytes.Slice(start, Math.Min(match.End - start, LongestCopy));
            XXH32.Reset(ref _hash, 0);
            XXH32.Update(ref _hash, bytes);
            batch.Draft.AddCopy(batch.Start + start, bytes.Length, match.Distance, XXH32.Digest(in _hash));
            (batch.Copied, _lastDistance) = (start + bytes.Length, match.Distance);
        }
    }

    private readonly record struct Match(int Start, int Length, long Distance)
    {
        public int End => Start + Length;
    }

    private ref struct Batch(BlockDraft draft, ReadOnlySpan<byte> bytes, long start)
    {
        public readonly BlockDraft Draft = draft;
        public readonly ReadOnlySpan<byte> Bytes = bytes;

        /// <summary>The plain offset of the first byte.</summary>
        public readonly long Start = start;

        /// <summary>Where the last copy ends, and where the last match that was tried does.</summary>
        public int Copied;
        public int Tried;
    }
}
