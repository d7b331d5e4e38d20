namespace Smz.Codec.Tests;

public class ThreadTests
{
    private static readonly byte[] Content =
        [.. Samples.Text(50_000), .. Samples.Noise(90_000), .. new byte[90_000], .. Make.Code(10_000)];
    private static readonly SmzCompressionOptions Options = Make.Fast with { BlockSize = 35_000 };
    private static readonly byte[] Packed = SmzCodec.Compress(Content, Options);

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1000)]
    [InlineData(3, int.MaxValue)]
    [InlineData(16, 4097)]
    public void Output_depends_on_neither_the_threads_nor_the_sizes_of_reads(int threads, int readSize)
    {
        using MemoryStream packed = new();
        using MemoryStream restored = new();
        SmzResult result = SmzCodec.Compress(new Trickle(Content, readSize), packed, Options with { Threads = threads });
        SmzCodec.Decompress(new Trickle(Packed, readSize), restored, new() { Threads = threads });

        Assert.Equal(Packed, packed.ToArray());
        Assert.Equal(Content, restored.ToArray());
        Assert.Equal(new SmzResult(Content.Length, Packed.Length, false), result);
    }

    [Fact]
    public void Blocks_are_compressed_at_the_same_time()
    {
        using Barrier bothStarted = new(2);
        SmzCompressionOptions options = Options with
        {
            Threads = 2,
            AdjustHeader = header => bothStarted.SignalAndWait(TimeSpan.FromMinutes(1)) ? header : throw new TimeoutException(),
        };

        Assert.Equal(Content[..70_000], SmzCodec.Decompress(SmzCodec.Compress(Content.AsSpan(0, 70_000), options)));
    }

    [Fact]
    public void A_failure_on_another_thread_is_thrown_on_the_callers() => Assert.Throws<InsufficientMemoryException>(() =>
        SmzCodec.Compress(Content, Options with { Threads = 3, AdjustHeader = _ => throw new InsufficientMemoryException() }));

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Progress_only_rises_and_ends_at_the_totals(int threads)
    {
        List<SmzProgress> packing = [], unpacking = [];
        SmzCodec.Compress(new MemoryStream(Content), Stream.Null, Options with { Threads = threads }, new Watcher(packing.Add));
        SmzCodec.Decompress(new MemoryStream(Packed), Stream.Null, new() { Threads = threads }, new Watcher(unpacking.Add));

        Assert.Equal((new(Content.Length, Packed.Length), new(Packed.Length, Content.Length)), (packing[^1], unpacking[^1]));
        Assert.All([packing, unpacking], reports =>
        {
            Assert.True(reports.Count > 2);
            Assert.All(reports.Zip(reports.Skip(1)), pair => Assert.True(pair.First.BytesRead <= pair.Second.BytesRead));
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Cancellation_stops_the_work_with_the_callers_token(int threads)
    {
        using CancellationTokenSource cancellation = new();
        using MemoryStream source = new(Content);
        Watcher canceller = new(_ => cancellation.Cancel());
        OperationCanceledException exception = Assert.Throws<OperationCanceledException>(() =>
            SmzCodec.Compress(source, Stream.Null, Make.SmallBlocks with { Threads = threads }, canceller, cancellation.Token));

        Assert.Equal(cancellation.Token, exception.CancellationToken);
        Assert.True(source.Position < Content.Length);
    }

    [Fact]
    public void A_destination_that_fails_stops_the_reading()
    {
        using MemoryStream source = new([.. Enumerable.Repeat(Packed, 20).SelectMany(frame => frame)]);

        Assert.Throws<NotSupportedException>(
            () => SmzCodec.Decompress(source, new MemoryStream(new byte[10]), new() { Threads = 2 }));
        Assert.InRange(source.Position, 1, 2 * Packed.Length);
    }
}
