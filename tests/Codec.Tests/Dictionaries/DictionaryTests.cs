using System.Text;
using Smz.Models;

namespace Smz.Codec.Tests;

public class DictionaryTests
{
    private static readonly byte[] Sample = Samples.Text(30_000);
    private static readonly byte[] Message = Samples.Text(500, 2);

    [Fact]
    public void A_dictionary_shrinks_a_message_and_may_come_from_a_pipe()
    {
        using SmzDictionary given = new(Sample);
        using SmzDictionary piped = SmzDictionary.Load(new Trickle(Sample, 999));
        byte[] packed = SmzCodec.Compress(Message, new() { Dictionary = given });

        Assert.True(packed.Length < SmzCodec.Compress(Message).Length * 0.9);
        Assert.Equal(Message, SmzCodec.Decompress(packed, new() { Dictionary = piped }));
    }

    [Fact]
    public void A_missing_or_wrong_dictionary_is_named_and_an_unneeded_one_is_ignored()
    {
        using SmzDictionary right = new("one sample"u8);
        using SmzDictionary wrong = new("another"u8);
        byte[] packed = SmzCodec.Compress(Message, Make.Fast with { Dictionary = right });

        Assert.Equal(SmzErrorKind.MissingDictionary, Inspect.Failure(packed).Error.Kind);
        Assert.Equal(SmzErrorKind.WrongDictionary, Inspect.Failure(packed, new() { Dictionary = wrong }).Error.Kind);
        Assert.Equal(Message, SmzCodec.Decompress(SmzCodec.Compress(Message, Make.Fast), new() { Dictionary = wrong }));
    }

    [Fact]
    public void A_wrong_dictionary_with_the_same_id_is_suspected_and_gives_no_output()
    {
        using SmzDictionary right = new("one sample"u8);
        using SmzDictionary twin = Enumerable.Range(0, int.MaxValue)
            .Select(number => new SmzDictionary(BitConverter.GetBytes(number)))
            .First(candidate => candidate.Id == right.Id);
        byte[] packed = SmzCodec.Compress(Message, Make.Fast with { Dictionary = right });
        (SmzError error, byte[] written) = Inspect.Failure(packed, new() { Dictionary = twin });

        Assert.StartsWith("corrupt, or wrong dictionary", error.Message, StringComparison.Ordinal);
        Assert.Empty(written);
    }

    [Fact]
    public void A_shared_dictionary_gives_the_same_frames_whatever_it_was_used_for_before_and_on_any_thread()
    {
        using SmzDictionary dictionary = new(Sample.AsSpan(0, 5000));
        SmzCompressionOptions options = new() { Dictionary = dictionary };
        byte[] first = SmzCodec.Compress(Message, options);
        Inspect.Failure(Make.Flip(first, 50), new() { Dictionary = dictionary });

        Parallel.For(0, 24, new() { MaxDegreeOfParallelism = 4 }, i =>
        {
            Inspect.RoundTrip(Samples.Text(i * 50, (ulong)i), options);
            Assert.Equal(first, SmzCodec.Compress(Message, options));
        });
    }

    [Fact]
    public void One_dictionary_serves_every_recipe_and_every_block()
    {
        using SmzDictionary dictionary = new(Make.Code(500));
        foreach (int id in Enumerable.Range(0, Recipe.Count).Where(id => Make.RecipeNumbered(id).Layout is null))
        {
            Inspect.RoundTrip(Make.Code(300), Make.With(Make.RecipeNumbered(id)) with { Dictionary = dictionary });
        }

        Inspect.RoundTrip(Samples.Text(60_000), Make.SmallBlocks with { Dictionary = dictionary, Threads = 3 });
    }

    [Fact]
    public void A_disposed_dictionary_lets_a_block_finish_and_then_throws()
    {
        SmzDictionary dictionary = new(Sample.AsSpan(0, 1000));
        SmzCompressionOptions options = Make.Fast with { Dictionary = dictionary };
        byte[] expected = Make.Flushed(options, Message, Message);
        using MemoryStream packed = new();
        using (SmzStream stream = new(packed, options))
        {
            stream.Write(Message);
            stream.Flush();
            dictionary.Dispose();
            stream.Write(Message);
        }

        Assert.Equal(expected, packed.ToArray());
        Assert.Throws<ObjectDisposedException>(() => SmzCodec.Compress(Message, options));
        Assert.Throws<ObjectDisposedException>(() => SmzCodec.Decompress(expected, new() { Dictionary = dictionary }));
    }

    [Fact]
    public void Training_picks_each_common_kind_of_sample_and_leaves_the_odd_ones()
    {
        string[] kinds =
            ["the order was accepted and will be sent to customer", "PAYMENT DECLINED BY THE ISSUING BANK FOR ACCOUNT NO."];
        IEnumerable<byte[]> odd = Enumerable.Range(1, 50).Select(seed => Samples.Noise(56, (ulong)seed));
        IEnumerable<byte[]> common = Enumerable.Range(100, 100).Select(i => Encoding.ASCII.GetBytes($"{kinds[i / 170]} {i}\n"));
        string trained =
            Encoding.Latin1.GetString(SmzDictionary.Train(odd.Concat(common).Select(bytes => (ReadOnlyMemory<byte>)bytes), 230));

        Assert.Equal(230, trained.Length);
        Assert.All(kinds, kind => Assert.Contains(kind, trained));
        Assert.True(Ascii.IsValid(trained));
    }

    [Fact]
    public void Training_within_a_limit_sees_all_of_a_longer_stream_in_one_reused_buffer()
    {
        const int Limit = 9 << 20, Parts = 12;
        byte[] buffer = new byte[1 << 20];
        IEnumerable<ReadOnlyMemory<byte>> parts = Enumerable.Range(0, Parts).Select(part =>
        {
            Array.Fill(buffer, (byte)('a' + part));
            return (ReadOnlyMemory<byte>)buffer;
        });

        long before = GC.GetAllocatedBytesForCurrentThread();
        byte[] trained = SmzDictionary.TrainWithin(parts, Parts * 2048, Limit);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, Limit + (Limit / 16));
        Assert.Equal((Parts * 2048, Parts), (trained.Length, trained.Distinct().Count()));
        Assert.Throws<ArgumentOutOfRangeException>(() => SmzDictionary.TrainWithin(parts, 1 << 20, Limit));
    }

    [Fact]
    public void Training_keeps_everything_that_fits_and_cuts_a_long_sample()
    {
        Assert.Equal([.. Message, .. Sample], SmzDictionary.Train([Message, Array.Empty<byte>(), Sample], 1 << 20));
        Assert.Equal(5000, SmzDictionary.Train([Sample], 5000).Length);
        Assert.Empty(SmzDictionary.Train([], 100));
    }
}
