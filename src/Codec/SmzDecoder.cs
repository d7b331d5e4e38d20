using System.Buffers;

namespace Smz.Codec;

/// <summary>Decompresses from span to span, with no I/O. Not safe for use by two threads at once.</summary>
/// <param name="options">How to decompress, or null for the defaults.</param>
public sealed class SmzDecoder(SmzDecompressionOptions? options = null) : IDisposable
{
    private readonly Decompressor _engine = new(options);
    private bool _isDisposed;

    /// <summary>Why <see cref="Decompress"/> returned <see cref="OperationStatus.InvalidData"/>, or null if it has not.</summary>
    public SmzError? Error { get; private set; }

    /// <summary>
    /// Takes input, and writes all the content that it completes. Only bytes that have passed their check are written.
    /// </summary>
    /// <param name="source">The next input, of any length.</param>
    /// <param name="destination">Room for output, of any length.</param>
    /// <param name="bytesConsumed">How much of <paramref name="source"/> was taken.</param>
    /// <param name="bytesWritten">How much of <paramref name="destination"/> was filled.</param>
    /// <param name="isFinalBlock">
    /// Whether <paramref name="source"/> is the last of the input, so that an unfinished frame is an error.
    /// </param>
    /// <returns>
    /// <see cref="OperationStatus.Done"/> when the input so far ends with a whole frame, and all its content has been written;
    /// <see cref="OperationStatus.NeedMoreData"/> inside a frame; <see cref="OperationStatus.DestinationTooSmall"/> to be called
    /// again with the rest of the source; or <see cref="OperationStatus.InvalidData"/>, for which see <see cref="Error"/>.
    /// </returns>
    public OperationStatus Decompress(
        ReadOnlySpan<byte> source, Span<byte> destination, out int bytesConsumed, out int bytesWritten, bool isFinalBlock = false)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        (bytesConsumed, bytesWritten) = (0, 0);
        try
        {
            OperationStatus status =
                _engine.Run(source, destination, ref bytesConsumed, ref bytesWritten, isFinalBlock, waits: true);
            return status == OperationStatus.NeedMoreData && _engine.IsBetweenFrames ? OperationStatus.Done : status;
        }
        catch (InvalidDataException exception)
        {
            Error = SmzError.From(exception);
            return OperationStatus.InvalidData;
        }
    }

    /// <summary>Frees the model's memory.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        _engine.Dispose();
    }
}
