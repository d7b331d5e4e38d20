using System.Buffers;
using System.IO.Pipelines;

namespace Smz.Codec.Tests;

public class PipeTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Pipes_in_a_row_carry_the_content_and_give_the_same_frame_as_spans(int threads)
    {
        byte[] content = [.. Samples.Text(20_000), .. Samples.Noise(700_000)];
        SmzCompressionOptions options = Make.Fast with { BlockSize = 100_000, Threads = threads };
        Pipe packed = new();
        using MemoryStream restored = new();
        Task<SmzResult> unpacking =
            SmzCodec.DecompressAsync(packed.Reader, PipeWriter.Create(restored), new() { Threads = threads });
        PipeReader source = PipeReader.Create(new Trickle(content, onlyAsync: true));
        SmzResult result = await SmzCodec.CompressAsync(source, packed.Writer, options).OrFail();
        await packed.Writer.CompleteAsync();

        Assert.Equal(new SmzResult(result.BytesWritten, content.Length, false), await unpacking.OrFail());
        Assert.Equal(content, restored.ToArray());
        Assert.Equal(SmzCodec.Compress(content, options).Length, result.BytesWritten);
    }

    [Fact]
    public async Task A_destination_that_is_not_read_holds_the_source_back_and_one_that_closes_ends_the_work()
    {
        using MemoryStream source = new(Samples.Noise(5_000_000));
        Pipe packed = new();
        Task<SmzResult> packing =
            SmzCodec.CompressAsync(PipeReader.Create(source), packed.Writer, Make.Fast with { BlockSize = 100_000 });
        await packed.Reader.ReadAsync();

        Assert.False(packing.IsCompleted);
        Assert.InRange(source.Position, 100_000, 300_000);

        await packed.Reader.CompleteAsync();
        Assert.InRange((await packing.OrFail()).BytesRead, 100_000, 300_000);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, true)]
    [InlineData(1, false)]
    [InlineData(2, false)]
    public async Task With_a_flush_timeout_each_line_comes_through_while_the_source_is_silent(int threads, bool async)
    {
        (Pipe input, Pipe packed, Pipe output) = (new(), new(), new());
        SmzCompressionOptions packing = Make.Fast with { Threads = threads, FlushTimeout = TimeSpan.FromMilliseconds(5) };
        SmzDecompressionOptions unpacking = new() { Threads = threads };
        Task<SmzResult> first = async ? SmzCodec.CompressAsync(input.Reader, packed.Writer, packing)
            : Waiting.OnOwnThread(() => SmzCodec.Compress(input.Reader.AsStream(), packed.Writer.AsStream(), packing));
        Task<SmzResult> second = async ? SmzCodec.DecompressAsync(packed.Reader, output.Writer, unpacking)
            : Waiting.OnOwnThread(() => SmzCodec.Decompress(packed.Reader.AsStream(), output.Writer.AsStream(), unpacking));

        // The first is long enough for threads to take over.
        foreach (byte[] line in Make.Lines(Samples.Text(400)).Prepend(Samples.Noise(40_000)))
        {
            await input.Writer.WriteAsync(line);
            Assert.Equal(line, await output.Reader.AsStream().ReadBytesAsync(line.Length));
        }

        await input.Writer.CompleteAsync();
        await first.OrFail();
        await packed.Writer.CompleteAsync();
        await second.OrFail();
    }

    [Fact]
    public async Task A_source_that_never_waits_is_never_flushed()
    {
        byte[] text = Samples.Text(10_000);
        using MemoryStream packed = new();
        PipeReader source = PipeReader.Create(new Trickle(text, 100));
        await SmzCodec.CompressAsync(source, PipeWriter.Create(packed), Make.Fast with { FlushTimeout = TimeSpan.Zero });

        Assert.Equal(SmzCodec.Compress(text, Make.Fast), packed.ToArray());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task A_single_frame_leaves_what_follows_in_the_pipe(int threads)
    {
        Pipe pipe = new();
        await pipe.Writer.WriteAsync((byte[])[.. SmzCodec.Compress(Samples.Noise(50_000)), .. "rest"u8]);
        SmzDecompressionOptions options = new() { SingleFrame = true, Threads = threads };
        SmzResult result = await SmzCodec.DecompressAsync(pipe.Reader, new Pipe().Writer, options).OrFail();

        Assert.Equal(50_000, result.BytesWritten);
        Assert.Equal("rest"u8.ToArray(), (await pipe.Reader.ReadAsync()).Buffer.ToArray());
    }

    [Fact]
    public async Task Cancellation_ends_a_wait_for_input_and_leaves_the_pipe_usable()
    {
        using CancellationTokenSource cancellation = new();
        Pipe input = new();
        await input.Writer.WriteAsync(Samples.Text(10));
        Task packing = SmzCodec.CompressAsync(
            input.Reader, new Pipe().Writer, Make.Fast with { FlushTimeout = TimeSpan.FromHours(1) }, null, cancellation.Token);
        await cancellation.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(packing.OrFail);
        await input.Writer.WriteAsync(Samples.Text(3));
        Assert.Equal(3, (await input.Reader.ReadAsync()).Buffer.Length);
    }
}
