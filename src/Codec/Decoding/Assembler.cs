using System.Buffers;

namespace Smz.Codec;

/// <summary>
/// Undoes the stages that saw the whole input: takes decoded chunks in order, resolves their copies, rebuilds parcels, and gives
/// content that has passed all its checks.
/// </summary>
internal sealed class Assembler(CodingContext context) : IDisposable
{
    private readonly CopyResolver _copies = new(context.Meter, context.SkipChecks);
    private readonly Scratch _plain = new(context.Meter);
    private readonly ParcelRebuilder _parcels = new(context);
    private BlockStart? _block;
    private byte[]? _lent;
    private long _written;

    public CodingContext Context => context;

    /// <summary>
    /// Told of content that is left out because it copies what was lost: its chunk, all the output before it, and its length.
    /// </summary>
    public Action<PlacedChunk, long, long>? OnLoss { get; init; }

    /// <summary>The number of chunks that have been assembled.</summary>
    public long Chunks { get; private set; }

    /// <summary>The content that this chunk completes. It stays valid until the next call.</summary>
    public ReadOnlyMemory<byte> Assemble(BlockStart block, DecodedChunk decoded, CancellationToken cancellation)
    {
        ReturnLent();
        _lent = decoded.Novel.Array;
        if (!ReferenceEquals(block, _block))
        {
            _copies.StartBlock(_block = block);
            _plain.KeepAtMost(block.Header.Capacity);
            _parcels.KeepAtMost(block.Header.Capacity);
        }

        PlacedChunk chunk = decoded.Chunk;
        ReadOnlyMemory<byte> content = block.Header.Version == FirstHeader.Version ? decoded.Novel
            : (chunk.Header.Parcel ?? chunk.Place.Parcel) is { } parcel ? AddToParcel(decoded, parcel, cancellation)
            : decoded.Plan.HasCopies ? WithoutLosses(chunk, Resolve(decoded, _plain.Take(chunk.Header.Length)))
            : _copies.Pass(decoded.Novel);
        _written += content.Length;
        Chunks++;
        return content;
    }

    /// <summary>Says that the next block, whatever its place, is not of the same frame as the last.</summary>
    public void ForgetFrame() => _copies.ForgetFrame();

    public void Dispose() => _copies.Dispose();

    private void ReturnLent()
    {
        if (_lent is not null)
        {
            ArrayPool<byte>.Shared.Return(_lent);
        }
    }

    private Memory<byte> Resolve(DecodedChunk decoded, Memory<byte> plain) =>
        _copies.Resolve(decoded.Plan, decoded.Novel, plain.Span)
            ? plain
            : throw Errors.CheckFailed(decoded.Chunk.Offset, decoded.Chunk.End, orWrongDictionary: false);

    private ReadOnlyMemory<byte> AddToParcel(DecodedChunk decoded, ParcelHeader parcel, CancellationToken cancellation)
    {
        (PlacedChunk chunk, Place after) = (decoded.Chunk, decoded.Chunk.After);
        Memory<byte> plain = _plain.Take(parcel.PlainLength);
        Resolve(decoded, plain.Slice(parcel.PlainLength - after.ParcelLeft - chunk.Header.Length, chunk.Header.Length));
        if (after.Parcel is not null)
        {
            return default;
        }

        if (_copies.Lost.Overlaps(after.Plain - parcel.PlainLength, after.Plain))
        {
            OnLoss!(chunk, _written, parcel.ContentLength);
            return default;
        }

        return _parcels.Rebuild(parcel, plain.Span, chunk, cancellation);
    }

    private Memory<byte> WithoutLosses(PlacedChunk chunk, Memory<byte> plain)
    {
        (long start, long end) = (chunk.Place.Plain, chunk.After.Plain);
        if (!_copies.Lost.Overlaps(start, end))
        {
            return plain;
        }

        (int kept, int next) = (0, 0);
        foreach (Interval lost in _copies.Lost.Within(start, end))
        {
            Keep((int)(lost.Start - start));
            OnLoss!(chunk, _written + kept, lost.End - lost.Start);
            next = (int)(lost.End - start);
        }

        Keep(plain.Length);
        return plain[..kept];

        void Keep(int until)
        {
            plain[next..until].CopyTo(plain[kept..]);
            kept += until - next;
        }
    }
}
