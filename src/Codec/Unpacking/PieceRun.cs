namespace Smz.Codec;

/// <summary>
/// Puts as much of one layer into a parcel as fits: the pieces that are worth unpacking, and the gaps before them. The bytes
/// after the last piece are left to the caller.
/// </summary>
/// <param name="layer">The layer, whose <see cref="StreamLayer.Done"/> moves to where the run stops.</param>
/// <param name="draft">The parcel.</param>
/// <param name="start">The first byte that the parcel must hold, which is before the new ones if there is a history.</param>
/// <param name="cancellation">Stops the work.</param>
internal struct PieceRun(StreamLayer layer, ParcelDraft draft, int start, CancellationToken cancellation)
{
    /// <summary>In the input, a longer gap ends the parcel, and passes raw.</summary>
    private const int MaxGap = 64 << 10;

    /// <summary>Most false starts end here, before any work is spent on them.</summary>
    private const int MinPiece = 32;

    private const int MaxFalseStart = 512;

    /// <summary>About what a piece's numbers take of the output.</summary>
    public const int PieceCost = 6;

    private int _searchedTwiceTo;

    public int Pieces { get; private set; }

    /// <summary>A low estimate of the output that the pieces save.</summary>
    public int Saving { get; private set; }

    /// <summary>Where the last piece ends.</summary>
    public int End { get; private set; } = start;

    /// <summary>How far the draft's data goes. It is past <see cref="End"/> after a piece that was tried and dropped.</summary>
    public int Copied { get; private set; } = start;

    /// <param name="isWhole">Whether no bytes will follow the layer's, so that waiting would not complete a stream.</param>
    public void Fill(bool isWhole)
    {
        for (bool goesOn = true; goesOn;)
        {
            cancellation.ThrowIfCancellationRequested();
            int before = layer.Done;
            int limit = Math.Clamp(Copied + draft.Room, layer.Done, layer.Bytes.Length);
            goesOn = layer.FindPiece(limit) ? TakePiece(limit, isWhole && limit == layer.Bytes.Length) : StopAt(limit);
            draft.Earn(layer.Depth == 0 ? layer.Done - before : 0);
        }
    }

    private readonly bool StopAt(int position)
    {
        layer.Done = position;
        return false;
    }

    /// <returns>Whether there may be room for another.</returns>
    private bool TakePiece(int limit, bool isWhole)
    {
        int at = layer.Done = layer.Bookmark;
        int plainStart = layer.Inner.Bytes.Length;
        int history = Math.Min(layer.Stream!.History, plainStart);
        int goal = draft.Room - (at - Copied) - history;
        if (goal <= history || !draft.HasCredit)
        {
            layer.Abandon();
            return true;
        }

        Reading reading = layer.Read(limit, plainStart, goal);
        int plainLength = layer.Inner.Bytes.Length - plainStart;
        draft.Spend(plainLength);
        isWhole = reading.Stop == ReadingStop.Ended || (reading.Stop == ReadingStop.Starved && isWhole);
        bool isPromising = reading.Length >= MinPiece && plainLength > history / 4
            && plainLength <= (long)reading.Length * Repacker.MaxExpansion;

        // A cut costs a history, so a stream that does not fit waits for the next parcel, unless this one is mostly empty.
        bool isBetterLater = !isWhole && plainStart == 0 && goal < draft.MaxLength / 2;
        if (isBetterLater || (isPromising && layer.Depth == 0 && at - End > MaxGap))
        {
            layer.Inner.Bytes.Truncate(plainStart);
            return false;
        }

        layer.CheapHistory = isPromising ? Unpack(ref reading, limit, history, isWhole) : 0;
        int end = at + reading.Length;
        if (reading is { Stop: ReadingStop.Ended, Length: < MaxFalseStart } && End != end && at >= _searchedTwiceTo
            && layer.Stream.MayHoldStreams)
        {
            // A false start may have run over a true one. No byte is given a third try, which keeps the time linear.
            _searchedTwiceTo = end;
            layer.Abandon();
            return true;
        }

        layer.MoveOn(reading);
        layer.Done = reading.Stop == ReadingStop.Starved ? limit : end;
        return reading.Stop == ReadingStop.Ended;
    }

    /// <summary>Adds the piece just read, or as much of it as fits, if it pays.</summary>
    /// <returns>How many of its last plain bytes were added as they are.</returns>
    private int Unpack(ref Reading reading, int limit, int history, bool isWhole)
    {
        (StreamLayer inner, PackedStream stream, int at) = (layer.Inner, layer.Stream!, layer.Bookmark);
        draft.Data.Add(layer.Bytes.Span[Copied..at]);
        Copied = at;
        ParcelDraft.Mark mark = draft.Here;
        int lengthBefore = draft.Length;

        int plainStart = inner.Done;
        PieceRun inside = new(inner, draft, plainStart - history, cancellation);
        inside.Fill(isWhole);
        if (inner.Done < inner.Bytes.Length)
        {
            reading = layer.Read(limit, plainStart, Math.Max(1, inner.Done - plainStart));
        }

        draft.Data.Add(inner.Bytes.Span[inside.Copied..]);
        Span<byte> plain = inner.Bytes.Span[(plainStart - history)..];
        foreach (int number in (ReadOnlySpan<int>)[inside.Pieces, plain.Length, stream.Number, at - End])
        {
            draft.Notes.InsertNumber(mark.Notes, number);
        }

        int saving = inside.Saving - PieceCost + Describe(layer.Bytes.Span.Slice(at, reading.Length), plain, history, mark);
        bool fits = draft.Length + Varint.MaxLength <= draft.MaxLength
            && draft.Length - lengthBefore <= (long)reading.Length * Repacker.MaxExpansion;
        if (saving < 0 || !fits)
        {
            draft.GoBackTo(mark);
            return 0;
        }

        if (inside.Pieces == 0)
        {
            LandmarkKind kind = stream.Layout is null ? LandmarkKind.File : LandmarkKind.Samples;
            draft.Landmarks.Add(new(mark.Data, plain.Length, kind, stream.Layout ?? default));
        }

        draft.Intermediate += inside.Pieces > 0 ? plain.Length : 0;
        (Pieces, Saving) = (Pieces + 1, Saving + saving);
        End = Copied = at + reading.Length;
        return inner.Bytes.Length - inside.End;
    }

    /// <summary>Adds the piece's note, with as little of its history as will do, and returns what the piece saves.</summary>
    private readonly int Describe(ReadOnlySpan<byte> packed, Span<byte> plain, int history, ParcelDraft.Mark mark)
    {
        byte[] whole = plain[..history].ToArray();
        Span<byte> thinned = draft.Data.Span.Slice(mark.Data, history);
        long dear = history > layer.CheapHistory ? layer.Stream!.ThinHistory(packed, thinned, history - layer.CheapHistory) : 0;
        thinned.CopyTo(plain);
        int saving = layer.Stream!.Describe(packed, plain, history, draft.Notes, cancellation);
        whole.CopyTo(plain);
        return saving - (int)(dear * packed.Length / Math.Max(1, plain.Length - history));
    }
}
