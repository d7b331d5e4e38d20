using System.Buffers;

namespace Smz.Codec;

/// <summary>The buffers and tables of a <see cref="BlockEncoder"/>, which pass from one block to the next.</summary>
internal sealed class EncoderWorkspace
{
    public ByteLog Novel { get; } = new();

    public ByteLog Output { get; } = new();

    public NoiseFinder Noise { get; } = new();
}

/// <summary>
/// Runs the stages that need only one block: sorts its novel bytes by kind, gives each kind a track, and writes its header and
/// chunks. It waits for the whole block, or for a flush. Nothing may be added to the draft while it has work.
/// </summary>
internal sealed class BlockEncoder : BlockJob
{
    // A shorter frame is decoded sooner than its seal would be worth.
    private const int LongestUnsealed = 4 << 10;

    private readonly EncoderSettings _settings;
    private readonly CodingContext _context;
    private readonly Sorter _sorter;
    private readonly TrackChooser _chooser;
    private readonly ChunkCutter _cutter;
    private readonly PlanWriter _plans = new();
    private BlockHeader? _header;
    private Tracks? _tracks;
    private uint _previousCheck;
    private Place _place;
    private long _released;
    private volatile bool _hasWork;
    private bool _owesEnd;

    public BlockEncoder(EncoderSettings settings, Place start, EncoderWorkspace workspace)
    {
        (_settings, _place, _released, Workspace) = (settings, start, start.Plain, workspace);
        workspace.Output.Reset((int)EncoderSettings.MaxCompressedLength(settings.BlockSize));
        Draft = new(start, settings.BlockSize, workspace.Novel.Reset(settings.BlockSize));
        _context = new(settings.Dictionary, new());
        _sorter = new(settings, Draft, workspace.Noise);
        _chooser = new(settings);
        _cutter = new(Draft, _chooser);
    }

    public EncoderWorkspace Workspace { get; }

    public BlockDraft Draft { get; }

    public uint? FirstCheck { get; private set; }

    protected override bool HasWork => _hasWork;

    /// <summary>Lets the bytes so far be coded.</summary>
    public void Release()
    {
        _released = Draft.End;
        _hasWork = _place.Plain < _released || _owesEnd;
    }

    public override void Close()
    {
        base.Close();
        Release();
    }

    /// <summary>Closes the block as the last of its frame.</summary>
    public void EndFrame()
    {
        _owesEnd = true;
        Close();
    }

    public override void Dispose() => _tracks?.Dispose();

    protected override SmzProgress CodeChunk(CancellationToken cancellation)
    {
        (long content, int written) = (_place.Content, Workspace.Output.Length);
        List<Stretch> stretches = _sorter.SortNew(cancellation);
        _header ??= WriteHeader(stretches);
        _cutter.Add(stretches);
        ChunkDraft cut = _cutter.Next(_header, _released);
        ChunkHeader chunk = new(ChunkKind.Planned, cut.Length, 0, _owesEnd && _place.Plain + cut.Length == _released);
        chunk = chunk with { Parcel = cut.Parcel };
        Place after = _place.After(chunk);
        bool isSealed = chunk.EndsFrame && after.Content > LongestUnsealed;
        Write(chunk with { Seal = isSealed ? (int)(after.Content % ChunkHeader.SealModulus) : null }, cut, cancellation);
        _place = after;
        _hasWork = _place.Plain < _released;
        return new(after.Content - content, Workspace.Output.Length - written);
    }

    private BlockHeader WriteHeader(List<Stretch> stretches)
    {
        // A whole block declares no more than it uses, and a whole frame no more of the window.
        long longest = IsClosed ? Draft.End - _place.Plain : long.MaxValue;

        // Base64 and UTF-16 shrink when they are unpacked, and the capacity bounds a parcel's content too.
        Draft.Parcels.ForEach(parcel => longest = Math.Max(longest, parcel.Header.ContentLength));
        int capacity = (int)SizeCode.RoundUp(Math.Min(_settings.Capacity, longest));
        long window = _settings.Window;
        if (_owesEnd && _place.Plain == 0)
        {
            window = 0;
            Draft.Copies.ForEach(copy => window = Math.Max(window, copy.Distance > capacity ? copy.Distance : 0));
        }

        BlockHeader header = _chooser.Begin(Draft.Novel, stretches, capacity, IsClosed) with
        {
            Window = window == 0 ? 0 : SizeCode.RoundUp(window),
            Surplus = _place.Plain - _place.Content,
        };
        header = _settings.Options.AdjustHeader?.Invoke(header) ?? header;
        FieldWriter fields = new(stackalloc byte[BlockHeader.MaxLength]);
        header.Write(ref fields);
        Workspace.Output.Append(fields.Written);
        (_tracks, _previousCheck) = (new(header, _context), Checks.OfHeader(header));
        return header;
    }

    private void Write(ChunkHeader chunk, ChunkDraft cut, CancellationToken cancellation)
    {
        ReadOnlySpan<byte> novel = Draft.Novel[cut.Novel];
        byte[] buffer = ArrayPool<byte>.Shared.Rent(novel.Length);
        ReadOnlySpan<byte> body = buffer.AsSpan(0, WriteBody(cut.Plan, novel, buffer, cancellation));
        chunk = chunk with { Argument = body.Length };
        (chunk, byte[] plan) = _plans.Write(cut.Plan, chunk, Checks.Seed(_previousCheck, _place));
        ReadOnlySpan<byte> payload = plan.Length == 0 ? body : (byte[])[.. plan, .. body];

        uint seed = Checks.Seed(_previousCheck, _place, _context.DictionaryHash(_header!));
        _previousCheck = Checks.Hash(seed, chunk, payload, chunk.Kind == ChunkKind.Stored ? [] : novel);
        FirstCheck ??= _previousCheck;
        FieldWriter fields = new(stackalloc byte[ChunkHeader.MaxLength]);
        (chunk with { Check = _previousCheck }).Write(ref fields);
        Workspace.Output.Append(fields.Written);
        Workspace.Output.Append(payload);
        ArrayPool<byte>.Shared.Return(buffer);
    }

    /// <summary>
    /// Writes each track's part and then the stored bytes, notes the parts' lengths in the plan, and returns the total.
    /// </summary>
    private int WriteBody(Plan plan, ReadOnlySpan<byte> novel, Span<byte> body, CancellationToken cancellation)
    {
        int length = 0;
        _tracks!.Open(plan.Openings);
        foreach (ref Part part in plan.Parts.AsSpan())
        {
            TrackPiece[] pieces = plan.PiecesOf(part.Track, _place.Plain);
            Span<byte> room = body.Slice(length, part.Length);
            part = part with { PayloadLength = _tracks[part.Track].Encode(pieces, novel, room, cancellation) };
            length += part.PayloadLength;
        }

        foreach (TrackPiece piece in plan.PiecesOf(Step.Stored, _place.Plain))
        {
            novel.Slice(piece.Start, piece.Length).CopyTo(body[length..]);
            length += piece.Length;
        }

        return length;
    }
}
