using static Smz.Codec.Tests.Inspect;

namespace Smz.Codec.Tests;

public class RecoveryTests
{
    private const int Size = 4200;
    private const int Block = 64 * Size;

    // Each block is a few words and a run, so that every byte of the whole file can be damaged in turn.
    private static readonly byte[] Content = [.. Enumerable.Range(1, 4).SelectMany(
        seed => Samples.Text(40, (ulong)seed).Concat(Enumerable.Repeat((byte)seed, Block - 40)))];

    private static readonly byte[] Packed = Make.Flushed(Make.Fast with { BlockSize = Size }, Content.Chunk(Block));

    [Fact]
    public void Whole_input_loses_nothing()
    {
        (byte[] written, IReadOnlyList<SmzLoss> losses) = Recover(new MemoryStream(Packed));

        Assert.Equal(Content, written);
        Assert.Empty(losses);
    }

    [Theory]
    [InlineData(0x01, 1, 1)]
    [InlineData(0xFF, 1, 3)]
    [InlineData(0x80, 2, 11)]
    public void Damage_to_any_byte_loses_at_most_the_rest_of_its_block_and_says_which_bytes(int mask, int threads, int step)
    {
        List<Placed> chunks = Chunks(Packed);
        for (int offset = 0; offset < Packed.Length; offset += step)
        {
            (byte[] written, IReadOnlyList<SmzLoss> losses) = Recover(new MemoryStream(Make.Flip(Packed, offset, mask)), threads);
            Placed struck = chunks.First(chunk => chunk.End > offset);
            SmzLoss loss = losses[0];
            int end = loss.Length is { } length ? (int)(loss.Offset + length) : Content.Length;

            Assert.Equal(struck.ContentOffset, loss.Offset);
            Assert.InRange(end, loss.Offset, (struck.BlockNumber + 1) * Block);
            Assert.All(losses.Skip(1), later => Assert.Equal(0, later.Length));
            Assert.Equal([.. Content[..struck.ContentOffset], .. Content[end..]], written);
        }
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(1, true)]
    public void Damage_loses_the_rest_of_its_block_and_the_copies_of_those_bytes_and_no_more(int threads, bool inPlan)
    {
        const int Part = 16 << 10;
        byte[][] parts = [.. Samples.Noise(6 * Part).Chunk(Part)];
        byte[] content = [.. ((int[])[0, 1, 2, 3, 4, 5, 2, 3, 4, 1, 3, 3, 0]).SelectMany(number => parts[number])];
        byte[] packed = Make.Flushed(
            Make.Fast with { BlockSize = 2 * Part }, [.. content[..(6 * Part)].Chunk(Part), content[(6 * Part)..]]);
        Placed struck = inPlan ? Chunks(packed)[^1] : Chunks(packed)[3];
        (byte[] written, IReadOnlyList<SmzLoss> losses) = Recover(new MemoryStream(Make.Flip(packed, struck.End - 1)), threads);

        (long, long?)[] expected = inPlan ? [(6 * Part, null)] : [(3 * Part, Part), (7 * Part, Part), (10 * Part, 2 * Part)];
        Assert.Equal(expected, losses.Select(loss => (loss.Offset, loss.Length)));
        Assert.Equal(
            content.Where((_, i) => !losses.Any(loss => i >= loss.Offset && !(i >= loss.Offset + loss.Length))), written);
    }

    [Fact]
    public void Whatever_is_damaged_in_an_archive_with_copies_and_parcels_what_is_written_is_right()
    {
        byte[] content = Archives.Versions;
        byte[] packed = Archives.PackedVersions;
        ulong seed = 1;
        for (int round = 0; round < 12; round++)
        {
            (byte[] written, IReadOnlyList<SmzLoss> losses) =
                Recover(new MemoryStream(Make.Flip(packed, Samples.Next(ref seed, packed.Length), 0x10)), 1 + (round % 2));
            List<byte> expected = [.. content];
            foreach (SmzLoss loss in losses.Reverse())
            {
                expected.RemoveRange((int)loss.Offset, (int)(loss.Length ?? expected.Count - loss.Offset));
            }

            Assert.NotEmpty(losses);
            Assert.Equal([.. expected], written);
        }
    }

    [Fact]
    public void A_frame_whose_start_is_lost_never_copies_from_the_frame_before()
    {
        const int Part = 16 << 10;
        (byte[] other, byte[] lost, byte[] kept) = (Samples.Noise(Part / 2, 7), Samples.Noise(Part), Samples.Noise(500, 2));
        byte[] first = SmzCodec.Compress(other, Make.Fast);
        byte[] second =
            SmzCodec.Compress([.. lost, .. kept, .. lost[..3000], .. lost[^900..]], Make.Fast with { BlockSize = Part });
        (byte[] written, IReadOnlyList<SmzLoss> losses) = Recover(new MemoryStream([.. first, .. Make.Flip(second, 3)]));

        Assert.Equal([.. other, .. kept], written);
        Assert.Equal([(Part / 2, Part), ((Part / 2) + Part + 500, 3900)], losses.Select(loss => (loss.Offset, loss.Length)));
    }

