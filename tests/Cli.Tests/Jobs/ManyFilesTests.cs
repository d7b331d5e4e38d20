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
    [InlineData("smz -T1 -df x.smz x.SMZ", "x x.SMZ")]
    [InlineData("smz -T2 -df x.smz x.SMZ", "x x.SMZ")]
    [InlineData("smz -T2 -d x.smz x.SMZ", "x x.SMZ")]
    [InlineData("mv x.SMZ x.z; smz -T2 -df -S .z x.smz x.z", "x x.z")]
    [InlineData("ln -s . here; trap 'rm here' EXIT; smz -T2 -df x.smz here/x.SMZ", "x x.SMZ")]
    public void Of_two_inputs_for_one_output_the_first_wins_and_the_second_stays(string script, string files)
    {
        Write("x.smz", Pack(Text));
        Write("x.SMZ", Pack(OtherText));
        Run(script).Warns("x: was just made from another input -- not overwritten");
        Assert.Equal($"a b c {files}", Files);
        Assert.Equal([.. Text, .. OtherText], [.. Read("x"), .. Unpack(files[2..])]);
    }

    [Theory]
    [InlineData("smz -f a a.smz")]
    [InlineData("mkdir d; mv a a.smz d; trap 'mv d/* .' EXIT; smz -rf d")]
    [InlineData("smz -kf a a.smz")]
    public void An_input_that_is_yet_to_be_read_is_not_overwritten(string script)
    {
        Write("a.smz", OtherText);
        Run(script).Warns("a.smz: is another input of this run -- not overwritten");
        Assert.Equal([.. Text, .. OtherText], [.. Read("a"), .. Unpack("a.smz.smz")]);
    }

    [Fact]
    public void An_input_whose_job_failed_is_not_overwritten()
    {
        Write("x.smz", Pack(Text)[..^1]);
        Write("x.smz.smz", Pack(OtherText));
        Assert.Contains("x.smz: is another input", Run("smz -df x.smz x.smz.smz").Errors, StringComparison.Ordinal);
        Assert.Equal(Pack(Text)[..^1], Read("x.smz"));
    }

    [Fact]
    public void Standard_output_is_not_written_into_a_later_input()
    {
        Assert.Equal(1, Run("smz -c a b 1<>b").Code);
        Assert.Equal(OtherText, Read("b"));
        Run(": >d; smz -c [a-d] >d").Fails("is the same file as the input");
        Assert.Equal([.. Text, .. OtherText, .. Text], Unpack("d"));
    }

    [Fact]
    public void A_plain_file_among_the_inputs_of_df_is_still_replaced()
    {
        Write("a.smz", Pack(OtherText));
        Run("smz -dfq a.smz a").Succeeds();
        Assert.Equal(OtherText, Read("a"));
    }

    [Theory]
    [InlineData("-T4 a b c", "3 files on 4")]
    [InlineData("-T4 -d a.smz b.smz", "2 files on 4")]
    [InlineData("-T4 a b big c a.smz.none", "2 files on 4, 1 files on 1, 1 files on 4, 1 files on 1")]
    [InlineData("-T1 a b", "1 files on 1, 1 files on 1")]
    [InlineData("-T4 --memlimit 32M a b", "1 files on 1, 1 files on 1")]
    [InlineData("-T4 -9 --memlimit 1G a b c", "3 files on 4")]
    [InlineData("-T4 a a", "1 files on 1, 1 files on 1")]
    [InlineData("-T4 -d a.smz a.SMZ b.smz", "1 files on 1, 1 files on 1, 1 files on 4")]
    [InlineData("-T4 -f a a.smz", "1 files on 1, 1 files on 1")]
    public void Small_files_run_side_by_side_as_far_as_threads_memory_and_order_allow(string line, string plan)
    {
        Write("a.smz", Pack(Text));
        Write("b.smz", Pack(Text));
        Resize("big", 100 << 20);
        Settings settings = CommandLine.Parse(["--memlimit=64G", .. line.Split(' ')]);
        ProtectedFiles nothing = new([], dictionary: null);
        List<Job> jobs = [.. settings.Files.Select(name => new Job(Input.Named(PathOf(name)), settings, nothing))];
        IEnumerable<Batch> batches = Batch.Plan(jobs, settings);
        Assert.Equal(plan, string.Join(", ", batches.Select(batch => $"{batch.Jobs.Count} files on {batch.Workers}")));
    }
}
