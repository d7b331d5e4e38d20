using System.IO.Compression;
using System.IO.Pipelines;
using System.Net;
using System.Net.Sockets;

namespace Smz.Codec.Tests;

public class SmzStreamTests
{
    private static readonly byte[] Text = Samples.Text(2000);
    private static readonly byte[] Packed = SmzCodec.Compress(Text, Make.Fast);

    [Fact]
    public void The_sync_path_uses_no_async_and_reads_a_source_of_one_byte_a_read()
    {
        using MemoryStream packed = new();
        using (SmzStream writer = new(new Trickle(packed, onlyAsync: false), Make.Fast))
        {
            Array.ForEach(Text, writer.WriteByte);
        }

        using SmzStream reader = new(new Trickle(packed.ToArray(), 1, onlyAsync: false), CompressionMode.Decompress);
        Assert.Equal(Packed, packed.ToArray());
        Assert.Equal(
            [.. Text.Select(value => (int)value), -1, -1], Enumerable.Range(0, Text.Length + 2).Select(_ => reader.ReadByte()));
    }

    [Fact]
    public async Task The_async_path_uses_no_sync_and_reads_a_source_of_one_byte_a_read()
    {
        using MemoryStream packed = new();
        await using (SmzStream writer = new(new Trickle(packed, onlyAsync: true), Make.Fast))
        {
            await writer.WriteAsync(Text.AsMemory(0, 900));
            await writer.FlushAsync();
            await Task.Factory.FromAsync(writer.BeginWrite, writer.EndWrite, Text, 900, Text.Length - 900, null);
        }

        using MemoryStream restored = new();
        await using SmzStream reader = new(new Trickle(packed.ToArray(), 1, onlyAsync: true), CompressionMode.Decompress);
        await reader.CopyToAsync(restored);
        Assert.Equal(Text, restored.ToArray());
    }

    [Theory]
    [InlineData(CompressionLevel.NoCompression, 1)]
    [InlineData(CompressionLevel.Fastest, 1)]
    [InlineData(CompressionLevel.Optimal, 6)]
    [InlineData(CompressionLevel.SmallestSize, 9)]
    public void A_stream_with_nothing_written_makes_an_empty_frame_at_its_level(CompressionLevel level, int expected)
    {
        using MemoryStream packed = new();
        new SmzStream(packed, level).Dispose();

        Assert.Empty(SmzCodec.Decompress(packed.ToArray()));
        Assert.Equal(expected, SmzCodec.List(new MemoryStream(packed.ToArray())).Level);
    }

    [Fact]
    public void Flush_makes_every_byte_decodable_and_a_second_one_writes_nothing()
    {
        using MemoryStream packed = new();
        using SmzStream writer = new(packed, Make.Fast);
        int written = 0;
        foreach (byte[] piece in Text.Chunk(333))
        {
            writer.Write(piece);
            writer.Flush();
            byte[] sofar = packed.ToArray();
            writer.Flush();

            Assert.Equal(Text[..(written += piece.Length)], Inspect.Failure(sofar).Written);
            Assert.Equal(sofar.Length, packed.Length);
        }
    }

    [Theory]
    [InlineData(40)]
    [InlineData(70_000)]
    public void Flush_keeps_the_model_and_costs_at_most_12_bytes(int pieceLength)
    {
        byte[] text = Samples.Text(3 * pieceLength);

        // The first flush is in both, since the recipe is chosen from what precedes it.
        int without = Make.Flushed(Make.Fast, text[..pieceLength], text[pieceLength..]).Length;
        Assert.InRange(Make.Flushed(Make.Fast, text.Chunk(pieceLength)).Length - without, 1, 12);
    }

    [Fact]
    public async Task Two_parties_can_converse_over_a_socket()
    {
        using TcpListener listener = new(IPAddress.Loopback, 0);
        listener.Start();
        using TcpClient client = new() { NoDelay = true };
        await client.ConnectAsync((IPEndPoint)listener.LocalEndpoint);
        using TcpClient server = await listener.AcceptTcpClientAsync();
        Task<int> echoing = Waiting.OnOwnThread(() => Echo(server.GetStream()));

        await using SmzStream replies = new(client.GetStream(), CompressionMode.Decompress, leaveOpen: true);
        await using (SmzStream requests = new(client.GetStream(), Make.Fast, leaveOpen: true))
        {
            foreach (byte[] request in Text.Chunk(200))
            {
                await requests.WriteAsync(request);
                await requests.FlushAsync();
                Assert.Equal(request, await replies.ReadBytesAsync(request.Length));
            }
        }

        Assert.Equal(Text.Length, await echoing.OrFail());
    }

