using System.Buffers;

namespace Smz.Codec;

/// <summary>Compresses one frame from span to span, with no I/O. Not safe for use by two threads at once.</summary>
/// <param name="options">How to compress, or null for the defaults.</param>
public sealed class SmzEncoder(SmzCompressionOptions? options = null) : IDisposable
{
    private readonly Compressor _engine = new(options);
    private bool _hasEnded;
    private bool _isDisposed;

    /// <summary>Takes input. Output comes a block at a time, so most calls write nothing until a flush or the end.</summary>
    /// <param name="source">The next input.</param>
    /// <param name="destination">Room for output, of any length.</param>
    /// <param name="bytesConsumed">How much of <paramref name="source"/> was taken.</param>
    /// <param name="bytesWritten">How much of <paramref name="destination"/> was filled.</param>
    /// <param name="isFinalBlock">Whether <paramref name="source"/> is the last of the input.</param>
    /// <returns>
    /// <see cref="OperationStatus.Done"/> when all of the source is taken and, if it was the last, the frame is complete.
    /// Otherwise <see cref="OperationStatus.DestinationTooSmall"/>: call again with the rest of the source.
    /// </returns>
    /// <exception cref="InvalidOperationException">More input follows the last.</exception>
    public OperationStatus Compress(
        ReadOnlySpan<byte> source, Span<byte> destination, out int bytesConsumed, out int bytesWritten, bool isFinalBlock)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        if (_hasEnded && !source.IsEmpty)
        {
            throw new InvalidOperationException("The frame has ended. Make a new encoder for the next one.");
        }

        (bytesConsumed, bytesWritten) = (0, 0);
        OperationStatus status =
            _engine.Run(source, destination, ref bytesConsumed, ref bytesWritten, isFinalBlock, waits: false);
        _hasEnded |= isFinalBlock && bytesConsumed == source.Length;
        return status == OperationStatus.NeedMoreData ? OperationStatus.Done : status;
    }

    /// <summary>
    /// Writes all that is needed to decode the input so far. The model is kept, so this costs at most 12 bytes.
    /// </summary>
    /// <param name="destination">Room for output, of any length.</param>
    /// <param name="bytesWritten">How much of <paramref name="destination"/> was filled.</param>
    /// <returns>
    /// <see cref="OperationStatus.Done"/>, or <see cref="OperationStatus.DestinationTooSmall"/> to be called again.
    /// </returns>
    public OperationStatus Flush(Span<byte> destination, out int bytesWritten)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        _engine.Flush();
        return Compress([], destination, out _, out bytesWritten, isFinalBlock: false);
    }

    /// <summary>Frees the model's memory. It does not complete the frame.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        _engine.Dispose();
    }
}
