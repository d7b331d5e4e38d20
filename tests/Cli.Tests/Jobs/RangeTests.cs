using Smz.Cli.Tests.Harness;

namespace Smz.Cli.Tests.Jobs;

public sealed class RangeTests : ProgramTest
{
    private const int BlockSize = 4096;
    private static readonly byte[] First = Samples.Text(5 * BlockSize), Content = [.. First, .. OtherText];

    public RangeTests() => Write("a.smz", [.. Pack(First, BlockSize), .. Pack(OtherText)]);

    [Theory]
    [InlineData("7K:5000", 7168, 5000)]
    [InlineData("20000:1K", 20000, 1024)]
    [InlineData("22000:1G", 22000, 480)]
    [InlineData("21K:", 21504, 976)]
    [InlineData("1T:1", 0, 0)]
    public void A_file_and_a_pipe_give_the_same_part_clamped_at_the_end(string range, int start, int length)
    {
        byte[] part = Content[start..(start + length)];
        Result result = Run($"smz -dc --range {range} a.smz; cat a.smz | smz -d --range {range}").Succeeds();
        Assert.Equal([.. part, .. part], result.Output);
    }

    [Fact]
    public void Only_the_blocks_that_are_needed_are_decoded()
    {
        byte[] damaged = Read("a.smz");
        damaged[500] ^= 1;
        Write("a.smz", damaged);
        Assert.Equal(First[16384..16484], Run("smz -dc --range 16K:100 a.smz").Succeeds().Output);
        Assert.Empty(Run("smz -dc --range 0:100 a.smz").Fails("corrupt").Output);
    }

    [Fact]
    public void A_pipe_is_read_no_further_than_the_range() => Assert.Equal(
        Content[..10],
        Run($"{{ while cat a.smz; do :; done || true; }} | smz -d --range {Content.Length}:10").Succeeds().Output);

    [Fact]
    public void The_source_stays_and_with_f_plain_input_gives_its_part_too()
    {
        Run("smz -d --rm --verify --range 100:50 -o part a.smz").Succeeds();
        Assert.Equal("a.smz part", Files);
        Assert.Equal([.. First[110..115], .. First[10..15]], Run("smz -dcf --range 10:5 part a.smz").Succeeds().Output);
        Run("smz -dc --range 10:5 part").Fails("not in smz format");
    }
}
