using System.IO.Compression;

namespace Smz.Codec;

/// <summary>Compresses what is written to it, or decompresses what is read from it, as <see cref="GZipStream"/> does.</summary>
/// <remarks>
/// Bad input always throws <see cref="InvalidDataException"/> from a read, after all the good content before it. Disposing a
/// compressing stream completes its frame, unless a write has failed or been cancelled: a part must not look whole. A call that
/// overlaps another throws <see cref="InvalidOperationException"/>, and changes nothing.
/// </remarks>
public sealed class SmzStream : Stream
{
    private readonly Stream _inner;
    private readonly bool _leaveOpen;
    private readonly Engine _engine;
    private readonly StreamPump? _reader;
    private readonly StreamSink? _writer;
    private readonly CallGuard _calls = new();
    private bool _isDisposed;

    /// <summary>Compresses or decompresses with the default options.</summary>
    /// <param name="stream">Where compressed data is written, or read.</param>
    /// <param name="mode">Which of the two.</param>
    /// <param name="leaveOpen">Whether <paramref name="stream"/> stays open when this one is disposed.</param>
    public SmzStream(Stream stream, CompressionMode mode, bool leaveOpen = false)
        : this(stream, EngineFor(mode), leaveOpen)
    {
    }

    /// <summary>
    /// Compresses at level 1, 6 or 9. There is no level without compression, so that one counts as the fastest.
    /// </summary>
    /// <param name="stream">Where compressed data is written.</param>
    /// <param name="compressionLevel">Fastest, optimal or smallest.</param>
    /// <param name="leaveOpen">Whether <paramref name="stream"/> stays open when this one is disposed.</param>
    public SmzStream(Stream stream, CompressionLevel compressionLevel, bool leaveOpen = false)
        : this(stream, new SmzCompressionOptions { Level = LevelFor(compressionLevel) }, leaveOpen)
    {
    }

    /// <summary>Compresses.</summary>
    /// <param name="stream">Where compressed data is written.</param>
    /// <param name="options">How to compress.</param>
    /// <param name="leaveOpen">Whether <paramref name="stream"/> stays open when this one is disposed.</param>
    public SmzStream(Stream stream, SmzCompressionOptions options, bool leaveOpen = false)
        : this(stream, new Compressor(options ?? throw new ArgumentNullException(nameof(options))), leaveOpen)
    {
    }

    /// <summary>Decompresses.</summary>
    /// <param name="stream">Where compressed data is read.</param>
    /// <param name="options">How to decompress.</param>
    /// <param name="leaveOpen">Whether <paramref name="stream"/> stays open when this one is disposed.</param>
    public SmzStream(Stream stream, SmzDecompressionOptions options, bool leaveOpen = false)
        : this(stream, new Decompressor(options ?? throw new ArgumentNullException(nameof(options))), leaveOpen)
    {
    }

    private SmzStream(Stream stream, Engine engine, bool leaveOpen)
    {
        ArgumentNullException.ThrowIfNull(stream);
        (_inner, _engine, _leaveOpen) = (stream, engine, leaveOpen);
        _writer = engine is Compressor compressor ? new(compressor, stream) : null;
        _reader = _writer is null ? new(stream, engine) { SharesSource = leaveOpen } : null;
        if (!CanRead && !CanWrite)
        {
            throw new ArgumentException($"The stream cannot be {(_writer is null ? "read" : "written")}.", nameof(stream));
        }
    }

    /// <summary>The stream that holds the compressed data.</summary>
    public Stream BaseStream => _inner;

    /// <inheritdoc/>
    public override bool CanRead => !_isDisposed && _reader is not null && _inner.CanRead;

    /// <inheritdoc/>
    public override bool CanWrite => !_isDisposed && _writer is not null && _inner.CanWrite;

    /// <summary>Always false.</summary>
    public override bool CanSeek => false;

    /// <summary>Not supported.</summary>
    public override long Length => throw new NotSupportedException();

    /// <summary>Not supported.</summary>
    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    private StreamPump Reader => Alive(_reader) ?? throw new NotSupportedException("A compressing stream cannot be read.");

    private StreamSink Writer => Alive(_writer) ?? throw new NotSupportedException("A decompressing stream cannot be written.");

    /// <summary>Reads content, and returns as soon as there is any.</summary>
    /// <inheritdoc/>
    public override int Read(Span<byte> buffer)
    {
        StreamPump reader = Reader;
        using CallGuard.Call call = _calls.Enter();
        return reader.Next(default) ? _engine.MoveOutputTo(buffer) : 0;
    }

    /// <inheritdoc/>
    public override int Read(byte[] buffer, int offset, int count) => Read(Checked(buffer, offset, count).Span);

    /// <inheritdoc/>
    public override int ReadByte()
    {
        byte value = 0;
        return Read(new Span<byte>(ref value)) == 0 ? -1 : value;
    }

    /// <summary>Reads content, and returns as soon as there is any. A cancelled read loses nothing.</summary>
    /// <inheritdoc/>
    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        ReadAsync(Reader, _calls.Enter(), buffer, cancellationToken);

