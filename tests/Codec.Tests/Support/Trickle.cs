namespace Smz.Codec.Tests;

/// <summary>
/// Makes a stream behave like a pipe: it cannot seek, and gives at most so many bytes a read. It can also refuse one of the sync
/// and async paths, to show that the other never falls back on it.
/// </summary>
internal sealed class Trickle(Stream inner, int mostPerRead = int.MaxValue, bool? onlyAsync = null) : Stream
{
    public Trickle(byte[] bytes, int mostPerRead = int.MaxValue, bool? onlyAsync = null)
        : this(new MemoryStream(bytes), mostPerRead, onlyAsync)
    {
    }

    public override bool CanRead => inner.CanRead;

    public override bool CanWrite => inner.CanWrite;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override int Read(byte[] buffer, int offset, int count) =>
        Via(async: false).Read(buffer, offset, Math.Min(count, mostPerRead));

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        Via(async: true).ReadAsync(buffer[..Math.Min(buffer.Length, mostPerRead)], cancellationToken);

    public override void Write(byte[] buffer, int offset, int count) => Via(async: false).Write(buffer, offset, count);

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) =>
        Via(async: true).WriteAsync(buffer, cancellationToken);

    public override void Flush() => Via(async: false).Flush();

    public override Task FlushAsync(CancellationToken cancellationToken) => Via(async: true).FlushAsync(cancellationToken);

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private Stream Via(bool async) =>
        onlyAsync == !async ? throw new InvalidOperationException("The other path was used.") : inner;
}
