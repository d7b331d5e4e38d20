using System.Buffers;
using System.Collections.Concurrent;
using System.Numerics;

namespace Smz.Codec;

/// <summary>
/// Queues a block's chunks as they are read, decodes their novel bytes on its thread, and queues those for assembly.
/// </summary>
/// <param name="block">The block.</param>
/// <param name="context">What the job's blocks share.</param>
/// <param name="allowance">The bytes that each queue may hold before it must be served.</param>
internal sealed class BlockDecoder(BlockStart block, CodingContext context, int allowance) : BlockJob
{
    // What a queued chunk takes beside its bytes. It bounds the queues when chunks are tiny.
    private const int QueueEntry = 256;
    private const int QueuedStep = 16;

    private readonly ChunkDecoder _decoder = ChunkDecoder.For(block, context);
    private readonly ConcurrentQueue<Pending> _read = new();
    private readonly ConcurrentQueue<DecodedChunk> _decoded = new();
    private readonly MemoryCharge _readBacklog = new(context.Meter);
    private readonly MemoryCharge _decodedBacklog = new(context.Meter);

    public BlockStart Block => block;

    /// <summary>See <see cref="BlockMark.FrameId"/>.</summary>
    public uint? FrameId { get; set; }

    /// <summary>The place in the frame up to which its chunks have been assembled.</summary>
    public Place Assembled { get; private set; } = block.Place;

    public bool IsBacklogged => _readBacklog.Bytes > allowance;

    protected override bool HasWork => !_read.IsEmpty;

    protected override bool IsStalled => _decodedBacklog.Bytes > allowance;

    /// <summary>Takes a chunk, and an array from the shared pool that starts with its payload.</summary>
    public void Add(PlacedChunk chunk, byte[] payload)
    {
        _readBacklog.Add(payload.Length + QueueEntry);
        _read.Enqueue(new(chunk, payload));
    }

    /// <summary>
    /// Passes the oldest decoded chunk to the assembler and returns its output, or null if there is no such chunk.
    /// </summary>
    public ReadOnlyMemory<byte>? AssembleNext(Assembler assembler, CancellationToken cancellation)
    {
        if (!_decoded.TryDequeue(out DecodedChunk? decoded))
        {
            return null;
        }

        ReadOnlyMemory<byte> output = assembler.Assemble(block, decoded, cancellation);
        Assembled = decoded.Chunk.After;
        _decodedBacklog.Add(-SizeOf(decoded));
        return output;
    }

    public override void Dispose() => _decoder.Dispose();

    /// <summary>Gives up the queues, whatever is left in them.</summary>
    public void Abandon()
    {
        _readBacklog.Dispose();
        _decodedBacklog.Dispose();
    }

    protected override SmzProgress CodeChunk(CancellationToken cancellation)
    {
        _read.TryDequeue(out Pending? pending);
        (PlacedChunk chunk, byte[] payload) = pending!;

        // The bytes are counted before they are made. Only in format 1 can there be more than a chunk's worth.
        int most = Math.Min(chunk.Header.Length, chunk.Header.Kind == ChunkKind.Copy ? int.MaxValue : ChunkHeader.MaxNovel);
        using MemoryCharge making = new(context.Meter);
        making.Set(BitOperations.RoundUpToPowerOf2((uint)most));
        DecodedChunk decoded = _decoder.Decode(chunk, payload.AsSpan(0, chunk.Header.PayloadLength), cancellation);
        making.Set(0);
        _decodedBacklog.Add(SizeOf(decoded));
        _decoded.Enqueue(decoded);
        _readBacklog.Add(-(payload.Length + QueueEntry));
        ArrayPool<byte>.Shared.Return(payload);
        return new(chunk.End - chunk.Offset, chunk.After.Content - chunk.Place.Content);
    }

    private static int SizeOf(DecodedChunk decoded) =>
        decoded.Novel.Array!.Length + (decoded.Plan.Steps.Length * QueuedStep) + QueueEntry;

    private sealed record Pending(PlacedChunk Chunk, byte[] Payload);
}
