namespace Smz.Codec;

/// <summary>
/// Runs the stages that see the whole input in order, which are unpacking and far copies, fills blocks with what they leave, and
/// joins the blocks' output into one frame. Writing only gathers bytes: the work is done in a poll.
/// </summary>
internal sealed class Compressor(EncoderSettings settings, CancellationToken cancellation)
    : Engine(settings.Threads, cancellation)
{
    private readonly Unpacker? _unpacker = settings.LongestParcel > 0 ? new(settings.LongestParcel) : null;
    private readonly CopyFinder _copies = new(settings.Window, settings.Capacity);
    private readonly Outliner? _outliner = settings.Sorts ? new() : null;
    private readonly Stack<EncoderWorkspace> _spares = new();
    private BlockEncoder? _filling;

    // What has gone into blocks, and the parcel that is on its way.
    private Place _place;
    private Parcel? _parcel;
    private int _parcelDone;

    private Flushing _flushing;
    private bool _inputHasEnded;
    private bool _frameHasEnded;

    // The oldest block's output that has been taken, or null before the signature or mark that precedes it.
    private int? _taken;
    private uint _frameId;

    public Compressor(SmzCompressionOptions? options, CancellationToken cancellation = default)
        : this(new EncoderSettings(options ?? new()), cancellation)
    {
        options?.Dictionary?.ThrowIfDisposed();
    }

    /// <summary>A flush passes through the stages in order.</summary>
    private enum Flushing
    {
        No,
        Unpacker,
        Block,
        Output,
    }

    public override SmzResult Result => new(ContentLength, BytesWritten, HasTrailingData: false);

    public bool HasUnflushed { get; private set; }

    public override int Write(ReadOnlySpan<byte> input)
    {
        int count = input.IsEmpty ? 0 : _unpacker?.Write(input) ?? FillWithContent(input);
        ContentLength += count;
        HasUnflushed |= count > 0;
        return count;
    }

    /// <summary>No more input is asked for until the output stands for all the input so far.</summary>
    public void Flush() => (_flushing, HasUnflushed) = (_flushing == Flushing.No ? Flushing.Unpacker : _flushing, false);

    public override void EndInput()
    {
        _inputHasEnded = true;
        Flush();
    }

    protected override Need? NextNeed()
    {
        if (_frameHasEnded && Jobs.Count == 0)
        {
            return Need.Nothing;
        }

        // A block that has just been closed needs its thread started before anything is waited for.
        BlockEncoder? filling = _filling;
        if (!_frameHasEnded && (Prepare() || _filling != filling))
        {
            return null;
        }

        // Only a poll that began with no thread running can be sure that it has seen all the output.
        _flushing = _flushing == Flushing.Output && Working is null && !_inputHasEnded ? Flushing.No : _flushing;
        bool accepts = _flushing == Flushing.No && _parcel is null && (_filling is not null || HasFreeThread);
        return accepts ? Need.Input : Working is null ? null : Need.Wait;
    }

    protected override ReadOnlyMemory<byte>? TakeOutput(BlockJob job)
    {
        BlockEncoder block = (BlockEncoder)job;
        ReadOnlyMemory<byte> ready = block.Workspace.Output.Committed[_taken.GetValueOrDefault()..];
        if (ready.IsEmpty)
        {
            return null;
        }

        if (_taken is null)
        {
            _taken = 0;
            long offset = block.Draft.Start.Content;
            return offset == 0 ? Signature.Bytes.ToArray() : new BlockMark(_frameId, offset).ToBytes();
        }

        _taken += ready.Length;
        return ready;
    }

    protected override void Retire(BlockJob job)
    {
        BlockEncoder block = (BlockEncoder)job;
        _frameId = block.Draft.Start.Content == 0 ? block.FirstCheck.GetValueOrDefault() : _frameId;
        _spares.Push(block.Workspace);
        _taken = null;
    }

    protected override void Free() => _copies.Dispose();

    /// <summary>Moves bytes on by one stage, and returns whether there were any to move.</summary>
    private bool Prepare()
    {
        if (_filling?.Draft is { BatchRoom: 0, BatchLength: > 0 } draft)
        {
            Scan(draft);
            return true;
        }

        if (_parcel is { } parcel)
        {
            return FillWithParcel(parcel);
        }

        if (_unpacker is not null && _unpacker.TryTake(out Parcel next, Stopping))
        {
            (_parcel, _parcelDone) = (next, 0);
            return true;
        }

        switch (_flushing)
        {
            case Flushing.Unpacker:
                _unpacker?.Flush();
                _flushing = Flushing.Block;
                return true;
            case Flushing.Block or Flushing.Output when _inputHasEnded:
                Finish(_filling ?? StartBlock()).EndFrame();
                (_filling, _flushing, _frameHasEnded) = (null, Flushing.Output, true);
                return true;
            case Flushing.Block:
                _flushing = Flushing.Output;
                (_filling is null ? null : Finish(_filling))?.Release();
                return true;
            default:
                return false;
        }
    }

    private int FillWithContent(ReadOnlySpan<byte> content)
    {
        int count = DraftWithRoom(0) is { } draft ? Fill(draft, content) : 0;
        _place = new(_place.Content + count, _place.Plain + count);
        return count;
    }

    private bool FillWithParcel(Parcel parcel)
    {
        ReadOnlySpan<byte> rest = parcel.Bytes.Span[_parcelDone..];
        if (!parcel.IsUnpacked)
        {
            int count = FillWithContent(rest);
            _parcel = (_parcelDone += count) == parcel.Bytes.Length ? null : _parcel;
            return count > 0 || _parcel is null;
        }

        if (_parcelDone == 0 && !BeginParcel(parcel))
        {
            return false;
        }

        if ((_parcelDone += Fill(_filling!.Draft, rest)) == parcel.Bytes.Length)
        {
            EndChunk(_filling.Draft);
            (_place, _parcel) = (new(_place.Content + parcel.OriginalLength, _place.Plain + parcel.Bytes.Length), null);
        }

        return true;
    }

    private bool BeginParcel(Parcel parcel)
    {
        if (_filling is not null)
        {
            EndChunk(_filling.Draft);
        }

        if (DraftWithRoom(parcel.Bytes.Length) is not { } draft)
        {
            return false;
        }

        draft.Parcels.Add(new(_place.Plain, new(parcel.OriginalLength, parcel.Bytes.Length, parcel.OriginalCheck)));
        _outliner?.Add(parcel.Landmarks, _place.Plain);
        return true;
    }

    private static int Fill(BlockDraft draft, ReadOnlySpan<byte> plain)
    {
        int count = Math.Min(plain.Length, draft.BatchRoom);
        draft.Log.Append(plain[..count]);
        return count;
    }

    /// <summary>The block to add to, or null if there must be a new one and no thread is free for it.</summary>
    private BlockDraft? DraftWithRoom(int length)
    {
        // A full block is closed only now that it is known not to be the last.
        if (_filling is { Draft: { } draft } && (draft.IsFull || draft.Room < length))
        {
            Finish(_filling).Close();
            _filling = null;
        }

        return (_filling ??= HasFreeThread ? StartBlock() : null)?.Draft;
    }

    private BlockEncoder StartBlock()
    {
        BlockEncoder block = new(settings, _place, _spares.TryPop(out EncoderWorkspace? spare) ? spare : new());
        Add(block);
        return block;
    }

    /// <summary>Readies all that a block holds for its thread.</summary>
    private BlockEncoder Finish(BlockEncoder block)
    {
        EndChunk(block.Draft);
        _outliner?.Outline(block.Draft);
        return block;
    }

    private void EndChunk(BlockDraft draft)
    {
        Scan(draft);
        _copies.Cut();
    }

    private void Scan(BlockDraft draft)
    {
        if (settings.Options.OnlyStores || draft.BatchLength == 0)
        {
            draft.EndBatch();
        }
        else
        {
            _copies.Scan(draft);
        }
    }
}
