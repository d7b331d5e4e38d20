namespace Smz.Codec;

/// <summary>
/// The content of compressed data, as a read-only stream that can seek. Not safe for use by two threads at once.
/// </summary>
internal sealed class RangeStream(Stream source, SmzDecompressionOptions options, bool leaveOpen) : Stream
{
    private readonly RangeReader _reader = new(source, options);
    private readonly CancellationTokenSource _disposing = new();

    // Disposing from another thread aborts a read, and must not free a model that is in use.
    private readonly Lock _reading = new();
    private long _position;

    public override bool CanRead => !_disposing.IsCancellationRequested;

    public override bool CanSeek => CanRead;

    public override bool CanWrite => false;

    /// <summary>Its first use reads every header.</summary>
    public override long Length
    {
        get
        {
            using Lock.Scope scope = Enter();
            return _reader.Length(_disposing.Token);
        }
    }

    public override long Position
    {
        get => Seek(0, SeekOrigin.Current);
        set => Seek(Require.InRange(value, 0, long.MaxValue, nameof(value)), SeekOrigin.Begin);
    }

    public override int Read(Span<byte> buffer) => Read(buffer, _disposing.Token);

    public override int Read(byte[] buffer, int offset, int count)
    {
        ValidateBufferArguments(buffer, offset, count);
        return Read(buffer.AsSpan(offset, count));
    }

    public override int ReadByte()
    {
        byte value = 0;
        return Read(new Span<byte>(ref value)) == 0 ? -1 : value;
    }

    /// <summary>A read may take seconds, so it runs on the thread pool. A cancelled one leaves the position as it was.</summary>
    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        using CancellationTokenSource either =
            CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, _disposing.Token);
        try
        {
            return await Task.Run(() => Read(buffer.Span, either.Token), cancellationToken).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            throw new OperationCanceledException(cancellationToken);
        }
    }

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken)
    {
        ValidateBufferArguments(buffer, offset, count);
        return ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();
    }

    public override long Seek(long offset, SeekOrigin origin)
    {
        using Lock.Scope scope = Enter();
        long from = origin switch
        {
            SeekOrigin.Begin => 0,
            SeekOrigin.Current => _position,
            SeekOrigin.End => Length,
            _ => throw new ArgumentOutOfRangeException(nameof(origin)),
        };
        return _position = from + offset >= 0 ? from + offset : throw new IOException("The position would be before the start.");
    }

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing && CanRead)
        {
            _disposing.Cancel();
            using Lock.Scope scope = _reading.EnterScope();
            using Stream? owned = leaveOpen ? null : source;
            _reader.Dispose();
        }

        base.Dispose(disposing);
    }

    private int Read(Span<byte> buffer, CancellationToken cancellation)
    {
        using Lock.Scope scope = Enter();
        int count = buffer.IsEmpty ? 0 : _reader.Read(_position, buffer, cancellation);
        _position += count;
        return count;
    }

    private Lock.Scope Enter()
    {
        Lock.Scope scope = _reading.EnterScope();
        if (!CanRead)
        {
            scope.Dispose();
            throw new ObjectDisposedException(nameof(Stream));
        }

        return scope;
    }
}
