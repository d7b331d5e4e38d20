using System.IO.Compression;
using System.IO.Pipelines;
using System.Runtime.InteropServices;

namespace Smz.Codec.Tests;

/// <summary>
/// What the contract of <see cref="Stream"/> and the runtime's conformance tests ask of a stream that wraps another.
/// </summary>
public class StreamContractTests
{
    private static readonly byte[] Text = Samples.Text(2000);
    private static readonly CancellationToken Cancelled = new(canceled: true);

    [Fact]
    public async Task A_write_that_overlaps_another_call_throws_and_changes_nothing()
    {
        Pipe pipe = new(new(pauseWriterThreshold: 1, resumeWriterThreshold: 1));
        SmzStream writer = new(pipe.Writer.AsStream(), Make.Fast);
        await writer.WriteAsync(Text);
        Task flushing = writer.FlushAsync();

        await Assert.ThrowsAsync<InvalidOperationException>(async () => await writer.WriteAsync(Text));
        await Assert.ThrowsAsync<InvalidOperationException>(() => writer.FlushAsync());
        Assert.Throws<InvalidOperationException>(() => writer.Write(Text));
        Assert.Throws<InvalidOperationException>(writer.Flush);

        using MemoryStream packed = new();
        Task copying = pipe.Reader.CopyToAsync(packed);
        await flushing.OrFail();
        await writer.DisposeAsync();
        await copying.OrFail();
        Assert.Equal(Text, SmzCodec.Decompress(packed.ToArray()));
    }

    [Fact]
    public async Task Disposing_during_a_write_says_that_the_frame_is_incomplete()
    {
        SmzStream writer =
            new(new Pipe(new(pauseWriterThreshold: 1, resumeWriterThreshold: 1)).Writer.AsStream(), Make.Fast, true);
        await writer.WriteAsync(Text);
        Task flushing = writer.FlushAsync();

        Assert.Throws<InvalidOperationException>(writer.Dispose);
        Assert.False(flushing.IsCompletedSuccessfully || writer.CanWrite);
    }

    [Fact]
    public async Task A_read_that_overlaps_another_throws_and_changes_nothing()
    {
        Pipe pipe = new();
        await using SmzStream reader = new(pipe.Reader.AsStream(), CompressionMode.Decompress);
        Task<byte[]> reading = reader.ReadBytesAsync(Text.Length);

        await Assert.ThrowsAsync<InvalidOperationException>(() => reader.ReadBytesAsync(1));
        Assert.Throws<InvalidOperationException>(() => reader.ReadByte());
        await pipe.Writer.WriteAsync(SmzCodec.Compress(Text, Make.Fast));
        Assert.Equal(Text, await reading);
    }

    [Fact]
    public async Task The_first_failure_is_thrown_again_also_through_a_StreamWriter()
    {
        SmzStream stream = new(new Full(), Make.Fast);
        StreamWriter writer = new(stream);
        await writer.WriteAsync("a line");
        IOException first = Assert.Throws<IOException>(writer.Flush);

        Assert.Same(first, await Assert.ThrowsAsync<IOException>(() => stream.WriteAsync(Text).AsTask()));
        Assert.Same(first, await Assert.ThrowsAsync<IOException>(() => stream.FlushAsync()));
        Assert.Same(first, Assert.Throws<IOException>(writer.Dispose));
    }

