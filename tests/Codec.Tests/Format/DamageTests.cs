namespace Smz.Codec.Tests;

public sealed class DamageTests : IDisposable
{
    private static readonly SmzErrorKind[] NeverForDamage =
        [SmzErrorKind.NotSmz, SmzErrorKind.TrailingData, SmzErrorKind.MissingDictionary, SmzErrorKind.MemoryLimit];

    private readonly SmzDictionary _dictionary = new("a dictionary"u8);
    private readonly byte[] _content;
    private readonly byte[] _packed;
    private readonly int _firstFrame;

    /// <summary>Two short frames that hold every structure of the format between them.</summary>
    public DamageTests()
    {
        byte[] runs = [.. Enumerable.Repeat(Samples.Text(7, 2), 64 * 700).SelectMany(unit => unit)];
        byte[][] first = [runs, new byte[7000], "some words, some words"u8.ToArray()];
        byte[][] second = [Samples.Text(30), Samples.Noise(9), []];
        byte[] frame = Make.Flushed(Make.Fast with { BlockSize = 4500 }, first);
        _packed = [.. frame, .. Make.Flushed(Make.Fast with { Dictionary = _dictionary, MemoryLimit = 32 << 20 }, second)];
        _content = [.. first.Concat(second).SelectMany(piece => piece)];
        _firstFrame = frame.Length;
    }

    private SmzDecompressionOptions Lenient => new() { Dictionary = _dictionary, AllowTrailingData = true, MaxOutput = 400_000 };

    public void Dispose() => _dictionary.Dispose();

    [Fact]
    public void The_sample_holds_every_kind_of_chunk()
    {
        Assert.Equal(
            Enum.GetValues<ChunkKind>().Except([ChunkKind.Copy]),
            Inspect.Chunks(_packed).Select(chunk => chunk.Header.Kind).Distinct().Order());
        Assert.Equal(3, SmzCodec.List(new MemoryStream(_packed)).Blocks);
        Assert.Equal(_content, SmzCodec.Decompress(_packed, Lenient));
    }

    [Fact]
    public void Truncation_at_any_byte_is_reported_after_all_the_whole_chunks()
    {
        List<Placed> chunks = Inspect.Chunks(_packed);
        foreach (int length in Enumerable.Range(0, _packed.Length).Where(length => length != _firstFrame))
        {
            (SmzError error, byte[] written) = Inspect.Failure(_packed[..length], Lenient);

            Assert.Equal((SmzErrorKind.Truncated, length), (error.Kind, error.Offset));
            Assert.Equal(_content[..chunks.First(chunk => chunk.End > length).ContentOffset], written);
            Assert.Throws<InvalidDataException>(() => SmzCodec.List(new MemoryStream(_packed[..length])));
        }
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 13)]
    public void Every_flipped_bit_is_reported_with_its_offset_and_no_wrong_byte_is_written(int threads, int step)
    {
        List<Placed> chunks = Inspect.Chunks(_packed);
        for (int bit = 0; bit < _packed.Length * 8; bit += step)
        {
            (SmzError error, byte[] written) = Inspect.Failure(
                Make.Flip(_packed, bit / 8, 1 << (bit % 8)), Lenient with { Threads = threads });
            Placed struck = chunks.First(chunk => chunk.End > bit / 8);
            int lastGood = chunks.LastOrDefault(chunk => chunk.End <= bit / 8)?.End ?? 0;

            Assert.Equal(_content[..struck.ContentOffset], written);
            Assert.Contains($"offset {error.Offset}", error.Message);
            Assert.InRange(error.Offset, lastGood, error.Kind == SmzErrorKind.Truncated ? _packed.Length : struck.Offset);
            Assert.DoesNotContain(error.Kind, NeverForDamage);
            Assert.DoesNotContain("made by a newer smz:", error.Message);
        }
    }

    [Fact]
    public void Chunks_and_blocks_that_are_dropped_swapped_or_borrowed_are_reported()
    {
        SmzCompressionOptions options = Make.Fast with { BlockSize = 40_000 };
        byte[][] pieces = [.. Samples.Noise(120_000).Chunk(20_000)];
        byte[] packed = Make.Flushed(options, pieces);
        byte[] other = Make.Flushed(options, pieces.Reverse());
        int[] ends = [.. Inspect.Chunks(packed).Select(chunk => chunk.End)];

        byte[][] spliced =
        [
            [.. packed[..ends[0]], .. packed[ends[1]..]],
            [.. packed[..ends[1]], .. packed[ends[3]..]],
            [.. packed[..ends[0]], .. other[ends[0]..ends[1]], .. packed[ends[1]..]],
            [.. packed[..ends[1]], .. other[ends[1]..]],
            [.. packed[..ends[2]], .. packed[ends[4]..]],
        ];
        Assert.All(spliced, bytes => Assert.Equal(SmzErrorKind.Corrupt, Inspect.Failure(bytes).Error.Kind));
    }
}
