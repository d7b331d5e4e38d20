using System.Buffers;

namespace Smz.Codec;

/// <summary>A chunk whose novel bytes have been decoded and have passed their check.</summary>
/// <param name="Chunk">The chunk.</param>
/// <param name="Plan">Its plan.</param>
/// <param name="Novel">The start of an array from the shared pool.</param>
internal sealed record DecodedChunk(PlacedChunk Chunk, Plan Plan, ArraySegment<byte> Novel);

/// <summary>Decodes the novel bytes of a block's chunks, in order. That needs no other block.</summary>
internal abstract class ChunkDecoder(BlockStart block, CodingContext context) : IDisposable
{
    private readonly PlanReader _plans = new(block, context.SkipChecks);

    public static ChunkDecoder For(BlockStart block, CodingContext context) =>
        block.Header.Version == FirstHeader.Version ? new FirstChunkDecoder(block, context) : new TrackDecoder(block, context);

    public DecodedChunk Decode(PlacedChunk chunk, ReadOnlySpan<byte> payload, CancellationToken cancellation)
    {
        Plan plan = _plans.Read(chunk, payload);
        ArraySegment<byte> novel = new(ArrayPool<byte>.Shared.Rent(plan.NovelLength), 0, plan.NovelLength);
        if (Decode(chunk, plan, payload, novel, cancellation) != chunk.Header.Check && !context.SkipChecks)
        {
            // Another dictionary can have the same id. Then the first check of all is the one that fails.
            throw Errors.CheckFailed(chunk.Offset, chunk.End, block.Header.DictionaryId is not null && chunk.Place.Plain == 0);
        }

        return new(chunk, plan, novel);
    }

    /// <summary>Frees the models.</summary>
    public abstract void Dispose();

    /// <summary>Fills <paramref name="novel"/>, and returns the check that the chunk should have.</summary>
    protected abstract uint Decode(
        PlacedChunk chunk, Plan plan, ReadOnlySpan<byte> payload, Span<byte> novel, CancellationToken cancellation);
}

/// <summary>Decodes each track's part of a chunk with that track's model.</summary>
internal sealed class TrackDecoder(BlockStart block, CodingContext context) : ChunkDecoder(block, context)
{
    private readonly Tracks _tracks = new(block.Header, context);
    private readonly ulong _dictionaryHash = context.DictionaryHash(block.Header);

    public override void Dispose() => _tracks.Dispose();

    protected override uint Decode(
        PlacedChunk chunk, Plan plan, ReadOnlySpan<byte> payload, Span<byte> novel, CancellationToken cancellation)
    {
        ReadOnlySpan<byte> rest = payload[chunk.Header.PlanLength..];
        _tracks.Open(plan.Openings);
        foreach (Part part in plan.Parts)
        {
            TrackPiece[] pieces = plan.PiecesOf(part.Track, chunk.Place.Plain);
            _tracks[part.Track].Decode(pieces, rest[..part.PayloadLength], novel, cancellation);
            rest = rest[part.PayloadLength..];
        }

        foreach (TrackPiece piece in plan.PiecesOf(Step.Stored, chunk.Place.Plain))
        {
            rest[..piece.Length].CopyTo(novel[piece.Start..]);
            rest = rest[piece.Length..];
        }

        uint seed = Checks.Seed(chunk.Previous, chunk.Place, _dictionaryHash);
        return Checks.Hash(seed, chunk.Header, payload, chunk.Header.Kind == ChunkKind.Stored ? [] : novel);
    }
}