    /// <inheritdoc/>
    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        ReadAsync(Checked(buffer, offset, count), cancellationToken).AsTask();

    /// <inheritdoc/>
    public override IAsyncResult BeginRead(byte[] buffer, int offset, int count, AsyncCallback? callback, object? state) =>
        TaskToAsyncResult.Begin(ReadAsync(buffer, offset, count, default), callback, state);

    /// <inheritdoc/>
    public override int EndRead(IAsyncResult asyncResult) => TaskToAsyncResult.End<int>(asyncResult);

    /// <inheritdoc/>
    public override void Write(ReadOnlySpan<byte> buffer)
    {
        StreamSink writer = Writer;
        using CallGuard.Call call = _calls.Enter();
        writer.Write(buffer);
    }

    /// <inheritdoc/>
    public override void Write(byte[] buffer, int offset, int count) => Write(Checked(buffer, offset, count).Span);

    /// <inheritdoc/>
    public override void WriteByte(byte value) => Write([value]);

    /// <inheritdoc/>
    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        StreamSink writer = Writer;
        return _calls.Enter().EndAfter(writer.WriteAsync(buffer, cancellationToken));
    }

    /// <inheritdoc/>
    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        WriteAsync(Checked(buffer, offset, count), cancellationToken).AsTask();

    /// <inheritdoc/>
    public override IAsyncResult BeginWrite(byte[] buffer, int offset, int count, AsyncCallback? callback, object? state) =>
        TaskToAsyncResult.Begin(WriteAsync(buffer, offset, count, default), callback, state);

    /// <inheritdoc/>
    public override void EndWrite(IAsyncResult asyncResult) => TaskToAsyncResult.End(asyncResult);

    /// <summary>
    /// Makes every byte written so far decodable, and flushes the base stream. It keeps the model, and costs at most 12
    /// bytes.
    /// </summary>
    public override void Flush()
    {
        if (Alive(_writer) is { } writer)
        {
            using CallGuard.Call call = _calls.Enter();
            writer.Flush();
        }
    }

    /// <inheritdoc cref="Flush"/>
    public override Task FlushAsync(CancellationToken cancellationToken) => Alive(_writer) is { } writer
        ? _calls.Enter().EndAfter(writer.FlushAsync(cancellationToken)).AsTask()
        : cancellationToken.IsCancellationRequested ? Task.FromCanceled(cancellationToken) : Task.CompletedTask;

    /// <summary>Not supported.</summary>
    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    /// <summary>Not supported.</summary>
    public override void SetLength(long value) => throw new NotSupportedException();

    /// <summary>Completes the frame if compressing, and frees the model's memory.</summary>
    public override async ValueTask DisposeAsync()
    {
        if (!_isDisposed)
        {
            try
            {
                if (_writer is not null)
                {
                    await _calls.Enter().EndAfter(_writer.EndAsync()).ConfigureAwait(false);
                }
            }
            finally
            {
                Free();
                if (!_leaveOpen)
                {
                    await _inner.DisposeAsync().ConfigureAwait(false);
                }
            }
        }

        await base.DisposeAsync().ConfigureAwait(false);
    }

    /// <summary>Completes the frame if compressing, and frees the model's memory.</summary>
    /// <param name="disposing">False if called by a finalizer.</param>
    protected override void Dispose(bool disposing)
    {
        if (disposing && !_isDisposed)
        {
            using Stream? owned = _leaveOpen ? null : _inner;
            try
            {
                if (_writer is not null)
                {
                    using CallGuard.Call call = _calls.Enter();
                    _writer.End();
                }
            }
            finally
            {
                Free();
            }
        }

        base.Dispose(disposing);
    }

    private static Engine EngineFor(CompressionMode mode) => mode switch
    {
        CompressionMode.Compress => new Compressor(options: null),
        CompressionMode.Decompress => new Decompressor(options: null),
        _ => throw new ArgumentOutOfRangeException(nameof(mode)),
    };

    private static int LevelFor(CompressionLevel compressionLevel) => compressionLevel switch
    {
        CompressionLevel.NoCompression or CompressionLevel.Fastest => SmzCompressionOptions.MinLevel,
        CompressionLevel.Optimal => SmzCompressionOptions.DefaultLevel,
        CompressionLevel.SmallestSize => SmzCompressionOptions.MaxLevel,
        _ => throw new ArgumentOutOfRangeException(nameof(compressionLevel)),
    };

    private static Memory<byte> Checked(byte[] buffer, int offset, int count)
    {
        ValidateBufferArguments(buffer, offset, count);
        return buffer.AsMemory(offset, count);
    }

    private async ValueTask<int> ReadAsync(StreamPump reader, CallGuard.Call call, Memory<byte> buffer, CancellationToken token)
    {
        using (call)
        {
            return await reader.NextAsync(token).ConfigureAwait(false) ? _engine.MoveOutputTo(buffer.Span) : 0;
        }
    }

    private T Alive<T>(T part)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        return part;
    }

    private void Free()
    {
        _isDisposed = true;
        _engine.Dispose();
        _reader?.Dispose();
    }
}