    [Fact]
    public async Task A_call_whose_token_was_already_cancelled_changes_nothing()
    {
        using MemoryStream packed = new();
        await using (SmzStream writer = new(packed, Make.Fast))
        {
            await writer.WriteAsync(Text);
            Assert.True(writer.WriteAsync(Text, Cancelled).AsTask().IsCanceled);
            Assert.True(writer.FlushAsync(Cancelled).IsCanceled);
            await writer.WriteAsync(Text);
        }

        await using SmzStream reader = new(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
        Assert.True(reader.ReadAsync(new byte[1], Cancelled).AsTask().IsCanceled);
        Assert.True(reader.FlushAsync(Cancelled).IsCanceled);
        byte[] read = await reader.ReadBytesAsync(2 * Text.Length);
        Assert.Equal([.. Text, .. Text], read);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Cancellation_stops_a_flush_inside_a_chunk_and_leaves_a_frame_that_does_not_look_whole(int threads)
    {
        using CancellationTokenSource cancellation = new();
        using MemoryStream packed = new();
        SmzCompressionOptions options = Make.Fast with { Threads = threads, AdjustHeader = CancelAndKeep };
        await using (SmzStream writer = new(packed, options))
        {
            await writer.WriteAsync(Samples.Text(100_000));
            OperationCanceledException exception =
                await Assert.ThrowsAnyAsync<OperationCanceledException>(() => writer.FlushAsync(cancellation.Token).OrFail());

            Assert.Equal(cancellation.Token, exception.CancellationToken);
            Assert.Throws<OperationCanceledException>(() => writer.Write(Text));
        }

        Assert.InRange(packed.ToArray().Length, 0, Signature.Length + BlockHeader.MaxLength);

        BlockHeader CancelAndKeep(BlockHeader header)
        {
            cancellation.Cancel();
            return header;
        }
    }

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public async Task No_read_outlives_a_stream_that_leaves_its_source_open(bool async, bool frameEnds)
    {
        byte[] text = Samples.Text(60_000);
        byte[] packed = frameEnds ? SmzCodec.Compress(text, Make.Fast) : Make.Flushed(Make.Fast, text, []);
        Pipe pipe = new(new(pauseWriterThreshold: 0));
        await pipe.Writer.WriteAsync(packed.AsMemory(0, Inspect.Chunks(packed)[0].End));
        Stream socket = pipe.Reader.AsStream();
        using (SmzStream reader = new(socket, new SmzDecompressionOptions { Threads = 2 }, leaveOpen: true))
        {
            byte[] read = new byte[text.Length];
            await (async ? reader.ReadExactlyAsync(read).AsTask() : Task.Run(() => reader.ReadExactly(read))).OrFail();
            Assert.Equal(text, read);
        }

        await pipe.Writer.WriteAsync("next"u8.ToArray());
        Assert.Equal("next"u8.ToArray(), await socket.ReadBytesAsync(4));
    }

    [Fact]
    public async Task Bad_arguments_are_named_and_empty_buffers_change_nothing()
    {
        using MemoryStream packed = new();
        using SmzStream writer = new(packed, Make.Fast);
        using SmzStream reader = new(new MemoryStream(SmzCodec.Compress(Text, Make.Fast)), CompressionMode.Decompress);

        Assert.Throws<ArgumentNullException>("buffer", () => writer.Write(null!, 0, 0));
        Assert.Throws<ArgumentOutOfRangeException>("offset", () => reader.Read(Text, -1, 0));
        await Assert.ThrowsAsync<ArgumentOutOfRangeException>("count", () => writer.WriteAsync(Text, 1, Text.Length));
        Assert.Throws<ArgumentNullException>("destination", () => reader.CopyTo(null!));
        Assert.Throws<NotSupportedException>(() => reader.Seek(0, SeekOrigin.Begin));
        Assert.Throws<InvalidOperationException>(() => reader.ReadTimeout);

        writer.Write([]);
        Assert.Equal((0, 0, Text[0]), (packed.Length, reader.Read([]), reader.ReadByte()));
    }

    [Fact]
    public void A_stream_can_do_no_more_than_its_base_stream()
    {
        MemoryStream inner = new();
        using SmzStream reader = new(inner, CompressionMode.Decompress);
        inner.Dispose();

        Assert.False(reader.CanRead);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_thread_that_rounds_another_way_is_refused(int mode)
    {
        byte[] packed = SmzCodec.Compress(Text, Make.Fast);
        nint library =
            NativeLibrary.Load(OperatingSystem.IsWindows() ? "ucrtbase" : OperatingSystem.IsMacOS() ? "libSystem" : "libm.so.6");
        SetRounding set = Marshal.GetDelegateForFunctionPointer<SetRounding>(NativeLibrary.GetExport(library, "fesetround"));
        int shift = OperatingSystem.IsWindows() ? 8 : RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? 22 : 10;
        Assert.Equal(0, set(mode << shift));
        Exception?[] failures =
            [Record.Exception(() => SmzCodec.Compress(Text, Make.Fast)), Record.Exception(() => SmzCodec.Decompress(packed))];
        Assert.Equal(0, set(0));

        Assert.All(
            failures, failure => Assert.Contains("rounding mode", Assert.IsType<InvalidOperationException>(failure).Message));
    }

    private delegate int SetRounding(int mode);

    private sealed class Full : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("No space left on device");
    }
}
