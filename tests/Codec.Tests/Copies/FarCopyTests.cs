namespace Smz.Codec.Tests;

public class FarCopyTests
{
    private const int Block = 64 << 10;

    private static readonly SmzCompressionOptions Options = Make.Fast with { BlockSize = Block };

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(17)]
    [InlineData(1000)]
    [InlineData(5000)]
    public void A_long_run_of_any_period_is_one_copy(int period)
    {
        const int Length = 3 << 20;
        byte[] unit = Samples.Noise(period);
        byte[] packed = Inspect.RoundTrip([.. Enumerable.Range(0, Length).Select(i => unit[i % period])], Make.Fast);

        Assert.Equal([new(Step.Copy, Length - period, period)], Inspect.Copies(packed));
    }

    [Fact]
    public void Nearly_all_repeats_of_a_few_hundred_bytes_are_found_across_blocks()
    {
        (byte[] old, byte[] fresh) = (Samples.Noise(4 * Block), Samples.Noise(Block, 2));
        ulong seed = 3;
        for (int i = 0; i < 100; i++)
        {
            Array.Copy(old, Samples.Next(ref seed, old.Length - 400), fresh, i * 600, 400);
        }

        Assert.InRange(Inspect.Copies(Inspect.RoundTrip([.. old, .. fresh], Options)).Count(copy => copy.Length >= 400), 90, 100);
    }

    [Fact]
    public void A_short_repeat_that_the_model_can_reach_is_left_to_it()
    {
        byte[] text = Samples.Text(2000);

        Assert.Empty(Inspect.Copies(Inspect.RoundTrip([.. text, .. Samples.Text(5000, 2), .. text], Options)));
    }

    [Fact]
    public void So_is_a_short_repeat_of_a_copy_of_what_it_has_read()
    {
        byte[] text = Samples.Text(6000);
        byte[] content = [.. text, .. Samples.Text(500, 2), .. text, .. Samples.Text(500, 3), .. text[1000..3000]];

        Assert.Single(Inspect.Copies(Inspect.RoundTrip(content, Options)));
    }

    [Fact]
    public void So_are_the_blank_parts_of_a_drawing()
    {
        byte[] drawing = [.. Samples.Noise(30).SelectMany(ink => (byte[])[ink, .. new byte[5000 + (ink * 20)]])];

        Assert.Empty(Inspect.Copies(Inspect.RoundTrip(drawing, Make.Fast)));
    }

    [Fact]
    public void A_block_is_filled_by_novel_bytes_also_through_a_pipe()
    {
        byte[] noise = Samples.Noise(3 * Block / 2);
        byte[] content = [.. Enumerable.Range(0, 10).SelectMany(version => Archives.Edited(noise, version))];
        using MemoryStream packed = new();
        SmzCodec.Compress(new Trickle(content, 999), packed, Options);

        Assert.Equal(Inspect.RoundTrip(content, Options), packed.ToArray());
        Assert.Equal(2, SmzCodec.List(new MemoryStream(packed.ToArray())).Blocks);
        Assert.InRange(packed.Length, noise.Length, noise.Length * 1.15);
    }

    [Theory]
    [InlineData(300_000, 0, true)]
    [InlineData(300_000, 1, false)]
    [InlineData(2 << 20, 0, true)]
    [InlineData(2 << 20, 1, false)]
    public void A_repeat_is_found_up_to_the_windows_edge_and_no_further(int window, int beyond, bool isFound)
    {
        byte[] noise = Samples.Noise(window + beyond);
        byte[] packed = Inspect.RoundTrip([.. noise, .. noise, .. noise], Options with { Window = window });

        Assert.Equal(isFound ? 2 * window : 0, Inspect.Copies(packed).Sum(copy => copy.Length), tolerance: 1000.0);
    }

    [Fact]
    public void Without_a_window_no_copy_leaves_its_block()
    {
        byte[] noise = Samples.Noise(20_000);
        byte[] content = [.. Enumerable.Range(0, 8).SelectMany(i => (byte[])[.. noise, .. Samples.Noise(20_000, (ulong)i + 2)])];
        List<Placed> chunks = Inspect.Chunks(Inspect.RoundTrip(content, Options with { Window = 0 }));

        Assert.Contains(chunks, chunk => chunk.Plan.HasCopies);
        Assert.All(chunks.GroupBy(chunk => chunk.BlockNumber), block => Assert.All(
            block.SelectMany(chunk => chunk.Steps).Where(entry => entry.Step.Source == Step.Copy),
            entry => Assert.True(entry.Plain - entry.Step.Argument >= block.First().ContentOffset)));
    }

    [Fact]
    public void A_repeat_is_found_across_flushes_but_never_across_frames()
    {
        byte[] noise = Samples.Noise(20_000);
        byte[] flushed = Make.Flushed(Options, noise, noise);
        byte[] reaching = Craft.Frame([new(Step.Copy, 10, 10)], header: Craft.Header with { Window = 1 << 20 });
        byte[] spliced = [.. SmzCodec.Compress(noise), .. reaching];

        Assert.InRange(flushed.Length, 20_000, 20_060);
        Assert.Equal([.. noise, .. noise], SmzCodec.Decompress(flushed));
        Assert.Equal(noise, Inspect.Failure(spliced).Written);
    }

    [Theory]
    [InlineData(1, int.MaxValue)]
    [InlineData(3, 777)]
    public void An_archive_that_goes_through_every_stage_is_the_same_for_any_threads_and_reads(int threads, int readSize)
    {
        using MemoryStream packed = new();
        SmzCodec.Compress(new Trickle(Archives.Versions, readSize), packed, Archives.Options with { Threads = threads });
        List<Placed> chunks = Inspect.Chunks(packed.ToArray());

        Assert.Equal(Archives.PackedVersions, packed.ToArray());
        Assert.Equal(Archives.Versions, SmzCodec.Decompress(packed.ToArray(), new() { Threads = threads }));
        Assert.Contains(chunks, chunk => chunk.Header.Parcel is not null && chunk.Plan.HasCopies && chunk.BlockNumber > 0);
    }
}
