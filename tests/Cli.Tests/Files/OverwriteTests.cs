using Smz.Cli.Tests.Harness;
using Smz.Codec;

namespace Smz.Cli.Tests.Files;

public sealed class OverwriteTests : ProgramTest
{
    public OverwriteTests() => Write("a", Text);

    [Theory]
    [InlineData("smz a")]
    [InlineData("smz -q a")]
    [InlineData("smz -o a.smz --rm a")]
    public void Nothing_is_overwritten_without_f(string command)
    {
        Write("a.smz", OtherText);
        Run(command).Warns("a.smz: already exists -- not overwritten");
        Assert.Equal([.. Text, .. OtherText], [.. Read("a"), .. Read("a.smz")]);
    }

    [Fact]
    public void With_f_the_old_file_stays_unless_the_new_one_is_whole()
    {
        Write("a.smz", Pack(OtherText)[..^1]);
        Assert.Equal(1, Run("smz -df a.smz").Code);
        Assert.Equal("a a.smz", Files);
        Assert.Equal(Text, Read("a"));
        Run("smz -f a").Succeeds();
        Assert.Equal(Text, Unpack("a.smz"));
    }

    [Theory]
    [InlineData("smz -f -o a a")]
    [InlineData("mkdir d; smz -f --rm -o d/../a a")]
    [InlineData("ln -s a link; smz -f -o link a")]
    [InlineData("ln -s a link; smz -f -o a link")]
    [InlineData("ln a a.smz; smz -f a")]
    [InlineData("ln -s a b; ln -s a b.smz; smz -f b")]
    [InlineData("smz -f -o a <a")]
    [InlineData("smz -c a >>a")]
    [InlineData("smz <a >>a")]
    [InlineData("smz -dcf a 1<>a")]
    [InlineData("smz -f -o /dev/stdout a >>a")]
    [InlineData("echo x | smz -f -D a -o a")]
    [InlineData("smz -f --train a -o a")]
    public void Output_onto_the_input_is_refused_by_any_path(string script)
    {
        Run(script).Fails("is the same file as the input");
        Assert.Equal(Text, Read("a"));
    }

    [Fact]
    public void A_link_at_the_output_name_is_replaced_and_never_written_through()
    {
        Run("ln -s nowhere a.smz; smz a").Warns("already exists");
        Write("nowhere", OtherText);
        Run("smz -f a; test ! -L a.smz").Succeeds();
        Assert.Equal(OtherText, Read("nowhere"));
    }

    [Fact]
    public void A_writable_file_in_a_read_only_folder_gets_the_output_once_it_is_whole()
    {
        Write("d/out", Samples.Noise(9000));
        Write("cut.smz", Pack(Text)[..^1]);
        string locked = $"trap 'chmod 700 d' EXIT; chmod 500 d; {Unprivileged}";
        Run($"{locked} smz -df -o d/out cut.smz").Fails("truncated");
        Assert.Equal(Samples.Noise(9000), Read("d/out"));
        Run($"{locked} smz -f --verify --rm -o d/out a").Succeeds();
        Assert.Equal("cut.smz d/out", Files);
        Assert.Equal(Text, Unpack("d/out"));
        Assert.Empty(Directory.GetFileSystemEntries(TemporaryFolder));
    }

    [Fact]
    public void A_link_given_to_o_is_followed()
    {
        Write("d/real", OtherText);
        Run("ln -s d/real link; smz -f -o link a; test -L link").Succeeds();
        Assert.Equal(Text, Unpack("d/real"));
    }

    [Theory]
    [InlineData("mkdir a.smz; smz -f a", "a.smz: is a directory")]
    [InlineData("mkdir d; smz -f -o d a", "d: is a directory")]
    [InlineData("mkfifo a.smz; smz -f a", "a.smz: is not a regular file")]
    [InlineData("smz --rm -o no/out a", "no/out: cannot create: No such file or directory")]
    [InlineData("smz --verify -o /dev/null a", "--verify reads the output back")]
    public void An_output_that_cannot_be_a_file_is_an_error(string script, string message)
    {
        Run(script).Fails(message);
        Assert.Equal(Text, Read("a"));
    }

    [Fact]
    public void Dev_null_stays_as_it_was_and_so_does_the_source()
    {
        string[] lines = Run("show() { stat -c '%F %i %a %u %g' /dev/null; }; show; smz -o /dev/null a; show").Succeeds().Lines;
        Assert.Equal(lines[0], lines[1]);
        Run("smz --rm -o /dev/null a").Warns("the source is kept");
        Assert.Equal("a", Files);
    }

    [Theory]
    [InlineData("mkfifo p; cat p & smz -f -o p a; wait; test -p p")]
    [InlineData("smz -o /dev/stdout a >out; cat out")]
    [InlineData("smz -o - a")]
    public void O_writes_into_fifos_and_standard_output(string script) =>
        Assert.Equal(Text, SmzCodec.Decompress(Run(script).Succeeds().Output));
}
