using System.Buffers;
using System.Collections.Concurrent;
using Smz.Models;

namespace Smz.Codec;

/// <summary>A chunk that has been read but not decoded.</summary>
/// <param name="Header">Its header.</param>
/// <param name="Payload">An array from the shared pool that starts with its payload.</param>
/// <param name="Offset">Where it starts in the input.</param>
/// <param name="End">Where it ends.</param>
internal readonly record struct PendingChunk(ChunkHeader Header, byte[] Payload, long Offset, long End);

/// <summary>Turns a block's chunks into its content. A chunk's content is committed only once its check has passed.</summary>
internal sealed class BlockDecoder : BlockJob
{
    // What a queued chunk takes beside its payload. It bounds the queue when chunks are tiny.
    private const int QueueEntry = 64;

    private readonly ConcurrentQueue<PendingChunk> _chunks = new();
    private readonly CheckChain? _checks;
    private int _backlog;

    public BlockDecoder(BlockHeader header, long contentOffset, ByteLog output, SmzDictionary? dictionary, bool skipChecks)
        : base(output.Reset(header.Capacity), dictionary)
    {
        (Header, ContentOffset) = (header, contentOffset);
        _checks = skipChecks ? null : new(header, contentOffset, DictionaryHash);
    }

    public BlockHeader Header { get; }

    /// <summary>The length of the frame's content before this block.</summary>
    public long ContentOffset { get; }

    /// <summary>See <see cref="BlockMark.FrameId"/>.</summary>
    public uint? FrameId { get; set; }

    /// <summary>Whether the queue is as long as the block's share of memory allows.</summary>
    public bool IsBacklogged => Volatile.Read(ref _backlog) > Header.Capacity;

    protected override bool HasWork => !_chunks.IsEmpty;

    public void Add(PendingChunk chunk)
    {
        Interlocked.Add(ref _backlog, chunk.Header.PayloadLength + QueueEntry);
        _chunks.Enqueue(chunk);
    }

    protected override int CodeChunk(CancellationToken cancellation)
    {
        _chunks.TryDequeue(out PendingChunk pending);
        ChunkHeader chunk = pending.Header;
        ReadOnlySpan<byte> payload = pending.Payload.AsSpan(0, chunk.PayloadLength);
        Span<byte> block = Output.WithRoomFor(chunk.Length);
        Span<byte> content = block[Output.Length..];
        switch (chunk.Kind)
        {
            case ChunkKind.Stored:
                payload.CopyTo(content);
                break;
            case ChunkKind.Copy:
                Repeat(block[(Output.Length - chunk.Argument)..], chunk.Argument);
                break;
            default:
                ReadModelled(chunk.Kind, payload, content, cancellation);
                break;
        }

        if (_checks is not null && _checks.Next(chunk, payload, content) != chunk.Check)
        {
            // Another dictionary can have the same id. Then the first check of all is the one that fails.
            bool orWrongDictionary = Header.DictionaryId is not null && ContentOffset + Output.Length == 0;
            throw Errors.CheckFailed(pending.Offset, pending.End, orWrongDictionary);
        }

        Output.Commit(chunk.Length);
        ArrayPool<byte>.Shared.Return(pending.Payload);
        Interlocked.Add(ref _backlog, -(chunk.PayloadLength + QueueEntry));
        return (int)(pending.End - pending.Offset);
    }

    /// <summary>
    /// Fills <paramref name="bytes"/> with its first <paramref name="period"/> bytes, doubling the filled part each time.
    /// </summary>
    private static void Repeat(Span<byte> bytes, int period)
    {
        for (int filled = period; filled < bytes.Length; filled *= 2)
        {
            bytes[..Math.Min(filled, bytes.Length - filled)].CopyTo(bytes[filled..]);
        }
    }

    private void ReadModelled(ChunkKind kind, ReadOnlySpan<byte> payload, Span<byte> content, CancellationToken cancellation)
    {
        ByteModel model = ModelFor(Header, content.Length, cancellation);
        if (kind == ChunkKind.Coded)
        {
            model.Decompress(payload, content, cancellation);
        }
        else
        {
            model.Read(payload, cancellation);
            payload.CopyTo(content);
        }

        if (Header.Recipe.FiltersX86)
        {
            X86Filter.Undo(content, Output.Length);
        }
    }
}
