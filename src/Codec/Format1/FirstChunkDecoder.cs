namespace Smz.Codec;

/// <summary>Decodes the chunks of a block of format 1. Its copies stay inside it, so all its content counts as novel.</summary>
internal sealed class FirstChunkDecoder(BlockStart block, CodingContext context) : ChunkDecoder(block, context)
{
    private readonly FirstChecks _checks = new(block.Header, block.Place.Content, context.DictionaryHash(block.Header));
    private readonly Track _track = context.FirstTrack(block.Header);
    private readonly Window _content = new(context.Meter) { Reach = block.Header.Capacity };

    public override void Dispose()
    {
        _track.Dispose();
        _content.Dispose();
    }

    protected override uint Decode(
        PlacedChunk chunk, Plan plan, ReadOnlySpan<byte> payload, Span<byte> novel, CancellationToken cancellation)
    {
        ChunkHeader header = chunk.Header;
        TrackPiece[] whole = [new(0, header.Length, _content.Length, 0)];
        switch (header.Kind)
        {
            case ChunkKind.Copy:
                _content.Copy(header.Argument, novel);
                break;
            case ChunkKind.Stored:
                payload.CopyTo(novel);
                break;
            default:
                _track.Decode(whole, payload, novel, cancellation);
                break;
        }

        _content.Append(novel);
        return _checks.Next(header, payload, novel);
    }
}
