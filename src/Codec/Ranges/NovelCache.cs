namespace Smz.Codec;

/// <summary>
/// Decodes a block's novel bytes as far as they are needed, and keeps those of the blocks that were used last. Only one block at
/// a time keeps its models.
/// </summary>
internal sealed class NovelCache(ChunkIndex index, CodingContext context) : IDisposable
{
    // In order of last use.
    private readonly List<Entry> _entries = [];
    private Entry? _live;
    private ChunkDecoder? _decoder;

    public ReadOnlySpan<byte> NovelOf(IndexedChunk chunk, CancellationToken cancellation)
    {
        Entry entry = _entries.FindLast(candidate => candidate.Block == chunk.Block) ?? new(chunk.Block, new(context.Meter));
        _entries.Remove(entry);
        _entries.Add(entry);
        if (entry.Novel.Count <= chunk.Number)
        {
            // Starting again for each chunk would take quadratic time, so each new start goes at least twice as far as the last.
            int wanted = entry == _live ? 0 : Math.Min(2 * entry.Novel.Count, chunk.Block.Chunks.Count);
            Decode(entry, chunk.Number + 1, cancellation);
            DecodeAhead(entry, wanted, cancellation);
        }

        return entry.Novel[chunk.Number];
    }

    public void Dispose()
    {
        _decoder?.Dispose();
        (_decoder, _live) = (null, null);
    }

    private void DecodeAhead(Entry entry, int chunks, CancellationToken cancellation)
    {
        try
        {
            Decode(entry, chunks, cancellation);
        }
        catch (InvalidDataException)
        {
            // Nobody has asked for those bytes. Whoever does will meet the fault again.
        }
    }

    private void Decode(Entry entry, int chunks, CancellationToken cancellation)
    {
        BlockStart block = entry.Block.Start;
        if (entry != _live)
        {
            Dispose();
            context.RequireDictionary(block);
            entry.Novel.Clear();
            entry.Charge.Dispose();
            MakeRoom(block);
            _decoder = ChunkDecoder.For(block, context);
        }

        // A decoder that has failed is halfway through a chunk.
        for (_live = null; entry.Novel.Count < chunks;)
        {
            PlacedChunk chunk = entry.Block.Chunks[entry.Novel.Count];
            byte[] payload = index.ReadPayload(chunk, chunk.Header.PayloadLength);
            ArraySegment<byte> novel = _decoder!.Decode(chunk, payload, cancellation).Novel;
            entry.Charge.Add(novel.Array!.Length);
            entry.Novel.Add(novel);
        }

        _live = entry;
    }

    /// <summary>Keeps no more than decoding in order would have, and nothing that could make this block pass the limit.</summary>
    private void MakeRoom(BlockStart block)
    {
        context.Meter.Culprit = (block.Offset, block.Header.MemoryNeeded);
        long kept = 0;
        _entries.ForEach(entry => kept += entry.Charge.Bytes);
        while (_entries.Count > 1
            && (kept > Math.Max(block.Header.Reach, block.Header.Capacity) || context.Meter.Free < block.Header.MemoryNeeded))
        {
            kept -= _entries[0].Charge.Bytes;
            _entries[0].Charge.Dispose();
            _entries.RemoveAt(0);
        }
    }

    private sealed class Entry(IndexedBlock block, MemoryCharge charge)
    {
        public IndexedBlock Block => block;

        public MemoryCharge Charge => charge;

        public List<ArraySegment<byte>> Novel { get; } = [];
    }
}
