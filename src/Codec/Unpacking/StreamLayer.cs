namespace Smz.Codec;

/// <summary>
/// The bytes at one depth of nesting, and the stream that is being followed through them. Layer 0 holds the input, and each
/// deeper layer the plain bytes of the stream above it. A parcel may end anywhere, so a stream's bookmark can be left behind
/// among bytes that have gone out as they were. The stream then catches up, and its next piece starts after them.
/// </summary>
internal sealed class StreamLayer(Packing[] packings, ParcelDraft draft, int depth)
{
    /// <summary>No unit and no history may be longer than this.</summary>
    public const int MaxUnit = 128 << 10;

    /// <summary>The most that a layer holds beyond a parcel's worth.</summary>
    public const int Slack = 4 * MaxUnit;

    private const int MinKept = 32 << 10;

    private readonly StreamSearch _search = new(packings);
    private StreamLayer? _inner;
    private bool _isSearched = true;

    public GrowingBuffer Bytes { get; } = new(draft.MaxLength + MinKept);

    /// <summary>The bytes before this have gone into parcels.</summary>
    public int Done { get; set; }

    public PackedStream? Stream { get; private set; }

    /// <summary>Where the stream's next piece starts.</summary>
    public int Bookmark { get; private set; }

    /// <summary>
    /// How many of the stream's latest plain bytes went out as they are, so that repeating them costs next to nothing.
    /// </summary>
    public int CheapHistory { get; set; }

    public StreamLayer Inner => _inner ??= new(packings, draft, depth + 1);

    public int Depth => depth;

    /// <summary>
    /// Looks for a stream with a piece that starts from <see cref="Done"/> on and before <paramref name="limit"/>.
    /// </summary>
    public bool FindPiece(int limit)
    {
        while (true)
        {
            if (Stream is null)
            {
                if (!_isSearched || _search.Next(Bytes.Span) is not { } sighting || sighting.Start >= limit)
                {
                    return false;
                }

                Follow(sighting);
            }

            Inner.Forget(Stream!.History);
            CatchUp();
            if (Stream is not null)
            {
                return Bookmark >= Done && Bookmark < limit;
            }
        }
    }

    /// <summary>Reads the next piece into the inner layer, in place of any that was read before.</summary>
    public Reading Read(int limit, int plainStart, int goal)
    {
        Inner.Bytes.Truncate(plainStart);
        return Stream!.Read(Bytes.Span[Bookmark..limit], Inner.Bytes, goal);
    }

    /// <summary>Moves past the piece last read, whether or not it was used.</summary>
    public void MoveOn(Reading reading)
    {
        Stream!.MoveOn();
        Inner.Done = Inner.Bytes.Length;
        Bookmark += reading.Length - (reading.EndsInsideByte ? 1 : 0);
        if (reading.Stop == ReadingStop.Ended)
        {
            PackedStream? successor = Stream.Successor;
            Abandon();
            Follow(successor is null ? null : new(Bookmark, successor));
        }
    }

    /// <summary>Stops following the stream. The search goes on from its bookmark.</summary>
    public void Abandon() => (Stream, _search.From) = (null, Math.Max(_search.From, Bookmark));

    /// <summary>Drops the bytes that are done, but for the last <paramref name="history"/> and those still to be read.</summary>
    public void Forget(int history)
    {
        if (Stream is not null && Done - Bookmark > 2 * MaxUnit)
        {
            Abandon();
        }

        int count = Math.Min(Done - Math.Max(history, MinKept), Stream is null ? Done : Bookmark);
        if (count > 0)
        {
            Bytes.DropFirst(count);
            _search.Shift(count);
            (Done, Bookmark) = (Done - count, Bookmark - count);
        }
    }

    private void Follow(Sighting? sighting)
    {
        if (sighting is (int start, PackedStream stream))
        {
            (Stream, Bookmark, _search.From, CheapHistory) = (stream, start, start + 1, 0);
            Inner.Reset(stream);
        }
    }

    private void Reset(PackedStream outer)
    {
        Bytes.Truncate(0);
        _search.Reset();
        (Done, Stream, _isSearched) = (0, null, outer.MayHoldStreams && depth < Repacker.MaxDepth);
        Follow(depth < Repacker.MaxDepth ? outer.Inside : null);
    }

    private void CatchUp()
    {
        while (Stream is not null && Bookmark < Done)
        {
            int plainStart = Inner.Bytes.Length;
            if (plainStart > 2 * MaxUnit || !draft.HasCredit)
            {
                Abandon();
                return;
            }

            Reading reading = Read(Bytes.Length, plainStart, goal: 1);
            draft.Spend(Inner.Bytes.Length - plainStart);
            CheapHistory += Inner.Bytes.Length - plainStart;
            MoveOn(reading);
            if (reading.Stop == ReadingStop.Starved)
            {
                return;
            }
        }
    }
}
