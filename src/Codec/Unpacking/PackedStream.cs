using Smz.Models;

namespace Smz.Codec;

/// <summary>
/// One stream in the input, and a bookmark in it. It is read in pieces, each of whole units, such as tokens or rows. A piece
/// can be read again with a smaller goal until the bookmark is moved.
/// </summary>
internal abstract class PackedStream
{
    /// <summary>The number of its <see cref="Packing"/>.</summary>
    public abstract int Number { get; }

    /// <summary>How many of the plain bytes before a piece are needed to read it, and to pack it again.</summary>
    public virtual int History => 0;

    /// <summary>The stream that its plain bytes are known to hold.</summary>
    public virtual Sighting? Inside => null;

    /// <summary>The stream that is known to follow it.</summary>
    public virtual PackedStream? Successor => null;

    /// <summary>Whether other streams are to be sought in its plain bytes.</summary>
    public virtual bool MayHoldStreams => true;

    /// <summary>How its plain bytes are laid out, if they are samples.</summary>
    public virtual SampleLayout? Layout => null;

    /// <summary>Reads from the bookmark until <paramref name="plain"/> has grown by at least <paramref name="goal"/>.</summary>
    /// <param name="packed">The bytes from the bookmark on.</param>
    /// <param name="plain">Ends with the history.</param>
    /// <param name="goal">At least 1.</param>
    public abstract Reading Read(ReadOnlySpan<byte> packed, GrowingBuffer plain, int goal);

    /// <summary>Sets to zero any bytes of a history that the piece last read can do without, if that makes it cheaper.</summary>
    /// <param name="packed">The piece.</param>
    /// <param name="history">A copy of its history.</param>
    /// <param name="length">How many of the first bytes are open to this.</param>
    /// <returns>How many bytes' worth of those are left.</returns>
    public virtual int ThinHistory(ReadOnlySpan<byte> packed, Span<byte> history, int length) => length;

    /// <summary>Writes the note from which <see cref="Packing.Repack"/> rebuilds the piece last read.</summary>
    /// <param name="packed">The piece.</param>
    /// <param name="plain">Its history, then its plain bytes.</param>
    /// <param name="history">The length of the history.</param>
    /// <param name="notes">Where to add the note.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>A low estimate of the output that unpacking saves, less the note's cost. It may be negative.</returns>
    public abstract int Describe(
        ReadOnlySpan<byte> packed, ReadOnlySpan<byte> plain, int history, GrowingBuffer notes, CancellationToken cancellation);

    /// <summary>Moves the bookmark past the piece last read.</summary>
    public abstract void MoveOn();
}

/// <param name="Length">The packed bytes that the piece touches.</param>
/// <param name="Stop">Why it is no longer.</param>
/// <param name="EndsInsideByte">Whether the next piece begins in this one's last byte.</param>
internal readonly record struct Reading(int Length, ReadingStop Stop, bool EndsInsideByte = false);

internal enum ReadingStop
{
    /// <summary>The goal was reached.</summary>
    Full,

    /// <summary>The packed bytes ran out.</summary>
    Starved,

    /// <summary>The stream is over, or what follows is not valid.</summary>
    Ended,
}
