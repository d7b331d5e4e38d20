using CsCheck;
using Smz.Models;

namespace Smz.Codec.Tests;

public class RoundTripTests
{
    [Fact]
    public void Every_length_up_to_300_comes_back_and_gains_at_most_16_bytes()
    {
        (byte[] text, byte[] noise) = (Samples.Text(300), Samples.Noise(300));
        for (int length = 0; length <= 300; length++)
        {
            Assert.InRange(Inspect.RoundTrip(text[..length]).Length, 1, length + 16);
            Assert.InRange(Inspect.RoundTrip(noise[..length], Make.Fast).Length, 1, length + 16);
        }
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(0)]
    [InlineData(1)]
    public void Lengths_around_a_block_boundary_come_back(int beyond)
    {
        for (int blocks = 1; blocks <= 3; blocks++)
        {
            byte[] packed = Inspect.RoundTrip(Samples.Text((blocks * Make.SmallBlock) + beyond), Make.SmallBlocks);
            Assert.Equal(blocks + Math.Max(0, beyond), SmzCodec.List(new MemoryStream(packed)).Blocks);
        }
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(0)]
    [InlineData(1)]
    public void Lengths_around_each_kind_of_chunks_limit_come_back(int beyond)
    {
        int chunks = 1 + Math.Max(0, beyond);
        Assert.Equal(chunks, Inspect.Chunks(Inspect.RoundTrip(Samples.Text(ChunkHeader.MaxNovel + beyond), Make.Fast)).Count);
        Assert.Equal(chunks, Inspect.Chunks(Inspect.RoundTrip(Samples.Noise(ChunkHeader.MaxNovel + beyond), Make.Fast)).Count);

        byte[] run =
            Inspect.RoundTrip(
                new byte[1 + ChunkHeader.MaxPlain + beyond], Make.Fast with { BlockSize = 2 * ChunkHeader.MaxPlain });
        Assert.Equal(chunks, Inspect.Copies(run).Count);
    }

    [Theory]
    [InlineData(1, "\n")]
    [InlineData(2, "\r\n")]
    [InlineData(4, " \n")]
    [InlineData(8, " \r\n")]
    public void Wrapped_text_comes_back_whatever_strays_into_it_and_wherever_it_is_flushed(int level, string lineEnd)
    {
        byte[] text = Samples.Wrapped(12_000, lineEnd);
        ulong seed = (ulong)level;
        for (int stray = 0; stray < 400; stray++)
        {
            text[2000 + Samples.Next(ref seed, 10_000)] = " \r\n\r"u8[stray % 4];
        }

        SmzCompressionOptions options = new() { Level = level };
        Inspect.RoundTrip(text, options);
        Assert.Equal(text, SmzCodec.Decompress(Make.Flushed(options, text.Chunk(31))));
    }

    [Fact]
    public void Every_level_and_model_comes_back_and_is_listed()
    {
        foreach ((ModelKind model, int level) in Enumerable.Range(1, 9).Select(level => (ModelKind.Mixed, level))
            .Append((ModelKind.SequenceMemoizer, 0)).Append((ModelKind.Vpylm, 0)))
        {
            byte[] packed = Inspect.RoundTrip(Samples.Text(3000), new() { Model = model, Level = Math.Max(1, level) });
            SmzListing listing = SmzCodec.List(new MemoryStream(packed));

            Assert.Equal((model, level), (listing.Model, listing.Level));
            Assert.InRange(packed.Length, 1, 2000);
        }
    }

    [Fact]
    public void Any_mixture_of_data_comes_back_whatever_the_blocks_flushes_and_threads()
    {
        Gen<byte[]> piece = Gen.Select(Gen.Int[0, 3], Gen.Int[0, 140_000], Gen.ULong[1, 2], (kind, length, seed) => kind switch
        {
            0 => Samples.Text(length / 40, seed),
            1 => Samples.Noise(length < 40_000 ? length / 40 : length, seed),
            2 => Make.Code(length / 40),
            _ => new byte[length < 70_000 ? length / 100 : length],
        });
        Gen<byte[]> mixture = piece.Array[0, 3].Select(parts => parts.SelectMany(part => part).ToArray());
        Gen.Select(mixture.Array[0, 3], Gen.Int[30_000, 400_000], Gen.Int[1, 3]).Holds(
            cases: 30,
            (pieces, blockSize, threads) =>
            {
                byte[] packed = Make.Flushed(Make.Fast with { BlockSize = blockSize, Threads = threads }, pieces);
                Assert.Equal(
                    pieces.SelectMany(bytes => bytes).ToArray(), SmzCodec.Decompress(packed, new() { Threads = threads }));
            });
    }

    [Fact]
    public void A_model_that_restarts_in_mid_block_restarts_at_the_same_byte_in_the_decoder()
    {
        // The second half costs next to nothing, unless the model has forgotten the first. Flushes keep it from becoming a copy.
        byte[][] pieces = [.. Make.Base64(150_000).Chunk(3000)];
        Recipe recipe = Recipe.Choose(ModelKind.SequenceMemoizer, 1, pieces[0]);
        byte[] roomy = Make.Flushed(Make.With(recipe, 64 << 20), [.. pieces, .. pieces]);
        byte[] cramped = Make.Flushed(Make.With(recipe, MemoryCode.Smallest), [.. pieces, .. pieces]);

        Assert.True(cramped.Length > roomy.Length * 1.2, $"no restart: {cramped.Length} against {roomy.Length}");
        Assert.Equal(SmzCodec.Decompress(roomy), SmzCodec.Decompress(cramped));
    }

    [Fact]
    public void A_chunk_that_coding_would_lengthen_is_still_learned_by_both_sides()
    {
        byte[] noise = Samples.Noise(500);
        byte[] packed = Make.Flushed(Make.Fast, Samples.Text(2000), noise, noise);
        List<Placed> chunks = Inspect.Chunks(packed);

        Assert.Equal([ChunkKind.Coded, ChunkKind.Learned, ChunkKind.Coded], chunks.Select(chunk => chunk.Header.Kind));
        Assert.InRange(chunks[2].Header.PayloadLength, 0, 400);
        Assert.Equal([.. Samples.Text(2000), .. noise, .. noise], SmzCodec.Decompress(packed));
    }

    [Fact]
    public void The_worst_case_bound_holds_for_noise_in_the_smallest_blocks()
    {
        byte[] noise = Samples.Noise((8 * Make.SmallBlock) + 1);
        byte[] packed = new byte[SmzCodec.GetMaxCompressedLength(noise.Length)];

        Assert.True(SmzCodec.TryCompress(noise, packed, out int length, Make.SmallBlocks));
        Assert.False(SmzCodec.TryCompress(noise, packed.AsSpan(0, length - 1), out int none, Make.SmallBlocks));
        Assert.Equal(0, none);
    }

    [Fact]
    public void TryDecompress_needs_exactly_the_contents_length()
    {
        byte[] text = Samples.Text(1000);
        byte[] packed = SmzCodec.Compress(text, Make.Fast);
        byte[] restored = new byte[text.Length];

        Assert.False(SmzCodec.TryDecompress(packed, restored.AsSpan(1), out _));
        Assert.True(SmzCodec.TryDecompress(packed, restored, out int length));
        Assert.Equal(text, restored[..length]);
    }
}
