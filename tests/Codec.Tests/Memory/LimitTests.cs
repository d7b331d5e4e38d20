using System.IO.Compression;
using System.Runtime.InteropServices;
using CsCheck;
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
        byte[] packed = [.. SmzCodec.Compress(new byte[4 << 20], Make.Fast), .. SmzCodec.Compress(new byte[9000], Make.Fast)];
        using Decompressor engine = new(options: null);
        (int consumed, int written) = (0, 0);
        engine.Run(packed, new byte[4 << 20], ref consumed, ref written, isFinal: true, waits: true);

        Assert.True(MemoryMarshal.TryGetArray(engine.Output, out ArraySegment<byte> output));
        Assert.Equal(new byte[9000], output.ToArray());
        Assert.InRange(output.Array!.Length, 0, SizeCode.Smallest);
    }

    [Fact]
    public void A_memory_limit_takes_threads_before_it_takes_compression()
    {
        SmzCompressionOptions options = new() { Threads = 8, MemoryLimit = 64L << 30 };
        EncoderSettings limited = new(options with { MemoryLimit = 3 * options.MemoryPerThread });

        Assert.Equal((2, options.MemoryPerThread), (limited.Threads, limited.MemoryPerThread));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_limit_is_held_against_the_memory_really_taken(int version)
    {
        byte[] text = Samples.Text(50_000);
        Recipe recipe = Make.RecipeNumbered(11);
        byte[] packed = version == 1
            ? FirstFormat.Write(text, recipe, memory: 576 << 20)
            : SmzCodec.Compress(text, Make.With(recipe, 576 << 20));

        Assert.InRange(SmzCodec.List(new MemoryStream(packed)).MemoryNeeded >> 20, 576, 600);
        Assert.Equal(text, SmzCodec.Decompress(packed, new() { MemoryLimit = 32 << 20 }));
        Assert.Equal(SmzErrorKind.MemoryLimit, Inspect.Failure(packed, new() { MemoryLimit = 4 << 20 }).Error.Kind);
    }

    [Fact]
    public void A_flushed_greeting_decodes_in_little_memory()
    {
        using MemoryStream packed = new();
        using (StreamWriter writer = new(new SmzStream(packed, CompressionMode.Compress)))
        {
            writer.Write("hello");
        }

        Assert.Equal("hello"u8.ToArray(), SmzCodec.Decompress(packed.ToArray(), new() { MemoryLimit = 32 << 20 }));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_model_that_outgrows_the_limit_stops_after_good_output_whatever_the_threads(int threads)
    {
        byte[] content = Make.Base64(700_000);
        byte[] packed = Make.Flushed(Make.Fast, content.Chunk(100_000));
        (SmzError error, byte[] written) = Inspect.Failure(packed, new() { MemoryLimit = 16 << 20, Threads = threads });
        long listed = SmzCodec.List(new MemoryStream(packed)).MemoryNeeded;

        Assert.Equal(SmzErrorKind.MemoryLimit, error.Kind);
        Assert.InRange(written.Length, 100_000, 600_000);
        Assert.Equal(content[..written.Length], written);
        Assert.Equal(content, SmzCodec.Decompress(packed, new() { MemoryLimit = listed, Threads = threads }));
    }

    [Fact]
    public void The_window_counts_against_the_limit_only_as_it_fills()
    {
        SmzCompressionOptions options = Make.Fast with { Window = 1L << 30, BlockSize = 256 << 10 };
        SmzDecompressionOptions limited = new() { MemoryLimit = 24 << 20 };

        Assert.Equal(9 << 20, SmzCodec.Decompress(Make.Flushed(options, [0], new byte[(9 << 20) - 1]), limited).Length);
        Assert.Equal(
            SmzErrorKind.MemoryLimit, Inspect.Failure(SmzCodec.Compress(new byte[40 << 20], options), limited).Error.Kind);
    }

    [Fact]
    public void A_window_shrinks_to_fit_the_limit_and_then_decodes_under_it()
    {
        SmzCompressionOptions options = Make.Fast with { Window = 1L << 30, MemoryLimit = 32 << 20 };
        byte[] packed = SmzCodec.Compress(new byte[100 << 20], options);

        Assert.InRange(new EncoderSettings(options).Window, 1 << 20, 8 << 20);
        Assert.Equal(
            100 << 20, SmzCodec.Decompress(new MemoryStream(packed), Stream.Null, new() { MemoryLimit = 32 << 20 }).BytesWritten);
    }

    [Fact]
    public void Any_options_fit_any_limit()
    {
        using SmzDictionary dictionary = new("a sample"u8);
        Gen.Select(Gen.Int[1, 9], Gen.Long[32, 3000], Gen.Int[12, 31]).Holds(cases: 300, (level, mebibytes, bits) =>
        {
            long limit = (mebibytes % 3 == 0 ? 32 + (mebibytes % 40) : mebibytes) << 20;
            EncoderSettings settings = new(new()
            {
                Level = level,
                MemoryLimit = limit,
                BlockSize = bits == 31 ? null : 1 << bits,
                Window = 1L << 30,
                Threads = 4,
                Dictionary = bits % 2 == 0 ? dictionary : null,
            });
            long shared = MemoryBudget.ForFrame(Math.Max(settings.Window, settings.Capacity), settings.LongestParcel);

            Assert.InRange(settings.ModelMemory, MemoryCode.Smallest, ByteModel.MaxMemory);
            Assert.InRange((settings.Threads * settings.MemoryPerThread) + shared, 1, limit);
        });
    }

    [Fact]
    public void A_small_input_needs_little_memory_and_compresses_as_well_as_with_plenty()
    {
        byte[] text = Samples.Text(2000);
        SmzCompressionOptions best = new() { Level = 9 };
        byte[] packed = SmzCodec.Compress(text, best);
        byte[] roomy = SmzCodec.Compress(text, best with { AdjustHeader = header => header with { ModelMemory = 1024 << 20 } });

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
        Assert.Throws<ArgumentOutOfRangeException>("Window", () => new SmzCompressionOptions { Window = -1 });
    }
}
