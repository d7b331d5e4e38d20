namespace Smz.Codec;

/// <summary>A place between two chunks of a frame.</summary>
/// <param name="Content">The length of the content before it. An unfinished parcel does not count.</param>
/// <param name="Plain">The number of plain bytes before it: the content, but with parcels for what was unpacked.</param>
internal readonly record struct Place(long Content, long Plain)
{
    /// <summary>The parcel that this place is inside, if any.</summary>
    public ParcelHeader? Parcel { get; private init; }

    /// <summary>The plain bytes of that parcel which are still to come.</summary>
    public int ParcelLeft { get; private init; }

    /// <summary>The length of the content, once any unfinished parcel is rebuilt.</summary>
    public long ContentPromised => Content + (Parcel?.ContentLength ?? 0);

    /// <summary>
    /// Whether the chunk may come here: parcels neither overlap, nor end inside a chunk, nor outlast their frame.
    /// </summary>
    public bool Admits(ChunkHeader chunk) => (chunk.Parcel ?? Parcel) is null
        || ((chunk.Parcel is null || Parcel is null) && LeftAfter(chunk) is >= 0 and int left && (left == 0 || !chunk.EndsFrame));

    public Place After(ChunkHeader chunk) => (chunk.Parcel ?? Parcel) switch
    {
        null => new(Content + chunk.Length, Plain + chunk.Length),
        { } parcel when LeftAfter(chunk) == 0 => new(Content + parcel.ContentLength, Plain + chunk.Length),
        { } parcel => new(Content, Plain + chunk.Length) { Parcel = parcel, ParcelLeft = LeftAfter(chunk) },
    };

    private int LeftAfter(ChunkHeader chunk) => (chunk.Parcel?.PlainLength ?? ParcelLeft) - chunk.Length;
}

/// <summary>A block's header, and where it lies.</summary>
/// <param name="Header">The header.</param>
/// <param name="Place">Where the block starts in its frame.</param>
/// <param name="Offset">Where the header starts in the input.</param>
internal sealed record BlockStart(BlockHeader Header, Place Place, long Offset);

/// <summary>A chunk's header, and where it lies.</summary>
/// <param name="Header">The header.</param>
/// <param name="Place">Where the chunk starts in its frame.</param>
/// <param name="Previous">The check before it.</param>
/// <param name="Offset">Where it starts in the input.</param>
/// <param name="End">Where it ends there.</param>
internal sealed record PlacedChunk(ChunkHeader Header, Place Place, uint Previous, long Offset, long End)
{
    public Place After => Place.After(Header);
}
