namespace Smz.Codec;

/// <summary>A parcel, and its plain offset in the frame.</summary>
internal sealed record PlacedParcel(long Start, ParcelHeader Header)
{
    public long End => Start + Header.PlainLength;
}

/// <summary>
/// A block as the first stages leave it: its novel bytes, and the copies, parcels and landmarks among them. Bytes come in as a
/// batch, from which the <see cref="CopyFinder"/> then takes the copies.
/// </summary>
/// <param name="start">Where it starts in the frame.</param>
/// <param name="size">The most novel bytes.</param>
/// <param name="log">An empty buffer for them.</param>
internal sealed class BlockDraft(Place start, int size, ByteLog log)
{
    // Without limits, endless repeats would give no output and an endless list.
    private const int MostPlainPerByte = 64;
    private const int BytesPerCopy = 128;

    // Repeats are found within a batch, so a block with copies ends before its batches get short.
    private const int LeastBatch = 64 << 10;
    private const int LeastBatchesPerBlock = 16;

    public Place Start => start;

    public ByteLog Log => log;

    public List<Copy> Copies { get; } = [];

    public List<PlacedParcel> Parcels { get; } = [];

    /// <summary>In order of their starts, once the <see cref="Outliner"/> has been through them.</summary>
    public List<Section> Sections { get; } = [];

    /// <summary>The plain offset at which the batch starts.</summary>
    public long End { get; private set; } = start.Plain;

    public int NovelLength { get; private set; }

    public ReadOnlySpan<byte> Novel => log.Committed.Span[..NovelLength];

    public ReadOnlySpan<byte> Batch => log.Committed.Span[NovelLength..];

    public int Room => size - NovelLength;

    public int BatchRoom => Math.Min(CopyFinder.BatchSize, Room) - BatchLength;

    public int BatchLength => log.Length - NovelLength;

    public bool IsFull => BatchLength == 0 && (Room == 0 || Copies.Count > size / BytesPerCopy
        || (Copies.Count > 0 && Room < Math.Min(LeastBatch, size / LeastBatchesPerBlock))
        || End - start.Plain >= (long)size * MostPlainPerByte);

    public void AddCopy(long plain, int length, long distance, uint hash) =>
        Copies.Add(new(plain, length, distance, hash, NovelBefore(plain, Copies.Count)));

    /// <summary>Closes up the batch's novel bytes over its copies.</summary>
    public void EndBatch()
    {
        (long batchStart, int batchAt) = (End, NovelLength);
        Span<byte> bytes = log.WithRoomFor(0);
        End += BatchLength;
        long plain = batchStart;
        for (int i = CopiesBefore(batchStart); plain < End; i++)
        {
            int length = (int)Math.Max(0, (i < Copies.Count ? Copies[i].Start : End) - plain);
            bytes.Slice(batchAt + (int)(plain - batchStart), length).CopyTo(bytes[NovelLength..]);
            NovelLength += length;
            plain = i < Copies.Count ? Copies[i].End : End;
        }

        log.Truncate(NovelLength);
    }

    /// <summary>
    /// Whether the byte at this plain offset is one of the block's novel ones, or of its batch and not yet copied.
    /// </summary>
    public bool HoldsAsNovel(long plain) =>
        plain >= start.Plain && (CopiesBefore(plain) is int i && (i == Copies.Count || Copies[i].Start > plain));

    /// <summary>Whether the byte at this plain offset is one of the block's novel ones, or a copy of one.</summary>
    public bool StemsFromNovel(long plain)
    {
        const int MostHops = 16;
        for (int hops = 0; hops < MostHops && plain >= start.Plain && !HoldsAsNovel(plain); hops++)
        {
            Copy copy = Copies[CopiesBefore(plain)];
            plain = copy.Start - copy.Distance + ((plain - copy.Start) % copy.Distance);
        }

        return plain >= start.Plain;
    }

    /// <summary>The number of novel bytes before a plain offset, which may lie outside the block.</summary>
    public int NovelBefore(long plain)
    {
        plain = Math.Clamp(plain, start.Plain, End);
        int i = CopiesBefore(plain);
        return i < Copies.Count && Copies[i].Start <= plain ? Copies[i].Novel : NovelBefore(plain, i);
    }

    /// <summary>The plain offset of a novel byte.</summary>
    public long PlainOf(int novel) => CopiesUpTo(novel) is > 0 and int count
        ? Copies[count - 1].End + (novel - Copies[count - 1].Novel)
        : start.Plain + novel;

    /// <summary>The novel bytes from this one up to the next copy.</summary>
    public ReadOnlySpan<byte> RunFrom(int novel) =>
        Novel[novel..(CopiesUpTo(novel) is int i && i < Copies.Count ? Copies[i].Novel : NovelLength)];

    private int NovelBefore(long plain, int copies) =>
        (int)(copies == 0 ? plain - start.Plain : Copies[copies - 1].Novel + (plain - Copies[copies - 1].End));

    private int CopiesBefore(long plain) => BinarySearch.CountWhile(Copies, copy => copy.End <= plain);

    private int CopiesUpTo(int novel) => BinarySearch.CountWhile(Copies, copy => copy.Novel <= novel);
}
