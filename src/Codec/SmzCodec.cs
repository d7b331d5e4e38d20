using System.IO.Pipelines;

namespace Smz.Codec;

/// <summary>Compresses and decompresses a whole span, stream or pipe in one call. Streams and pipes are left open.</summary>
public static class SmzCodec
{
    /// <summary>The bytes that <see cref="HasSignature"/> needs.</summary>
    public const int SignatureLength = Signature.Length;

    /// <summary>Whether <paramref name="start"/> begins as compressed data does.</summary>
    /// <param name="start">At least the first <see cref="SignatureLength"/> bytes.</param>
    public static bool HasSignature(ReadOnlySpan<byte> start) => start.StartsWith(Signature.Bytes);

    /// <summary>
    /// The longest that the compressed form of any input can be, with any options. Each flush may add 12 bytes. The methods that
    /// stream cannot go back on unpacking that turns out not to pay, so contrived input may pass it there.
    /// </summary>
    /// <param name="length">The length of the input.</param>
    public static long GetMaxCompressedLength(long length) =>
        EncoderSettings.MaxCompressedLength(Require.InRange(length, 0, long.MaxValue / 2, nameof(length)));

    /// <summary>Compresses bytes to one frame in a new array.</summary>
    /// <param name="source">The input.</param>
    /// <param name="options">How to compress, or null for the defaults.</param>
    public static byte[] Compress(ReadOnlySpan<byte> source, SmzCompressionOptions? options = null)
    {
        using Compressor engine = new(options);
        byte[] packed = engine.RunToArray(source);
        return packed.Length <= GetMaxCompressedLength(source.Length) ? packed : Compress(source, Storing(options));
    }

    /// <summary>Decompresses bytes to a new array.</summary>
    /// <param name="source">One or more whole frames.</param>
    /// <param name="options">How to decompress, or null for the defaults.</param>
    /// <exception cref="InvalidDataException">The input is bad, or passes a limit: see <see cref="SmzError.From"/>.</exception>
    public static byte[] Decompress(ReadOnlySpan<byte> source, SmzDecompressionOptions? options = null)
    {
        options ??= new();
        long maxOutput = Math.Min(options.MaxOutput ?? long.MaxValue, Array.MaxLength);
        using Decompressor engine = new(options with { MaxOutput = maxOutput });
        return engine.RunToArray(source);
    }

    /// <summary>Compresses bytes to one frame.</summary>
    /// <param name="source">The input.</param>
    /// <param name="destination">Room for the frame. <see cref="GetMaxCompressedLength"/> is always enough.</param>
    /// <param name="bytesWritten">The length of the frame, or 0 if it did not fit.</param>
    /// <param name="options">How to compress, or null for the defaults.</param>
    /// <returns>Whether the frame fitted.</returns>
    public static bool TryCompress(
        ReadOnlySpan<byte> source, Span<byte> destination, out int bytesWritten, SmzCompressionOptions? options = null)
    {
        long most = GetMaxCompressedLength(source.Length);
        using Compressor engine = new(options);
        return engine.TryRun(source, destination[..(int)Math.Min(most, destination.Length)], out bytesWritten)
            || (destination.Length >= most && TryCompress(source, destination, out bytesWritten, Storing(options)));
    }

    /// <summary>Decompresses bytes.</summary>
    /// <param name="source">One or more whole frames.</param>
    /// <param name="destination">Room for the content.</param>
    /// <param name="bytesWritten">The length of the content, or 0 if it did not fit.</param>
    /// <param name="options">How to decompress, or null for the defaults.</param>
    /// <returns>Whether the content fitted.</returns>
    /// <exception cref="InvalidDataException">The input is bad, or passes a limit: see <see cref="SmzError.From"/>.</exception>
    public static bool TryDecompress(
        ReadOnlySpan<byte> source, Span<byte> destination, out int bytesWritten, SmzDecompressionOptions? options = null)
    {
        using Decompressor engine = new(options);
        return engine.TryRun(source, destination, out bytesWritten);
    }

    /// <summary>Compresses a stream of any length to one frame, in memory that does not grow with it.</summary>
    /// <param name="source">The input, which is read to its end.</param>
    /// <param name="destination">Where the frame goes. It is flushed after each write.</param>
    /// <param name="options">How to compress, or null for the defaults.</param>
    /// <param name="progress">Told of the work done after each chunk.</param>
    /// <param name="cancellationToken">Stops the work within a few kilobytes.</param>
    public static SmzResult Compress(
        Stream source,
        Stream destination,
        SmzCompressionOptions? options = null,
        IProgress<SmzProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(destination);
        using Compressor engine = new(options, cancellationToken);
        return Transfer.Run(engine, source, destination, options?.FlushTimeout, progress, cancellationToken);
    }

