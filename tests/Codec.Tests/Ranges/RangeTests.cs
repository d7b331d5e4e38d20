using CsCheck;

namespace Smz.Codec.Tests;

public class RangeTests
{
    private static readonly byte[] Text = Samples.Text(12 * Make.SmallBlock);

    [Fact]
    public void Any_range_of_joined_frames_of_both_formats_is_the_content()
    {
        byte[] old = Text[..9000];
        byte[] content = [.. old, .. Archives.Versions, .. old[..50], .. Archives.Versions];
        byte[] packed =
        [
            .. FirstFormat.Write(old, Make.RecipeNumbered(2), blockSize: 4000),
            .. Archives.PackedVersions, .. SmzCodec.Compress([]),
            .. SmzCodec.Compress(old.AsSpan(0, 50), Make.Fast), .. Archives.PackedVersions, 0, 0, 0,
        ];
        using Stream kept = SmzCodec.OpenRead(new MemoryStream(packed));
        Gen.Select(Gen.Int[0, content.Length + 1000], Gen.Int[0, 30_000], Gen.Int[0, 4]).Holds(40, (start, length, reopens) =>
        {
            using Stream fresh = SmzCodec.OpenRead(new MemoryStream(packed));
            Assert.Equal(content.Skip(start).Take(length).ToArray(), Read(reopens == 0 ? fresh : kept, start, length));
        });

        Assert.Equal(content.Length, kept.Length);
        Assert.Equal(content, Read(kept, 0, content.Length + 1));
    }

    [Fact]
    public void Golden_files_of_both_formats_can_be_read_from_its_middle()
    {
        using SmzDictionary dictionary = Catalogue.OpenDictionary();
        SmzDecompressionOptions options = new() { Dictionary = dictionary };
        foreach (byte[] packed in GoldenFolder.All("good-*.smz").Where(IsDistinct))
        {
            byte[] content = SmzCodec.Decompress(packed, options);
            using Stream stream = SmzCodec.OpenRead(new MemoryStream(packed), options);
            Assert.Equal(content[(content.Length / 2)..], Read(stream, content.Length / 2, content.Length));
        }

        // The files that differ only in their model are many, and a range is the same to each.
        static bool IsDistinct(byte[] file) => Inspect.Chunks(file) is not [{ Header.Kind: ChunkKind.Coded } only]
            || only.Block.Recipe.Id < FirstHeader.Recipes;
    }

