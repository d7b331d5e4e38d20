using System.Text;
using Smz.Cli.Tests.Harness;
using Smz.Codec;

namespace Smz.Cli.Tests.Platform;

public sealed class PipeTests : ProgramTest
{
    public PipeTests()
    {
        Write("a", Text);
        Write("b", OtherText);
    }

    [Fact]
    public void With_no_file_or_a_dash_it_is_a_filter() => Assert.Equal(Text, Run("cat a | smz | smz -d -").Succeeds().Output);

    [Fact]
    public void Empty_input_goes_there_and_back() => Assert.Empty(Run("smz </dev/null | smz -d").Succeeds().Output);

    [Fact]
    public void Tar_creates_and_extracts_with_it()
    {
        Run("tar -I 'smz -1 -T2' -cf t.smz a b; mkdir out; tar -I 'smz -1 -T2' -xf t.smz -C out").Succeeds();
        Assert.Equal([.. Text, .. OtherText], [.. Read("out/a"), .. Read("out/b")]);
        Assert.True(SmzCodec.HasSignature(Read("t.smz")));
    }

    [Theory]
    [InlineData("{ smz -c a; smz -c b; } >both.smz")]
    [InlineData("smz -c a >both.smz; smz -c b >>both.smz")]
    [InlineData("smz -c a - <b >both.smz")]
    public void Concatenated_output_decodes_as_one(string script) =>
        Assert.Equal([.. Text, .. OtherText], Run($"{script}; smz -dc both.smz").Succeeds().Output);

    [Fact]
    public void Input_is_read_from_where_the_previous_reader_stopped() =>
        Assert.Equal(Text[100..], Run("{ head -c 100 >/dev/null; smz; } <a | smz -d").Succeeds().Output);

    [Fact]
    public void A_reader_that_leaves_ends_it_at_once_and_quietly()
    {
        // The input never ends, so only the broken pipe can stop it.
        Write("a.smz", Pack(Text));
        Result result = Run("set +e; while cat a.smz; do :; done | smz -d | head -1 >/dev/null; echo ${PIPESTATUS[1]}");
        Assert.Equal("141\n", result.Succeeds().Text);
        Assert.Empty(Directory.GetFileSystemEntries(TemporaryFolder));
    }

    [Theory]
    [InlineData("mkfifo p; cat a >p & smz -c p")]
    [InlineData("ln -s a link; smz -c link")]
    [InlineData("smz -c <(cat a)")]
    [InlineData("ln a twin; smz -c twin")]
    public void Fifos_links_and_process_substitution_are_read_with_c(string script) =>
        Assert.Equal(Text, SmzCodec.Decompress(Run(script).Succeeds().Output));

    [Fact]
    public void Dcf_passes_plain_input_through()
    {
        Write("b.smz", Pack(OtherText));
        Write("empty", "");
        Write("one", Pack(Text)[..1]);
        Assert.Equal(
            [.. Text, .. OtherText, Read("one")[0], .. Text], Run("cat a | smz -dcf a b.smz empty one -").Succeeds().Output);
    }

    [Fact]
    public void Flush_timeout_shows_each_line_before_the_next_is_written()
    {
        using Running pipeline = Start("smz --flush-timeout 20 | smz -d");
        string sent = "";
        foreach (string line in (string[])["first\n", "x", "third line\n"])
        {
            pipeline.Feed(Encoding.UTF8.GetBytes(line));
            sent += line;
            pipeline.WaitUntil(() => pipeline.TextSoFar == sent);
        }

        Assert.Equal(sent, pipeline.Finish().Succeeds().Text);
    }

    [Fact]
    public void Pipes_that_another_program_made_non_blocking_are_waited_for()
    {
        byte[] noise = Samples.Noise(1 << 20);
        Write("noise", noise);
        Result result = Run("cat noise | { dd iflag=nonblock oflag=nonblock count=0 status=none; smz; } | smz -d");
        Assert.Equal(noise, result.Succeeds().Output);
    }

    [Theory]
    [InlineData("smz -c a >&-", "stdout: cannot write: Bad file descriptor")]
    [InlineData("smz <&-", "stdin: cannot read: Bad file descriptor")]
    [InlineData("smz -c a b >/dev/full", "stdout: cannot write: No space left on device")]
    [InlineData("smz -T1 -c a b >/dev/full", "stdout: cannot write: No space left on device")]
    [InlineData("smz --help >/dev/full", "stdout: cannot write: No space left on device")]
    public void A_standard_stream_that_fails_is_one_error(string script, string message) => Run(script).Fails(message);

    [Fact]
    public void Standard_error_that_fails_does_not_stop_the_work()
    {
        Run("smz -v a 2>/dev/full; smz -v b 2>&-").Succeeds();
        Assert.Equal("a.smz b.smz", Files);
    }

    [Theory]
    [InlineData("smz -c a", "not written to a terminal")]
    [InlineData("smz <a", "not written to a terminal")]
    [InlineData("smz -o /dev/tty a", "not written to a terminal")]
    [InlineData("smz -d", "not read from a terminal")]
    public void Compressed_data_and_terminals_are_kept_apart(string command, string message) =>
        Assert.Matches($@"\Asmz: .*{message}.*\n\z", RunInTerminal(command).IsSilent(1).Text);

    [Fact]
    public void A_terminal_gets_compressed_data_with_f_and_plain_text_as_it_is()
    {
        Assert.True(SmzCodec.HasSignature(RunInTerminal("smz -cf a").Succeeds().Output));
        Write("hello.smz", Pack("hello\n"u8.ToArray()));
        Assert.Equal("hello\r\n", RunInTerminal("smz -dc hello.smz").Succeeds().Text);
    }
}