    /// <summary>Decompresses a stream, writing each chunk as soon as it has arrived and passed its check.</summary>
    /// <param name="source">One or more frames.</param>
    /// <param name="destination">Where the content goes. It is flushed after each write.</param>
    /// <param name="options">How to decompress, or null for the defaults.</param>
    /// <param name="progress">Told of the work done after each chunk.</param>
    /// <param name="cancellationToken">Stops the work within a few kilobytes.</param>
    /// <exception cref="InvalidDataException">The input is bad, or passes a limit: see <see cref="SmzError.From"/>.</exception>
    public static SmzResult Decompress(
        Stream source,
        Stream destination,
        SmzDecompressionOptions? options = null,
        IProgress<SmzProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(destination);
        using Decompressor engine = new(options, cancellationToken);
        return Transfer.Run(engine, source, destination, flushTimeout: null, progress, cancellationToken);
    }

    /// <summary>
    /// Compresses a pipe to one frame. It reads no faster than the destination drains, and completes neither end.
    /// </summary>
    /// <param name="source">The input, which is read until its writer completes.</param>
    /// <param name="destination">Where the frame goes. If its reader completes, the work stops there.</param>
    /// <param name="options">How to compress, or null for the defaults.</param>
    /// <param name="progress">Told of the work done after each chunk.</param>
    /// <param name="cancellationToken">Stops the work within a few kilobytes.</param>
    public static Task<SmzResult> CompressAsync(
        PipeReader source,
        PipeWriter destination,
        SmzCompressionOptions? options = null,
        IProgress<SmzProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(destination);
        Compressor engine = new(options, cancellationToken);
        return Transfer.RunAsync(engine, source, destination, options?.FlushTimeout, progress, cancellationToken);
    }

    /// <summary>Decompresses a pipe. It reads no faster than the destination drains, and completes neither end.</summary>
    /// <param name="source">One or more frames.</param>
    /// <param name="destination">Where the content goes. If its reader completes, the work stops there.</param>
    /// <param name="options">How to decompress, or null for the defaults.</param>
    /// <param name="progress">Told of the work done after each chunk.</param>
    /// <param name="cancellationToken">Stops the work within a few kilobytes.</param>
    /// <exception cref="InvalidDataException">The input is bad, or passes a limit: see <see cref="SmzError.From"/>.</exception>
    public static Task<SmzResult> DecompressAsync(
        PipeReader source,
        PipeWriter destination,
        SmzDecompressionOptions? options = null,
        IProgress<SmzProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(destination);
        Decompressor engine = new(options, cancellationToken);
        return Transfer.RunAsync(engine, source, destination, flushTimeout: null, progress, cancellationToken);
    }

    /// <summary>
    /// Reads the headers of compressed data. It decodes nothing, so it needs no dictionary and verifies no content.
    /// </summary>
    /// <param name="source">One or more frames. If it can seek, only the headers are read.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidDataException">The input is foreign or truncated, or a header is invalid.</exception>
    public static SmzListing List(Stream source, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        return Lister.List(source, skipChecks: false, cancellationToken);
    }

    /// <summary>
    /// Opens compressed data as a read-only stream of its content that can seek. A read decodes only the blocks that it needs.
    /// </summary>
    /// <param name="source">One or more frames, from its present position on. It must be able to seek.</param>
    /// <param name="options">
    /// The dictionary and limits, or null for the defaults. The output limit counts all reads. Decoding uses the calling thread.
    /// </param>
    /// <param name="leaveOpen">Whether <paramref name="source"/> stays open when the result is disposed.</param>
    /// <exception cref="ArgumentException">The source cannot be read, or cannot seek.</exception>
    public static Stream OpenRead(Stream source, SmzDecompressionOptions? options = null, bool leaveOpen = false)
    {
        ArgumentNullException.ThrowIfNull(source);
        return source is { CanRead: true, CanSeek: true }
            ? new RangeStream(source, options ?? new(), leaveOpen)
            : throw new ArgumentException("The stream must be able to read and to seek.", nameof(source));
    }

    /// <summary>
    /// Decompresses all that is still good in damaged input. Damage loses the rest of its block, and the copies of those bytes.
    /// </summary>
    /// <param name="source">The damaged input. If it cannot seek, it is first copied to a temporary file.</param>
    /// <param name="destination">Where the content goes. Nothing stands in for what is lost.</param>
    /// <param name="options">The dictionary, threads and limits, or null for the defaults.</param>
    /// <param name="progress">Told of the work done after each chunk.</param>
    /// <param name="cancellationToken">Stops the work within a few kilobytes.</param>
    /// <returns>What was left out, in order. It is empty if the input is whole.</returns>
    /// <exception cref="InvalidDataException">
    /// The output passes its limit, or nothing could be read for another reason than damage, such as a missing dictionary.
    /// </exception>
    public static IReadOnlyList<SmzLoss> Recover(
        Stream source,
        Stream destination,
        SmzDecompressionOptions? options = null,
        IProgress<SmzProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(destination);
        return Recovery.Run(source, destination, options ?? new(), progress, cancellationToken);
    }

    private static SmzCompressionOptions Storing(SmzCompressionOptions? options) => (options ?? new()) with { OnlyStores = true };
}