    [Fact]
    public async Task A_cancelled_read_loses_nothing()
    {
        Pipe pipe = new();
        using CancellationTokenSource cancellation = new();
        await using SmzStream reader = new(pipe.Reader.AsStream(), CompressionMode.Decompress);
        await pipe.Writer.WriteAsync(Packed.AsMemory(0, 100));
        Task read = reader.ReadAsync(new byte[10], cancellation.Token).AsTask();
        await cancellation.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(read.OrFail);

        await pipe.Writer.WriteAsync(Packed.AsMemory(100));
        Assert.Equal(Text, await reader.ReadBytesAsync(Text.Length));
    }

    [Fact]
    public async Task Disposing_from_another_thread_aborts_a_read_safely()
    {
        byte[] text = Samples.Text(100_000);
        using MemoryStream source = new(SmzCodec.Compress(text, Make.Fast));
        SmzStream reader = new(source, CompressionMode.Decompress, leaveOpen: true);
        Task<Exception?> reading = Waiting.OnOwnThread<Exception?>(() => Record.Exception(() => reader.ReadExactly(text)));
        SpinWait.SpinUntil(() => source.Position == source.Length);
        await Task.Delay(5);
        reader.Dispose();

        Assert.True(await reading.OrFail() is null or OperationCanceledException or ObjectDisposedException);
    }

    [Fact]
    public void Bad_input_throws_from_every_read_and_never_from_Dispose()
    {
        foreach (byte[] bad in (byte[][])[[], Packed[..^1], Make.Flip(Packed, 100), Text])
        {
            using SmzStream reader = new(new MemoryStream(bad), CompressionMode.Decompress);
            Assert.Throws<InvalidDataException>(() => reader.ReadByte());
            Assert.Throws<InvalidDataException>(() => reader.ReadByte());
            new SmzStream(new MemoryStream(bad), CompressionMode.Decompress).Dispose();
        }
    }

    [Fact]
    public void A_single_frame_leaves_what_follows_in_a_stream_that_cannot_seek()
    {
        using Trickle source = new([.. Packed, .. Packed, 42]);
        for (int frame = 0; frame < 2; frame++)
        {
            using MemoryStream restored = new();
            using SmzStream reader = new(source, new SmzDecompressionOptions { SingleFrame = true }, leaveOpen: true);
            reader.CopyTo(restored);
            Assert.Equal(Text, restored.ToArray());
        }

        Assert.Equal(42, source.ReadByte());
    }

    [Fact]
    public void After_a_failed_write_the_frame_is_never_completed()
    {
        using MemoryStream full = new(new byte[100]);
        SmzStream writer = new(full, Make.Fast, leaveOpen: true);
        writer.Write(Text);
        Assert.Throws<NotSupportedException>(writer.Flush);
        long length = full.Position;

        Assert.Throws<NotSupportedException>(() => writer.Write(Text));
        writer.Dispose();
        Assert.Equal(length, full.Position);
    }

    [Theory]
    [InlineData(CompressionMode.Compress, true)]
    [InlineData(CompressionMode.Decompress, false)]
    public async Task Use_after_Dispose_throws_and_the_base_stream_is_closed_unless_left_open(
        CompressionMode mode, bool leaveOpen)
    {
        using MemoryStream inner = new();
        SmzStream stream = new(inner, mode, leaveOpen);
        Assert.Equal((mode == CompressionMode.Decompress, mode == CompressionMode.Compress), (stream.CanRead, stream.CanWrite));
        await stream.DisposeAsync();
        stream.Dispose();

        Assert.Equal((false, false, leaveOpen), (stream.CanRead, stream.CanWrite, inner.CanRead));
        Assert.Throws<ObjectDisposedException>(() => stream.ReadByte());
        Assert.Throws<ObjectDisposedException>(() => stream.Write([]));
        Assert.Throws<ObjectDisposedException>(stream.Flush);
    }

    [Fact]
    public void A_stream_works_in_one_direction_only()
    {
        using SmzStream writer = new(Stream.Null, CompressionMode.Compress);
        using SmzStream reader = new(Stream.Null, CompressionMode.Decompress);

        Assert.Throws<NotSupportedException>(() => writer.ReadByte());
        Assert.Throws<NotSupportedException>(() => reader.WriteByte(0));
        Assert.Throws<ArgumentException>(
            "stream", () => new SmzStream(new MemoryStream([], writable: false), CompressionMode.Compress));
    }

    private static int Echo(Stream socket)
    {
        using SmzStream requests = new(socket, new SmzDecompressionOptions { SingleFrame = true }, leaveOpen: true);
        using SmzStream replies = new(socket, Make.Fast, leaveOpen: true);
        byte[] buffer = new byte[10_000];
        int total = 0;
        for (int count; (count = requests.Read(buffer)) > 0; total += count)
        {
            replies.Write(buffer, 0, count);
            replies.Flush();
        }

        return total;
    }
}
