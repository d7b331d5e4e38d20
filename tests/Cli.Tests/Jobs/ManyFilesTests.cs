using Smz.Cli.Arguments;
using Smz.Cli.Files;
using Smz.Cli.Jobs;
using Smz.Cli.Tests.Harness;
using Smz.Codec;

namespace Smz.Cli.Tests.Jobs;

public sealed class ManyFilesTests : ProgramTest
{
    public ManyFilesTests()
    {
        Write("a", Text);
        Write("b", OtherText);
        Write("c", Text);
    }

    [Fact]
    public void One_failure_does_not_stop_the_rest_and_an_error_outranks_a_warning()
    {
        Result result = Run("smz a missing b . c");
        Assert.Equal((1, "a.smz b.smz c.smz"), (result.Code, Files));
        Assert.Matches(@"\Asmz: missing: .*\nsmz: \.: .*\n\z", result.Errors);
    }

    [Fact]
    public void Output_and_messages_keep_the_order_of_the_files()
    {
        byte[][] contents = [.. Enumerable.Range(0, 40).Select(i => Samples.Text(i % 7 == 0 ? 20_000 : 50, (ulong)i))];
        string[] names = [.. contents.Select((_, i) => $"d/{i:00}")];
        Array.ForEach([.. names.Zip(contents)], file => Write(file.First, file.Second));
        Result packed = Run("smz -1 -T4 -cv d/*");
        Assert.Equal(contents.SelectMany(content => content), SmzCodec.Decompress(packed.Output));
        Assert.Equal(names, packed.Errors.TrimEnd().Split('\n').Select(line => line.Split(':')[0]));
        Assert.Equal(contents.SelectMany(content => content), Run("smz -1 -T4 d/*; smz -T4 -dc d/*").Succeeds().Output);
    }

    [Fact]
    public void Output_too_large_to_hold_waits_for_its_turn() =>
        Run("truncate -s 10M a b c; cat a b c >all; smz -1 a b c; smz -T3 -dc a.smz b.smz c.smz | cmp - all").Succeeds();

    [Fact]
    public void The_output_is_the_same_for_any_number_of_threads()
    {
        Write("a", Samples.Text(50_000));
        byte[] alone = Run("smz -1 --block-size 8K -T1 -c a").Succeeds().Output;
        Assert.Equal(alone, Run("cat a | smz -1 --block-size 8K -T3").Succeeds().Output);
        Assert.Equal(7, SmzCodec.List(new MemoryStream(alone)).Blocks);
    }

    [Fact]
    public void A_file_that_is_both_input_and_output_is_handled_in_order()
    {
        Write("a.smz", Pack(Text));
        Write("a.smz.smz", Pack(OtherText));
        Run("smz -T2 -df a.smz a.smz.smz").Succeeds();
        Assert.Equal([.. Text, .. OtherText], [.. Read("a"), .. Read("a.smz")]);
    }

    [Theory]
    [InlineData("-T4 a b c", "3 files on 4")]
    [InlineData("-T4 -d a.smz b.smz", "2 files on 4")]
    [InlineData("-T4 a b big c a.smz.none", "2 files on 4, 1 files on 1, 1 files on 4, 1 files on 1")]
    [InlineData("-T1 a b", "1 files on 1, 1 files on 1")]
    [InlineData("-T4 --memlimit 32M a b", "1 files on 1, 1 files on 1")]
    [InlineData("-T4 -9 --memlimit 1G a b c", "3 files on 4")]
    [InlineData("-T4 a a", "1 files on 1, 1 files on 1")]
    [InlineData("-T4 -f a a.smz", "1 files on 1, 1 files on 1")]
    public void Small_files_run_side_by_side_as_far_as_threads_memory_and_order_allow(string line, string plan)
    {
        Write("a.smz", Pack(Text));
        Write("b.smz", Pack(Text));
        Resize("big", 100 << 20);
        Settings settings = CommandLine.Parse(["--memlimit=64G", .. line.Split(' ')]);
        List<Job> jobs = [.. settings.Files.Select(name => new Job(Input.Named(PathOf(name)), settings, dictionary: null))];
        IEnumerable<Batch> batches = Batch.Plan(jobs, settings);
        Assert.Equal(plan, string.Join(", ", batches.Select(batch => $"{batch.Jobs.Count} files on {batch.Workers}")));
    }
}
