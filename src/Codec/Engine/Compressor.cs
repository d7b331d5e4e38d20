namespace Smz.Codec;

/// <summary>Cuts input into blocks, and joins their output into one frame.</summary>
internal sealed class Compressor(EncoderSettings settings, CancellationToken cancellation)
    : Engine(settings.Threads, cancellation)
{
    private readonly Stack<EncoderWorkspace> _spares = new();
    private BlockEncoder? _filling;
    private BlockJob? _introduced;
    private uint _frameId;
    private bool _isFlushing;
    private bool _hasEnded;

    public Compressor(SmzCompressionOptions? options, CancellationToken cancellation = default)
        : this(new EncoderSettings(options ?? new()), cancellation)
    {
        options?.Dictionary?.ThrowIfDisposed();
    }

    public override SmzResult Result => new(ContentLength, BytesWritten, HasTrailingData: false);

    public bool HasUnflushed => _filling is { HasUnreleased: true };

    public override int Write(ReadOnlySpan<byte> input)
    {
        if (input.IsEmpty)
        {
            return 0;
        }

        if (_filling is not { Room: > 0 })
        {
            // A full block is closed only now that it is known not to be the last.
            _filling?.Close();
            _filling = null;
            if (!HasFreeThread)
            {
                return 0;
            }

            _filling = StartBlock();
        }

        int count = Math.Min(input.Length, _filling.Room);
        _filling.Append(input[..count]);
        ContentLength += count;
        return count;
    }

    /// <summary>No more input is asked for until the output stands for all the input so far.</summary>
    public void Flush()
    {
        _filling?.Release();
        _isFlushing = true;
    }

    public override void EndInput()
    {
        (_filling ?? StartBlock()).EndFrame();
        (_filling, _hasEnded) = (null, true);
    }

    protected override Need? Arrange()
    {
        if (Jobs.Count == 0 && _hasEnded)
        {
            return Need.Nothing;
        }

        // Only a poll that began with no thread running can be sure that it has seen all the output.
        _isFlushing &= Working is not null;
        bool accepts = !_hasEnded && !_isFlushing && (_filling is not null || HasFreeThread);
        return accepts ? Need.Input : Working is null ? null : Need.Wait;
    }

    protected override ReadOnlyMemory<byte> Introduce(BlockJob job)
    {
        if (job == _introduced)
        {
            return default;
        }

        _introduced = job;
        long offset = ((BlockEncoder)job).ContentOffset;
        return offset == 0 ? Signature.Bytes.ToArray() : new BlockMark(_frameId, offset).ToBytes();
    }

    protected override void Retire(BlockJob job)
    {
        BlockEncoder block = (BlockEncoder)job;
        _frameId = block.ContentOffset == 0 ? block.FirstCheck.GetValueOrDefault() : _frameId;
        _spares.Push(block.Workspace);
    }

    private BlockEncoder StartBlock()
    {
        BlockEncoder block = new(settings, ContentLength, _spares.TryPop(out EncoderWorkspace? spare) ? spare : new());
        Add(block);
        return block;
    }
}