    [Fact]
    public void Runs_within_runs_can_be_entered_anywhere()
    {
        byte[] unit = [.. Samples.Noise(300), .. Enumerable.Range(0, 70_000).Select(i => (byte)(i % 7))];
        byte[] content = [.. Enumerable.Repeat(unit, 9).SelectMany(bytes => bytes)];
        using Stream stream = SmzCodec.OpenRead(new MemoryStream(SmzCodec.Compress(content, Make.Fast)));

        Gen.Select(Gen.Int[0, 400_000], Gen.Int[1, 200_000]).Holds(
            cases: 50, (start, length) => Assert.Equal(content[start..(start + length)], Read(stream, start, length)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Only_the_blocks_that_a_range_needs_are_decoded(int version)
    {
        byte[] packed = version == 1
            ? FirstFormat.Write(Text, Make.RecipeNumbered(0), blockSize: Make.SmallBlock)
            : SmzCodec.Compress(Text, Make.SmallBlocks);
        Inspect.Chunks(packed).FindAll(chunk => chunk.BlockNumber is not (5 or 6)).ForEach(chunk => packed[chunk.End - 9] ^= 1);
        using Stream stream = SmzCodec.OpenRead(new MemoryStream(packed));
        int start = 5 * Make.SmallBlock;

        Assert.Throws<InvalidDataException>(() => Read(stream, start - 1, 10));
        Assert.Equal(Text[start..(7 * Make.SmallBlock)], Read(stream, start, 2 * Make.SmallBlock));
    }

    [Fact]
    public void A_copy_is_read_without_decoding_the_block_that_lists_it_or_the_frames_before()
    {
        byte[] first = SmzCodec.Compress(Text, Make.Fast);
        byte[] second = SmzCodec.Compress([.. Text[..(Make.SmallBlock + 500)], .. Text[..3000]], Make.SmallBlocks);
        using Stream stream =
            SmzCodec.OpenRead(new MemoryStream([.. Make.Flip(first, 100), .. Make.Flip(second, second.Length - 9)]));

        Assert.Equal(Text[100..2000], Read(stream, Text.Length + Make.SmallBlock + 600, 1900));
    }

    [Fact]
    public void No_flipped_bit_gives_a_wrong_byte()
    {
        byte[] words = Samples.Text(80);
        byte[] run = [.. Enumerable.Repeat(words[..20], 300).SelectMany(unit => unit)];
        byte[] content = [.. words, .. run, .. words, .. words, .. run];
        byte[] packed =
        [
            .. FirstFormat.Write(words, Make.RecipeNumbered(0)), .. Make.Flushed(Make.Fast, run, words),
            .. SmzCodec.Compress(words, Make.Fast), .. SmzCodec.Compress(run, Make.Fast),
        ];
        int good = 0;
        for (int bit = 0; bit < packed.Length * 8; bit += 3)
        {
            using Stream stream = SmzCodec.OpenRead(new MemoryStream(Make.Flip(packed, bit / 8, 1 << (bit % 8))));
            byte[]? read = null;
            Exception? failure = Record.Exception(() => read = Read(stream, content.Length - 3001, 5000));
            Assert.True(
                failure is InvalidDataException || read.AsSpan().SequenceEqual(content.AsSpan(^3001)), $"bit {bit}: {failure}");
            good += failure is null ? 1 : 0;
        }

        Assert.NotEqual(0, good);
    }

    [Fact]
    public void What_precedes_a_cut_can_be_read_and_what_follows_it_is_an_error()
    {
        byte[] packed = SmzCodec.Compress(Text, Make.SmallBlocks);
        using Stream stream = SmzCodec.OpenRead(new MemoryStream(packed[..(packed.Length / 2)]));

        Assert.Equal(SmzErrorKind.Truncated, SmzError.From(Record.Exception(() => stream.Length))?.Kind);
        Assert.Equal(Text[9000..9100], Read(stream, 9000, 100));
        Assert.Throws<InvalidDataException>(() => Read(stream, Text.Length - 10, 5));
    }

    [Fact]
    public void The_limits_hold()
    {
        using Stream brief = SmzCodec.OpenRead(new MemoryStream(Archives.PackedVersions), new() { MaxOutput = 100 });
        using Stream cramped = SmzCodec.OpenRead(new MemoryStream(Archives.PackedVersions), new() { MemoryLimit = 1 << 20 });

        Assert.Equal(Archives.Versions[90_000..90_100], Read(brief, 90_000, 100));
        Assert.Equal(SmzErrorKind.OutputLimit, SmzError.From(Record.Exception(() => brief.ReadByte()))?.Kind);
        Assert.Equal(SmzErrorKind.MemoryLimit, SmzError.From(Record.Exception(() => cramped.ReadByte()))?.Kind);
    }

    [Fact]
    public void The_output_limit_bounds_the_work_of_following_copies_of_copies()
    {
        byte[] chain = Craft.Frame([new(Step.Stored, 1), .. Enumerable.Repeat(new Step(Step.Copy, 1, 1), 3000)]);
        using Stream free = SmzCodec.OpenRead(new MemoryStream(chain));
        using Stream bound = SmzCodec.OpenRead(new MemoryStream(chain), new() { MaxOutput = 10 });

        Assert.Equal([0], Read(free, 3000, 1));
        Assert.Equal(SmzErrorKind.OutputLimit, SmzError.From(Record.Exception(() => Read(bound, 3000, 1)))?.Kind);
    }

    [Fact]
    public async Task It_keeps_the_contract_of_a_stream_that_can_seek()
    {
        using MemoryStream source = new([1, 2, .. SmzCodec.Compress(Text.AsSpan(0, 100), Make.Fast)]) { Position = 2 };
        Stream stream = SmzCodec.OpenRead(source, leaveOpen: true);

        Assert.Equal((true, true, false), (stream.CanRead, stream.CanSeek, stream.CanWrite));
        Assert.Equal(
            (90, Text[90], 81), (stream.Seek(-10, SeekOrigin.End), stream.ReadByte(), stream.Seek(-10, SeekOrigin.Current)));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => stream.ReadAsync(new byte[5], new(canceled: true)).AsTask());
        Assert.Equal(Text[81..86], await stream.ReadBytesAsync(5));
        Assert.Equal((500, -1, 500), (stream.Seek(500, SeekOrigin.Begin), stream.ReadByte(), stream.Position));
        Assert.Throws<IOException>(() => stream.Seek(-1, SeekOrigin.Begin));
        Assert.Throws<ArgumentOutOfRangeException>(() => stream.Position = -1);
        Assert.Throws<NotSupportedException>(() => stream.WriteByte(0));
        Assert.Throws<ArgumentException>("source", () => SmzCodec.OpenRead(new Trickle([])));

        await stream.DisposeAsync();
        Assert.Equal((false, true), (stream.CanRead, source.CanRead));
        Assert.Throws<ObjectDisposedException>(() => stream.ReadByte());
    }

    private static byte[] Read(Stream stream, long start, int length)
    {
        byte[] bytes = new byte[length];
        stream.Position = start;
        return bytes[..stream.ReadAtLeast(bytes, length, throwOnEndOfStream: false)];
    }
}
