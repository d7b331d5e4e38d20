using System.Buffers;

namespace Smz.Codec;

/// <summary>The buffers and tables of a <see cref="BlockEncoder"/>, which pass from one block to the next.</summary>
internal sealed class EncoderWorkspace
{
    public ByteLog Content { get; } = new();

    public ByteLog Output { get; } = new();

    public ChunkPlanner Planner { get; } = new();
}

/// <summary>
/// Turns a block's content into its header and chunks. It waits for the whole block, or for a flush, because the recipe and the
/// plan are chosen from the content. No content may be added while it has work.
/// </summary>
internal sealed class BlockEncoder : BlockJob
{
    private readonly EncoderSettings _settings;
    private readonly Queue<Stretch> _plan = new();
    private BlockHeader? _header;
    private CheckChain? _checks;
    private volatile int _released;
    private volatile int _coded;
    private volatile bool _owesEnd;

    public BlockEncoder(EncoderSettings settings, long contentOffset, EncoderWorkspace workspace)
        : base(workspace.Output.Reset((int)EncoderSettings.MaxCompressedLength(settings.BlockSize)), settings.Dictionary)
    {
        (_settings, ContentOffset, Workspace) = (settings, contentOffset, workspace);
        workspace.Content.Reset(settings.BlockSize);
        workspace.Planner.Reset();
    }

    public EncoderWorkspace Workspace { get; }

    /// <summary>The length of the frame's content before this block.</summary>
    public long ContentOffset { get; }

    public uint? FirstCheck { get; private set; }

    public int Room => _settings.BlockSize - Workspace.Content.Length;

    public bool HasUnreleased => _released < Workspace.Content.Length;

    protected override bool HasWork => _coded < _released || _owesEnd;

    public void Append(ReadOnlySpan<byte> content) => Workspace.Content.Append(content);

    /// <summary>Lets the content so far be coded.</summary>
    public void Release() => _released = Workspace.Content.Length;

    public override void Close()
    {
        Release();
        base.Close();
    }

    /// <summary>Closes the block as the last of its frame.</summary>
    public void EndFrame()
    {
        _owesEnd = true;
        Close();
    }

    protected override int CodeChunk(CancellationToken cancellation)
    {
        ReadOnlySpan<byte> block = Workspace.Content.Committed.Span[.._released];
        _header ??= WriteHeader(block);
        if (_plan.Count == 0)
        {
            Workspace.Planner.Plan(block, _coded, _plan, cancellation);
        }

        Stretch stretch = _plan.TryDequeue(out Stretch next) ? next : new(ChunkKind.Stored, _coded, 0);
        ChunkHeader chunk = new(stretch.Kind, stretch.Length, stretch.Distance, EndsFrame: _owesEnd && _plan.Count == 0);
        ReadOnlySpan<byte> content = block[stretch.Range];
        if (stretch.Kind == ChunkKind.Coded)
        {
            WriteModelled(_header, chunk, content, cancellation);
        }
        else
        {
            Write(chunk, content[..chunk.PayloadLength], content);
        }

        _coded = stretch.End;
        _owesEnd &= !chunk.EndsFrame;
        return content.Length;
    }

    private BlockHeader WriteHeader(ReadOnlySpan<byte> content)
    {
        BlockHeader header = _settings.HeaderFor(content, IsClosed);
        Span<byte> bytes = stackalloc byte[BlockHeader.MaxLength];
        Output.Append(bytes[..header.Write(bytes)]);
        _checks = new(header, ContentOffset, DictionaryHash);
        return header;
    }

    private void WriteModelled(BlockHeader header, ChunkHeader chunk, ReadOnlySpan<byte> content, CancellationToken cancellation)
    {
        byte[] scratch = ArrayPool<byte>.Shared.Rent(2 * content.Length);
        Span<byte> filtered = scratch.AsSpan(0, content.Length);
        Span<byte> code = scratch.AsSpan(content.Length, content.Length);
        content.CopyTo(filtered);
        if (header.Recipe.FiltersX86)
        {
            X86Filter.Apply(filtered, _coded);
        }

        int length = ModelFor(header, content.Length, cancellation).Compress(filtered, code, cancellation);
        if (length + Varint.LengthOf(length) <= content.Length)
        {
            Write(chunk with { Argument = length }, code[..length], content);
        }
        else
        {
            Write(chunk with { Kind = ChunkKind.Learned }, filtered, content);
        }

        ArrayPool<byte>.Shared.Return(scratch);
    }

    private void Write(ChunkHeader chunk, ReadOnlySpan<byte> payload, ReadOnlySpan<byte> content)
    {
        chunk = chunk with { Check = _checks!.Next(chunk, payload, content) };
        FirstCheck ??= chunk.Check;
        Span<byte> bytes = stackalloc byte[ChunkHeader.MaxLength];
        Output.Append(bytes[..chunk.Write(bytes)]);
        Output.Append(payload);
    }
}
