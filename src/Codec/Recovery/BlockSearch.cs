namespace Smz.Codec;

/// <summary>Where decoding can start again: a frame's signature, or else a block's mark.</summary>
internal sealed record Foothold(long Offset, BlockMark? Mark);

/// <summary>
/// Finds the next block after damage. The hazard is an .smz file that was compressed again: it lies in stored chunks as it is,
/// and its blocks would pass their checks. So a plain search is the last resort.
/// </summary>
/// <param name="source">A stream that can seek.</param>
/// <param name="origin">The position in the stream that offsets count from.</param>
/// <param name="cancellation">Stops the search.</param>
internal sealed class BlockSearch(Stream source, long origin, CancellationToken cancellation)
{
    private const int Lookahead = BlockMark.Length + BlockHeader.MaxLength;
    private const int ScanStep = 16 << 10;

    private readonly byte[] _window = new byte[ScanStep + Lookahead];
    private ILookup<uint?, Foothold>? _marks;

    public long Length { get; } = source.Length - origin;

    /// <summary>The first foothold from <paramref name="from"/> on, or the end of the input.</summary>
    /// <param name="error">The damage.</param>
    /// <param name="from">The least offset to consider.</param>
    /// <param name="struck">How far decoding had come.</param>
    public Foothold Find(SmzError error, long from, Reached struck)
    {
        // A damaged length can land on a later block by chance, so the nearest of the sure footholds is taken.
        Foothold? mark = OwnMark(from, struck.FrameId, struck.ContentOffset);
        Foothold?[] sure = error.Kind == SmzErrorKind.Corrupt
            ? [mark, FollowLengths(error.Offset, struck.Version), InsideCodedChunk(error.Offset, struck.Version, from)]
            : [mark];
        return sure.Where(found => found?.Offset >= from).MinBy(found => found!.Offset)
            ?? Scan(from, Length).FirstOrDefault(LeadsSomewhere)
            ?? new(Length, null);
    }

    private static Foothold? Recognise(ReadOnlySpan<byte> bytes, long offset)
    {
        bool isMark = BlockMark.Read(bytes, out BlockMark mark) == ParseOutcome.Valid;
        bool hasHeader = (isMark || bytes.StartsWith(Signature.Bytes))
            && BlockHeader.Read(bytes[(isMark ? BlockMark.Length : Signature.Length)..], out _, out _) == ParseOutcome.Valid;
        return hasHeader ? new(offset, isMark ? mark : null) : null;
    }

    /// <summary>No file can lie in a coded payload, so a block that seems to was only overrun by a damaged length.</summary>
    private Foothold? InsideCodedChunk(long offset, int version, long from) =>
        ChunkHeader.Read(ReadAt(offset, Lookahead), version, out ChunkHeader chunk) == ParseOutcome.Valid
        && chunk.Kind == ChunkKind.Coded
            ? Scan(from, offset + chunk.TotalLength).FirstOrDefault(LeadsSomewhere)
            : null;

    /// <summary>If only a payload is damaged, the chunks' lengths still lead exactly to the next block or to the end.</summary>
    private Foothold? FollowLengths(long offset, int version)
    {
        while (offset < Length)
        {
            ReadOnlySpan<byte> bytes = ReadAt(offset, Lookahead);
            if (Recognise(bytes, offset) is { } found)
            {
                return found;
            }

            if (ChunkHeader.Read(bytes, version, out ChunkHeader chunk) != ParseOutcome.Valid)
            {
                return null;
            }

            offset += chunk.TotalLength;
        }

        return offset == Length ? new(Length, null) : null;
    }

    /// <summary>
    /// The damaged frame's next mark. All marks are gathered once, so that many losses do not mean many searches.
    /// </summary>
    private Foothold? OwnMark(long from, uint? frameId, long contentOffset)
    {
        _marks ??= Scan(from, Length).Where(found => found.Mark is not null).ToLookup(found => found.Mark?.FrameId);
        return _marks[frameId].FirstOrDefault(found => found.Offset >= from && found.Mark?.ContentOffset >= contentOffset);
    }

    /// <summary>
    /// Whether the block's chunks lead to another block or to the end. Those of a file inside a chunk lead to other bytes.
    /// </summary>
    private bool LeadsSomewhere(Foothold candidate)
    {
        HeaderWalker walker = new(source, origin, new(candidate.Offset, atMark: candidate.Mark is not null));
        try
        {
            walker.Next(cancellation);
            FrameItem found;
            while ((found = walker.Next(cancellation)) == FrameItem.Chunk)
            {
            }

            return found != FrameItem.TrailingData;
        }
        catch (InvalidDataException exception)
        {
            // Its own first check will judge a block that is cut short.
            return SmzError.From(exception)?.Kind == SmzErrorKind.Truncated;
        }
    }

    private IEnumerable<Foothold> Scan(long offset, long end)
    {
        for (; offset < end; offset += ScanStep)
        {
            foreach (Foothold found in ScanWindow(offset, (int)Math.Min(ScanStep, end - offset)))
            {
                yield return found;
            }
        }
    }

    private List<Foothold> ScanWindow(long offset, int length)
    {
        List<Foothold> all = [];
        ReadOnlySpan<byte> bytes = ReadAt(offset, length + Lookahead);
        ReadOnlySpan<byte> starts = bytes[..Math.Min(bytes.Length, length)];
        for (int i = 0; starts[i..].IndexOfAny(Signature.Bytes[0], BlockMark.Sync[0]) is >= 0 and int skip; i++)
        {
            i += skip;
            if (Recognise(bytes[i..], offset + i) is { } found)
            {
                all.Add(found);
            }
        }

        return all;
    }

    private ReadOnlySpan<byte> ReadAt(long offset, int count)
    {
        cancellation.ThrowIfCancellationRequested();
        source.Position = origin + offset;
        return _window.AsSpan(0, source.ReadAtLeast(_window.AsSpan(0, count), count, throwOnEndOfStream: false));
    }
}
