using System.Runtime.InteropServices;
using Smz.Models;

namespace Smz.Codec.Tests;

public class LimitTests
{
    [Theory]
    [InlineData(ModelKind.Mixed, 1, 400)]
    [InlineData(ModelKind.Mixed, 6, 700)]
    [InlineData(ModelKind.Mixed, 9, 2048)]
    [InlineData(ModelKind.Vpylm, 6, 600)]
    public void A_threads_memory_leaves_room_for_the_runtime_under_its_levels_cap(ModelKind model, int level, long mebibytes) =>
        Assert.InRange(
            new SmzCompressionOptions { Model = model, Level = level, MemoryLimit = 8L << 30 }.MemoryPerThread >> 20,
            mebibytes / 2,
            mebibytes - 40);

    [Theory]
    [InlineData(32, null, false)]
    [InlineData(32, SmzCompressionOptions.MaxBlockSize, true)]
    [InlineData(100, null, true)]
    [InlineData(333, 30 << 20, false)]
    public void What_is_made_under_a_memory_limit_decodes_under_it(long mebibytes, int? blockSize, bool withDictionary)
    {
        using SmzDictionary? dictionary = withDictionary ? new("a sample"u8) : null;
        SmzCompressionOptions options =
            new() { Level = 9, MemoryLimit = mebibytes << 20, BlockSize = blockSize, Dictionary = dictionary };
        byte[] packed = Make.Flushed(options, [1], [2]);

        Assert.InRange(options.MemoryPerThread, 1, mebibytes << 20);
        Assert.Equal([1, 2], SmzCodec.Decompress(packed, new() { MemoryLimit = mebibytes << 20, Dictionary = dictionary }));
    }

    [Fact]
    public void A_small_block_does_not_keep_the_buffer_of_a_large_one()
    {
        byte[] packed = [.. SmzCodec.Compress(new byte[4 << 20], Make.Fast), .. SmzCodec.Compress("small"u8, Make.Fast)];
        using Decompressor engine = new(options: null);
        (int consumed, int written) = (0, 0);
        engine.Run(packed, new byte[4 << 20], ref consumed, ref written, isFinal: true, waits: true);

        Assert.True(MemoryMarshal.TryGetArray(engine.Output, out ArraySegment<byte> output));
        Assert.Equal("small"u8.ToArray(), output.ToArray());
        Assert.InRange(output.Array!.Length, 0, SizeCode.Smallest);
    }

    [Fact]
    public void A_memory_limit_takes_threads_before_it_takes_compression()
    {
        SmzCompressionOptions options = new() { Threads = 8, MemoryLimit = 64L << 30 };
        EncoderSettings limited = new(options with { MemoryLimit = (3 * options.MemoryPerThread) - 1 });

        Assert.Equal((2, options.MemoryPerThread), (limited.Threads, limited.MemoryPerThread));
    }

    [Fact]
    public void The_listed_memory_is_the_least_limit_and_a_header_over_it_is_refused_by_itself()
    {
        byte[] packed = Make.Flushed(Make.Fast, [1], [2]);
        long needed = SmzCodec.List(new MemoryStream(packed)).MemoryNeeded;
        byte[] headerAlone = packed[..Inspect.Chunks(packed)[0].Offset];

        Assert.Equal([1, 2], SmzCodec.Decompress(packed, new() { MemoryLimit = needed }));
        Assert.Equal(SmzErrorKind.MemoryLimit, Inspect.Failure(headerAlone, new() { MemoryLimit = needed - 1 }).Error.Kind);
    }

    [Fact]
    public void A_small_input_needs_little_memory_and_compresses_as_well_as_with_plenty()
    {
        byte[] text = Samples.Text(2000);
        SmzCompressionOptions best = new() { Level = 9 };
        byte[] packed = SmzCodec.Compress(text, best);
        byte[] roomy = SmzCodec.Compress(text, best with { AdjustHeader = header => header with { ModelMemory = 1 << 30 } });

        Assert.Equal(text, SmzCodec.Decompress(packed, new() { MemoryLimit = 48 << 20 }));
        Assert.InRange(packed.Length - roomy.Length, -2, 2);
    }

    [Fact]
    public void A_small_input_allocates_little()
    {
        byte[] text = Samples.Text(200);
        SmzCodec.Decompress(SmzCodec.Compress(text));
        long before = GC.GetAllocatedBytesForCurrentThread();
        SmzCodec.Decompress(SmzCodec.Compress(text));

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 256 << 10);
    }

    [Fact]
    public void A_bomb_stops_before_its_output_passes_the_limit()
    {
        byte[] frame = SmzCodec.Compress(new byte[1_000_000], Make.Fast);
        byte[] bomb = [.. frame, .. frame, .. frame];
        (SmzError error, byte[] written) = Inspect.Failure(bomb, new() { MaxOutput = 2_999_999 });

        Assert.Equal(SmzErrorKind.OutputLimit, error.Kind);
        Assert.InRange(written.Length, 2_000_000, 2_999_999);
        Assert.Equal(3_000_000, SmzCodec.Decompress(bomb, new() { MaxOutput = 3_000_000 }).Length);
    }

    [Fact]
    public void An_option_out_of_range_is_named()
    {
        Assert.Throws<ArgumentOutOfRangeException>("Level", () => new SmzCompressionOptions { Level = 10 });
        Assert.Throws<ArgumentOutOfRangeException>("Model", () => new SmzCompressionOptions { Model = (ModelKind)3 });
        Assert.Throws<ArgumentOutOfRangeException>("BlockSize", () => new SmzCompressionOptions { BlockSize = 100 });
        Assert.Throws<ArgumentOutOfRangeException>(
            "FlushTimeout", () => new SmzCompressionOptions { FlushTimeout = TimeSpan.MinValue });
        Assert.Throws<ArgumentOutOfRangeException>("MaxOutput", () => new SmzDecompressionOptions { MaxOutput = -1 });
    }
}
