namespace Smz.Codec;

/// <summary>
/// A transform: one way in which files pack their bytes, with the means to find it and to redo it. An instance may keep tables
/// from one call to the next, so it serves one thread.
/// </summary>
internal abstract class Packing
{
    /// <summary>Its number in a parcel. Neither the number nor what <see cref="Repack"/> does for it may ever change.</summary>
    public abstract int Number { get; }

    public static Packing[] CreateAll()
    {
        DeflatePacking deflate = new();
        return
        [
            deflate,
            new Base64Packing(),
            new Utf16Packing(),
            new PngChunkPacking(deflate),
            new PngRowPacking(),
        ];
    }

    /// <summary>
    /// The first likely stream whose signs all lie at <paramref name="from"/> or later, in time linear in the bytes passed. One
    /// whose signs are cut off by the end is missed, and sought again when there are more bytes.
    /// </summary>
    public abstract Sighting? Find(ReadOnlySpan<byte> bytes, int from);

    /// <summary>Packs a piece again from its plain bytes and its note, which may be hostile.</summary>
    /// <returns>The number of bytes written, or null if the note is invalid or they do not fit.</returns>
    public abstract int? Repack(ref NoteReader note, ReadOnlySpan<byte> plain, Span<byte> packed, CancellationToken cancellation);
}

/// <summary>A stream that seems to begin at <paramref name="Start"/>.</summary>
internal readonly record struct Sighting(int Start, PackedStream Stream);
