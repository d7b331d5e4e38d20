using System.Text.RegularExpressions;
using Smz.Cli.Tests.Harness;
using Smz.Codec;

namespace Smz.Cli.Tests.Jobs;

public sealed class DamageTests : ProgramTest
{
    private const int BlockSize = 4096;

    [Fact]
    public void Every_truncation_and_every_flipped_bit_is_reported_with_an_offset()
    {
        byte[] whole = Pack(Text[..100]);
        List<byte[]> damaged = [.. Enumerable.Range(0, whole.Length).Select(length => whole[..length])];
        damaged.AddRange(Enumerable.Range(0, 8 * whole.Length).Select(bit => Flip(whole, bit)));
        foreach ((int i, byte[] file) in damaged.Index())
        {
            Write($"{i:0000}.smz", file);
        }

        string before = Files;
        Result result = Run("smz -d *.smz");
        string[] messages = result.Errors.TrimEnd().Split('\n');
        Assert.Equal((1, damaged.Count, before), (result.Code, messages.Length, Files));
        Assert.All(messages, (message, i) => Assert.Matches($@"^smz: {i:0000}\.smz: .*offset \d+", message));
    }

    [Fact]
    public void No_wrong_byte_is_written_before_damage_is_reported()
    {
        byte[] text = Samples.Text(5 * BlockSize);
        byte[] whole = Pack(text, BlockSize);
        Write("a.smz", Flip(whole, 4 * whole.Length));
        Assert.Equal(text[..(2 * BlockSize)], Run("smz -dc a.smz").Fails("offset").Output);
        Run("smz -t a.smz").Fails("offset");
    }

    [Theory]
    [InlineData("1F8B0800000000000003", "gzip")]
    [InlineData("FD377A585A000004E6D6", "xz")]
    [InlineData("28B52FFD045811000078", "zstd")]
    [InlineData("504B03040A0000000000", "zip")]
    [InlineData("68656C6C6F20776F726C", "not in smz format")]
    public void Foreign_input_is_named(string start, string message)
    {
        Write("a.smz", Convert.FromHexString(start));
        Run("smz -df a.smz").Fails(message);
        Run("mv a.smz a.other; smz -d a.other").Warns(message);
        Assert.Equal("a.other", Files);
    }

    [Fact]
    public void Trailing_garbage_is_a_warning_and_the_source_stays()
    {
        byte[] frame = Pack(Text);
        Write("a.smz", [.. frame, .. "garbage"u8]);
        Run("smz -d a.smz").Warns($"a.smz: trailing garbage at offset {frame.Length} ignored");
        Assert.Equal("a a.smz", Files);
        Assert.Equal(Text, Read("a"));
        Run("smz -tq a.smz").IsSilent(2);
        Run("smz -l a.smz").Warns("trailing garbage");
    }

    [Fact]
    public void Recover_writes_the_whole_blocks_and_lists_the_range_that_is_lost()
    {
        byte[] text = Samples.Text(5 * BlockSize);
        byte[] whole = Pack(text, BlockSize);
        Write("a.smz", Flip(whole, 4 * whole.Length));
        Run("smz -q --recover a.smz").Warns($"a.smz: lost bytes {2 * BlockSize}-{(3 * BlockSize) - 1} of the original");
        Assert.Equal("a a.smz", Files);
        Assert.Equal([.. text[..(2 * BlockSize)], .. text[(3 * BlockSize)..]], Read("a"));
    }

    [Fact]
    public void Recover_lists_the_copies_of_what_is_lost_too()
    {
        byte[] noise = Samples.Noise(4 * BlockSize);
        byte[] content = [.. noise, .. Text, .. noise, .. OtherText];
        Write("a.smz", Flip(Pack(content, BlockSize), 8 * (BlockSize + 1000)));
        Result result = Run("smz --recover -c a.smz");
        (int First, int Last)[] lost = [.. Regex.Matches(result.Errors, @"lost bytes (\d+)-(\d+) of the original")
            .Select(match => (int.Parse(match.Groups[1].Value, null), int.Parse(match.Groups[2].Value, null)))];
        int again = noise.Length + Text.Length;
        Assert.Equal([(BlockSize, (2 * BlockSize) - 1), (again + BlockSize, again + (2 * BlockSize) - 1)], lost);
        Assert.Equal(content.Where((_, i) => !lost.Any(range => i >= range.First && i <= range.Last)), result.Output);
        Assert.Equal(2, result.Code);
    }

    [Fact]
    public void Zeros_after_the_last_frame_are_padding()
    {
        Write("a.smz", [.. Pack(Text), .. new byte[10240]]);
        Run("smz -t a.smz; smz -l a.smz; smz -d a.smz").Succeeds();
        Assert.Equal("a", Files);
        Assert.Equal(Text, Read("a"));
    }

    [Fact]
    public void A_limit_is_held_against_the_memory_that_is_taken_and_not_against_the_collectors_heap()
    {
        Write("a", Samples.Text(600_000));
        Run("smz a; DOTNET_GCHeapHardLimit=C800000 smz -t a.smz; smz -t --memlimit 128M a.smz").Succeeds();
        Assert.InRange(SmzCodec.List(new MemoryStream(Read("a.smz"))).MemoryNeeded, 0xC800000, long.MaxValue);
    }

    [Fact]
    public void So_it_is_for_a_file_of_the_first_format_that_was_flushed()
    {
        Write("a.smz", File.ReadAllBytes(Path.Combine(Repository.Root, "tests/Codec.Tests/Golden/files/good-flushes.smz")));
        Run("smz -t --memlimit 24M a.smz").Succeeds();
        Assert.InRange(SmzCodec.List(new MemoryStream(Read("a.smz"))).MemoryNeeded, 25 << 20, long.MaxValue);
    }

    [Fact]
    public void Recover_is_silent_on_a_whole_file_and_fails_on_a_hopeless_one()
    {
        Write("a.smz", Pack(Text));
        Assert.Equal(Text, Run("cat a.smz | smz --recover").Succeeds().Output);
        Write("a.smz", Pack(Text)[..20]);
        Assert.Equal(1, Run("smz --recover a.smz").Code);
        Assert.Equal("a.smz", Files);
    }

    [Fact]
    public void A_file_that_needs_too_much_memory_is_refused_and_says_how_much()
    {
        Write("a.smz", Pack(Samples.Text(200_000)));
        Result refused = Run("smz -d --memlimit 100K a.smz").Fails("(raise it with --memlimit)");
        Assert.Equal("a.smz", Files);
        Run($"smz -d --memlimit '{Regex.Match(refused.Errors, @"needs up to ([\d.]+ \w+)").Groups[1].Value}' a.smz").Succeeds();
    }

    [Fact]
    public void Max_output_stops_a_bomb()
    {
        const int Length = 4 << 20;
        Write("a.smz", Pack(new byte[Length]));
        Run("smz -d --max-output 1M a.smz").Fails("(raise it with --max-output)");
        Assert.Equal("a.smz", Files);
        Assert.InRange(Run("smz -dc --max-output 1M a.smz").Fails("--max-output").Output.Length, 0, 1 << 20);
        Run($"smz -t --max-output {Length} a.smz").Succeeds();
    }

    private static byte[] Flip(byte[] bytes, int bit)
    {
        byte[] flipped = [.. bytes];
        flipped[bit / 8] ^= (byte)(1 << (bit % 8));
        return flipped;
    }
}
