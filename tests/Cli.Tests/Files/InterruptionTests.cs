using Smz.Cli.Arguments;
using Smz.Cli.Files;
using Smz.Cli.Tests.Harness;

namespace Smz.Cli.Tests.Files;

public sealed class InterruptionTests : ProgramTest
{
    private const long Endless = 1L << 40;

    [Theory]
    [InlineData("HUP", 129)]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    [InlineData("ABRT", 134)]
    [InlineData("USR1", 138)]
    [InlineData("ALRM", 142)]
    [InlineData("RTMAX", 192)]
    public void A_signal_leaves_the_source_and_the_old_output_and_nothing_else(string signal, int code)
    {
        Write("a.smz", Text);
        using Running smz = StartEndless("ulimit -c 0; exec smz -f a");
        Run($"kill -{signal} {smz.Id}");
        smz.Finish().IsSilent(code);
        Assert.Equal("a a.smz", Files);
        Assert.Equal(Endless, new FileInfo(PathOf("a")).Length);
        Assert.Equal(Text, Read("a.smz"));
        Assert.Empty(Directory.GetFileSystemEntries(TemporaryFolder));
    }

    [Fact]
    public void After_a_kill_the_partial_output_is_private_and_lacks_the_final_name()
    {
        using Running smz = StartEndless("umask 0; exec smz a");
        Run($"kill -KILL {smz.Id}");
        smz.Finish().IsSilent(137);
        Assert.Matches(@"\A\.smz-\w+ a\z", Files);
        Assert.Equal("600\n", Run("stat -c %a .smz-*").Text);
    }

    [Fact]
    public void Another_run_leaves_the_unfinished_output_alone()
    {
        using Running smz = Start("exec smz -o out");
        smz.WaitUntil(() => Files.Length > 0);
        Run("smz -rf .").Succeeds();
        Run("smz -f .smz-*").Warns("is the unfinished output of another smz -- ignored");
        smz.Feed(Text);
        smz.Finish().Succeeds();
        Assert.Equal(Text, Unpack("out"));
    }

    [Theory]
    [InlineData("smz <a", "stdin")]
    [InlineData("smz -c a", "a")]
    public void A_file_that_grew_after_it_was_read_gets_a_warning(string command, string name)
    {
        // The output is more than the pipe holds, so smz has read all of the file and is still writing when it grows.
        Write("a", Samples.Noise(200_000));
        Run($"{command} | {{ head -c 1 >/dev/null; echo late >>a; cat >/dev/null; }}")
            .Warns($"{name}: file size changed while compressing");
    }

    [Fact]
    public void It_works_under_a_limit_on_addresses()
    {
        Write("a", Samples.Text(9000));
        Run("cp a bé; ulimit -v 2000000; smz -9 b*; smz -dc b* | cmp - a; cat a | smz | smz -t").Succeeds();
        Assert.Empty(Directory.GetFileSystemEntries(TemporaryFolder));
    }

    [Fact]
    public void Under_nohup_a_hangup_is_ignored()
    {
        using Running smz = Start("trap '' HUP; exec smz -o out");
        smz.WaitUntil(() => Files.Length > 0);
        Run($"kill -HUP {smz.Id}");
        smz.Feed(Text);
        smz.Finish().Succeeds();
        Assert.Equal(Text, Unpack("out"));
    }

    [Fact]
    public void A_source_that_changed_meanwhile_is_not_removed()
    {
        using Running smz = StartEndless("exec smz a");
        Resize("a", 10);
        smz.Finish().Warns("a: changed while it was being read -- not removed");
        Assert.Equal("a a.smz", Files);
    }

    [Theory]
    [InlineData("cp -p a twin; mv twin a")]
    [InlineData("until [ $(stat -c %.Z a) != $before ]; do printf X 1<>a; touch -d @1000 a; done")]
    public void A_change_that_keeps_the_size_and_the_time_is_noticed_too(string change)
    {
        Write("a", Text);
        Run("touch -d @1000 a");
        using Source source = Source.Open(Input.Named(PathOf("a")), new Settings { Mode = Mode.Compress });
        Run($"before=$(stat -c %.Z a); {change}").Succeeds();
        Assert.Throws<FileException>(source.Remove);
        Assert.Equal("a", Files);
    }

    [Fact]
    public void An_output_that_appeared_meanwhile_is_not_overwritten()
    {
        using Running smz = StartEndless("exec smz a");
        Write("a.smz", Text);
        Resize("a", 10);
        smz.Finish().Warns("a.smz: already exists");
        Assert.Equal("a a.smz", Files);
        Assert.Equal(Text, Read("a.smz"));
    }

    [Fact]
    public void Verify_keeps_the_source_if_the_output_does_not_read_back()
    {
        using Running smz = StartEndless("exec smz --verify --block-size=1M a");
        smz.WaitUntil(() => new DirectoryInfo(Folder).GetFiles(".smz-*") is [{ Length: > 20 }]);
        Run("printf 'a bad disk block' 1<>$(echo .smz-*)").Succeeds();
        Resize("a", 10);
        smz.Finish().Fails("a: the output failed verification");
        Assert.Equal("a", Files);
    }

    [Theory]
    [InlineData("a", "a.smz")]
    [InlineData("-d b.smz", "b")]
    public void A_write_error_leaves_the_source_and_no_output(string arguments, string output)
    {
        byte[] noise = Samples.Noise(300_000);
        Write("a", noise);
        Write("b.smz", Pack(noise));
        Run($"ulimit -f 100; smz {arguments}").Fails($"{output}: cannot write: File too large");
        Assert.Equal("a b.smz", Files);
        Assert.Equal([.. noise, .. noise], [.. Read("a"), .. Unpack("b.smz")]);
    }

    [Fact]
    public void A_full_disk_leaves_the_source()
    {
        Write("a", Text);
        Run("smz --rm -o /dev/full a").Fails("/dev/full: cannot write: No space left on device");
        Assert.Equal(Text, Read("a"));
    }

    [Fact]
    public void Lack_of_memory_leaves_the_source_and_no_output()
    {
        Resize("a", 1 << 30);
        Run("ulimit -d 300000; smz --block-size 1G a").Fails("a: not enough memory");
        Assert.Equal("a", Files);
    }

    private Running StartEndless(string script)
    {
        Resize("a", Endless);
        Running smz = Start(script);
        smz.WaitUntil(() => Files.StartsWith(".smz-", StringComparison.Ordinal));
        return smz;
    }
}
