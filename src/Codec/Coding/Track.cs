using System.Buffers;
using Smz.Models;
using Smz.Models.Recipes;

namespace Smz.Codec;

/// <summary>A run of a chunk's novel bytes that belongs to one track.</summary>
/// <param name="Start">Where it starts among the novel bytes.</param>
/// <param name="Length">Its length.</param>
/// <param name="Plain">Where it starts among the plain bytes of the frame.</param>
/// <param name="Skip">How far the track moves on in its cycle before it, so that the model keeps its place in a row.</param>
internal readonly record struct TrackPiece(int Start, int Length, long Plain, int Skip);

/// <summary>
/// One kind of content in a block: its pieces are filtered, and read by one model as if nothing lay between them.
/// </summary>
/// <param name="recipe">What the model computes.</param>
/// <param name="start">Makes the model on first use: a block of noise or of copies needs none.</param>
internal sealed class Track(Recipe recipe, Func<CancellationToken, ModelLease> start) : IDisposable
{
    private ModelLease? _model;
    private byte[]? _lastPeriod;

    // The bytes that the model has read, with all that was skipped.
    private long _position;

    /// <summary>Told of each byte that is decoded: its plain offset, its cost in bits, and the model just before it.</summary>
    public Action<long, double, int, Recipe>? Observer { get; init; }

    /// <summary>The length of the pattern in which a track has a place: a row, a sample, or a page of arm64 code.</summary>
    public static int CycleOf(Recipe recipe) => recipe.Content == Content.Arm64 ? Filter.Arm64Page : recipe.Period;

    /// <summary>
    /// Writes the payload of a part, and returns its length. If coding would not shorten it, it is the filtered bytes.
    /// </summary>
    public int Encode(TrackPiece[] pieces, ReadOnlySpan<byte> novel, Span<byte> payload, CancellationToken cancellation)
    {
        byte[] scratch = ArrayPool<byte>.Shared.Rent(payload.Length);
        RangeEncoder encoder = new(payload);
        int done = 0;
        foreach (TrackPiece piece in pieces)
        {
            Span<byte> bytes = scratch.AsSpan(done, piece.Length);
            novel.Slice(piece.Start, piece.Length).CopyTo(bytes);
            ModelLease model = Enter(piece, cancellation);
            Filter.Apply(recipe, bytes, piece.Plain, _position);
            model.Encode(ref encoder, bytes, cancellation);
            Leave(bytes);
            done += piece.Length;
        }

        int length = encoder.Finish();
        if (length + Varint.LengthOf(length) > done)
        {
            scratch.AsSpan(0, length = done).CopyTo(payload);
        }

        ArrayPool<byte>.Shared.Return(scratch);
        return length;
    }

    public void Decode(TrackPiece[] pieces, ReadOnlySpan<byte> payload, Span<byte> novel, CancellationToken cancellation)
    {
        int length = 0;
        Array.ForEach(pieces, piece => length += piece.Length);
        bool isLearned = payload.Length == length;
        RangeDecoder decoder = new(payload);
        foreach (TrackPiece piece in pieces)
        {
            Span<byte> bytes = novel.Slice(piece.Start, piece.Length);
            ModelLease model = Enter(piece, cancellation);
            if (isLearned)
            {
                payload[..piece.Length].CopyTo(bytes);
                payload = payload[piece.Length..];
                model.Learn(bytes, cancellation);
            }
            else if (Observer is null)
            {
                model.Decode(ref decoder, bytes, cancellation);
            }
            else
            {
                DecodeObserved(model, ref decoder, bytes, piece.Plain, cancellation);
            }

            long position = _position;
            Leave(bytes);
            Filter.Undo(recipe, bytes, piece.Plain, position);
        }
    }

    public void Dispose() => _model?.Dispose();

    private void DecodeObserved(
        ModelLease model, ref RangeDecoder decoder, Span<byte> bytes, long plain, CancellationToken cancellation)
    {
        for (int i = 0; i < bytes.Length; i++)
        {
            (double before, int contextLength) = (decoder.BitsRead, model.Model.ContextLength);
            model.Decode(ref decoder, bytes.Slice(i, 1), cancellation);
            Observer!(plain + i, decoder.BitsRead - before, contextLength, recipe);
        }
    }

    /// <summary>Brings the model to the piece's place in its period, by letting it read what it read one period before.</summary>
    private ModelLease Enter(TrackPiece piece, CancellationToken cancellation)
    {
        _model ??= start(cancellation);
        _lastPeriod ??= new byte[recipe.Period];
        (int phase, int filler) = ((int)(_position % _lastPeriod.Length), piece.Skip % _lastPeriod.Length);
        int first = Math.Min(filler, _lastPeriod.Length - phase);
        _model.Learn(_lastPeriod.AsSpan(phase, first), cancellation);
        _model.Learn(_lastPeriod.AsSpan(0, filler - first), cancellation);
        _position += piece.Skip;
        return _model;
    }

    private void Leave(ReadOnlySpan<byte> filtered)
    {
        _position += filtered.Length;
        ReadOnlySpan<byte> last = filtered[Math.Max(0, filtered.Length - _lastPeriod!.Length)..];
        int phase = (int)((_position - last.Length) % _lastPeriod.Length);
        int first = Math.Min(last.Length, _lastPeriod.Length - phase);
        last[..first].CopyTo(_lastPeriod.AsSpan(phase));
        last[first..].CopyTo(_lastPeriod);
    }
}
