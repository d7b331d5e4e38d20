namespace Smz.Codec;

/// <summary>
/// Decodes as far as the input is good, finds the next block, and goes on from there, noting what lies between.
/// </summary>
internal sealed class Recovery(
    Stream source,
    Stream destination,
    SmzDecompressionOptions options,
    IProgress<SmzProgress>? progress,
    CancellationToken cancellation)
    : IProgress<SmzProgress>
{
    private readonly long _origin = source.Position;
    private readonly BlockSearch _search = new(source, source.Position, cancellation);
    private readonly List<SmzLoss> _losses = [];
    private readonly CodingContext _context = new(options);
    private Foothold _start = new(0, null);
    private long _lost;
    private long _written;

    // The frame that the last loss struck, and how much of its content had been written or counted as lost before it.
    private Reached _struck;

    public static IReadOnlyList<SmzLoss> Run(
        Stream source,
        Stream destination,
        SmzDecompressionOptions options,
        IProgress<SmzProgress>? progress,
        CancellationToken cancellation)
    {
        using Stream? spool = source.CanSeek ? null : Spool(source, cancellation);
        options = options with { SingleFrame = false, AllowTrailingData = false };
        return new Recovery(spool ?? source, destination, options, progress, cancellation).Run();
    }

    public void Report(SmzProgress value) =>
        progress?.Report(new(Math.Min(_search.Length, _start.Offset + value.BytesRead), _written + value.BytesWritten));

    // The search looks ahead without limit and comes back, which a pipe cannot do.
    private static FileStream Spool(Stream source, CancellationToken cancellation)
    {
        FileStream spool = new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        try
        {
            File.Delete(spool.Name);
            byte[] buffer = new byte[64 << 10];
            while (source.Read(buffer.AsSpan()) is > 0 and int count)
            {
                cancellation.ThrowIfCancellationRequested();
                spool.Write(buffer, 0, count);
            }

            spool.Position = 0;
            return spool;
        }
        catch
        {
            spool.Dispose();
            throw;
        }
    }

    private List<SmzLoss> Run()
    {
        // One assembler serves all the runs, since a block may copy from those before the damage.
        using Assembler assembler = new(_context) { OnLoss = NoteLostCopy };
        bool metDamage;
        do
        {
            metDamage = DecodeFromStart(assembler);
        }
        while (metDamage && _start.Offset < _search.Length);

        // A run that ends in damage gives no last report, and the bytes skipped after it are in none.
        progress?.Report(new(_search.Length, _written));

        // If nothing at all could be read, and not for damage, then the input or the options are the wrong ones.
        SmzError? first = _written == 0 ? _losses.FirstOrDefault()?.Error : null;
        return first?.Kind is null or SmzErrorKind.Corrupt or SmzErrorKind.Truncated or SmzErrorKind.TrailingData
            ? _losses
            : throw first.ToException();
    }

    /// <summary>Returns whether it met damage, in which case it has moved the start past it.</summary>
    private bool DecodeFromStart(Assembler assembler)
    {
        source.Position = _origin + _start.Offset;
        FrameReader reader = new(_start.Offset, atMark: _start.Mark is not null);
        using Decompressor engine = new(options, reader, assembler, cancellation) { EarlierOutput = _written };
        long chunks = assembler.Chunks;
        try
        {
            _written += Transfer.Run(engine, source, destination, flushTimeout: null, this, cancellation).BytesWritten;
            return false;
        }
        catch (InvalidDataException exception) when (SmzError.From(exception) is { Kind: not SmzErrorKind.OutputLimit } error)
        {
            // A damaged length can pass for a truncation, so the search starts at the last header, not at the end.
            long offset = error.Kind == SmzErrorKind.Truncated && reader.PayloadLeft > 0 ? reader.RecordOffset : error.Offset;
            NoteLoss(error, Math.Max(offset, _start.Offset), engine, gaveNothing: assembler.Chunks == chunks);

            // If the frame that was struck gave nothing, what the assembler remembers is of the frame before it.
            if (_losses[^1].Length is null || _struck.ContentOffset == 0)
            {
                assembler.ForgetFrame();
            }

            return true;
        }
    }

    private void NoteLostCopy(PlacedChunk chunk, long writtenBefore, long length)
    {
        long offset = writtenBefore + _lost;
        if (_losses[^1] is { CompressedLength: 0, Length: { } last } earlier && earlier.Offset + last == offset)
        {
            _losses[^1] = earlier with { Length = last + length };
        }
        else
        {
            _losses.Add(new(Errors.CopyOfLoss(chunk.Offset), chunk.Offset, 0, offset, length));
        }

        _lost += length;
    }

    private void NoteLoss(SmzError error, long offset, Decompressor engine, bool gaveNothing)
    {
        long from = Math.Max(offset, _start.Offset + 1);
        _written += engine.Result.BytesWritten;
        if (gaveNothing && _losses.Count > 0)
        {
            // The foothold gave nothing, so the last loss goes on.
            (error, offset) = (_losses[^1].Error, _losses[^1].CompressedOffset);
            _lost -= _losses[^1].Length ?? 0;
            _losses.RemoveAt(_losses.Count - 1);
        }
        else
        {
            _struck = engine.Reached;
        }

        _start = _search.Find(error, from, _struck);
        long? length = _start.Mark is { } mark && Continues(mark) ? mark.ContentOffset - _struck.ContentOffset : null;
        _losses.Add(new(error, offset, _start.Offset - offset, _written + _lost, length));
        _lost += length ?? 0;
    }

    /// <summary>Whether the mark belongs to the frame that was struck. The ids differ if the damage is in one of them.</summary>
    private bool Continues(BlockMark mark) => mark.FrameId == _struck.FrameId
        ? mark.ContentOffset >= _struck.ContentOffset
        : _struck.ContentOffset == 0 || mark.ContentOffset == _struck.ContentOffset;
}