    [Fact]
    public void A_file_of_format_1_is_recovered()
    {
        byte[] text = Samples.Text(3000);
        byte[] packed = FirstFormat.Write(text, Make.RecipeNumbered(0), blockSize: 1000);
        (byte[] written, IReadOnlyList<SmzLoss> losses) = Recover(new MemoryStream(Make.Flip(packed, packed.Length / 2)));

        Assert.Equal([.. text[..1000], .. text[2000..]], written);
        Assert.Equal([(1000, 1000)], losses.Select(loss => (loss.Offset, loss.Length)));
    }

    [Fact]
    public void Bytes_cut_from_the_middle_and_the_end_are_two_losses_also_from_a_pipe()
    {
        List<Placed> chunks = Chunks(Packed);
        int cut = chunks.First(chunk => chunk.BlockNumber == 1).Offset + 10;
        int end = chunks.First(chunk => chunk.BlockNumber == 3).Offset + 10;
        (byte[] written, IReadOnlyList<SmzLoss> losses) = Recover(new Trickle([.. Packed[..cut], .. Packed[(cut + 9)..end]], 50));

        Assert.Equal([.. Content[..Block], .. Content[(2 * Block)..(3 * Block)]], written);
        Assert.Equal([(Block, Block), (3 * Block, null)], losses.Select(loss => (loss.Offset, loss.Length)));
        Assert.Equal((cut - 10, SmzErrorKind.Truncated), (losses[0].CompressedOffset, losses[1].Error.Kind));
    }

    [Fact]
    public void The_last_progress_counts_all_that_was_read_and_written_also_when_the_end_is_lost()
    {
        SmzProgress last = default;
        using MemoryStream damaged = new(Make.Flip(Packed, Packed.Length - 1));
        using MemoryStream written = new();
        SmzCodec.Recover(damaged, written, new() { Threads = 2 }, new Watcher(progress => last = progress));

        Assert.Equal(new(damaged.Length, written.Length), last);
    }

    [Fact]
    public void A_frame_after_a_truncated_one_or_after_garbage_is_found()
    {
        byte[] text = Samples.Text(300);
        byte[] frame = SmzCodec.Compress(text, Make.Fast);
        (byte[] written, IReadOnlyList<SmzLoss> losses) = Recover(
            new MemoryStream([.. Samples.Noise(40_000), .. frame, .. frame[..50], .. frame]));

        Assert.Equal([.. text, .. text], written);
        Assert.Equal([40_000, 40_000 + frame.Length + 50], losses.Select(loss => loss.CompressedOffset + loss.CompressedLength));
    }

    [Fact]
    public void A_damaged_length_that_lands_on_a_later_frame_does_not_hide_the_one_between()
    {
        byte[] text = Samples.Text(40);
        byte[] frame = SmzCodec.Compress([.. text, .. text], Make.Fast);
        byte[] damaged = [.. SmzCodec.Compress(new byte[200], Make.Fast), .. frame, .. frame];
        damaged[Chunks(damaged)[0].Offset + 2] += (byte)frame.Length;

        Assert.Equal([.. text, .. text, .. text, .. text], Recover(new MemoryStream(damaged)).Written);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 1000)]
    [InlineData(1, 0)]
    [InlineData(1, 1000)]
    public void A_file_stored_inside_a_damaged_block_is_not_taken_for_content(int block, int offsetInChunk)
    {
        byte[] inner = SmzCodec.Compress(Samples.Text(3000), Make.Fast);
        const int Half = 66_000;
        byte[] content = Samples.Noise(2 * Half);
        inner.CopyTo(content, (block * Half) + 5000);
        byte[] packed = SmzCodec.Compress(content, Make.Fast with { BlockSize = Half });
        Assert.True(packed.AsSpan().IndexOf(inner) > 0);

        byte[] damaged = Make.Flip(packed, Chunks(packed)[block].Offset + offsetInChunk, 0x10);
        Assert.Equal(block == 0 ? content[Half..] : content[..Half], Recover(new MemoryStream(damaged)).Written);
    }

    [Fact]
    public void Foreign_input_a_missing_dictionary_and_too_much_output_are_errors_and_not_losses()
    {
        using SmzDictionary dictionary = new("a sample"u8);
        byte[] needsOne = SmzCodec.Compress("text"u8, Make.Fast with { Dictionary = dictionary });

        Assert.Equal(SmzErrorKind.NotSmz, KindOf(Samples.Text(100), new()));
        Assert.Equal(SmzErrorKind.MissingDictionary, KindOf(needsOne, new()));
        Assert.Equal(
            SmzErrorKind.OutputLimit, KindOf(Make.Flip(Packed, Packed.Length / 2), new() { MaxOutput = (3 * Block) - 1 }));

        static SmzErrorKind? KindOf(byte[] input, SmzDecompressionOptions options) =>
            SmzError.From(Record.Exception(() => SmzCodec.Recover(new MemoryStream(input), Stream.Null, options)))?.Kind;
    }

}
