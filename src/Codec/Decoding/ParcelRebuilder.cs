using K4os.Hash.xxHash;

namespace Smz.Codec;

/// <summary>Turns whole parcels back into content, and checks it.</summary>
internal sealed class ParcelRebuilder(CodingContext context)
{
    private readonly Scratch _content = new(context.Meter);

    /// <inheritdoc cref="Scratch.KeepAtMost"/>
    public void KeepAtMost(int length) => _content.KeepAtMost(length);

    /// <summary>
    /// The parcel's content, which stays valid until the next call. A fault is blamed on <paramref name="chunk"/>.
    /// </summary>
    public ReadOnlyMemory<byte> Rebuild(
        ParcelHeader parcel, ReadOnlySpan<byte> plain, PlacedChunk chunk, CancellationToken cancellation)
    {
        Memory<byte> content = _content.Take(parcel.ContentLength);
        using MemoryCharge working = new(context.Meter);
        working.Set(Repacker.MemoryFor(Math.Max(parcel.PlainLength, parcel.ContentLength)));
        return Repacker.Rebuild(plain, content.Span, cancellation) switch
        {
            Rebuilt.Done when context.SkipChecks || XXH32.DigestOf(content.Span) == parcel.Check => content,
            Rebuilt.Done => throw Errors.CheckFailed(chunk.Offset, chunk.End, orWrongDictionary: false),
            Rebuilt.Unsupported => throw Errors.Newer("kind of packing", chunk.Offset, orDamaged: false),
            _ => throw Errors.Invalid("parcel", chunk.Offset),
        };
    }
}
