using Smz.Cli.Tests.Harness;

namespace Smz.Cli.Tests.Files;

public sealed class InPlaceTests : ProgramTest
{
    public InPlaceTests() => Write("a", Text);

    [Fact]
    public void A_file_is_replaced_by_its_smz_and_back()
    {
        Assert.Empty(Run("smz a").Succeeds().Output);
        Assert.Equal("a.smz", Files);
        Assert.InRange(Read("a.smz").Length, 1, Text.Length * 3 / 4);
        Run("smz -d a.smz").Succeeds();
        Assert.Equal("a", Files);
        Assert.Equal(Text, Read("a"));
    }

    [Theory]
    [InlineData("smz -9kf a", "a a.smz")]
    [InlineData("smz -c --rm a >out; smz -t --rm out", "a out")]
    [InlineData("smz -o out a", "a out")]
    [InlineData("smz -o out --rm a", "out")]
    [InlineData("smz -o out --rm <a", "a out")]
    [InlineData("smz -nN --verify a", "a.smz")]
    [InlineData("smz -S .z a", "a.z")]
    [InlineData("smz -S _z a; smz -dk -S _z a_z", "a a_z")]
    [InlineData("smz a; smz -d --verify a", "a")]
    [InlineData("smz -S .SMZ a; smz -d -S .other a.SMZ", "a")]
    [InlineData("smz a; smz -f a.smz", "a.smz.smz")]
    [InlineData("smz --rm -o b.tsmz a; smz -q b.tsmz; smz -d b.tsmz", "b.tar")]
    [InlineData("smz -S .tsmz a; smz -d -S .tsmz a.tsmz", "a")]
    [InlineData("smz --only-if-smaller a", "a.smz")]
    [InlineData("SMZ_OPT='-k -S .z' smz a", "a a.z")]
    [InlineData("ln -s $(command -v smz) ../unsmz; smz a; ../unsmz a.smz", "a")]
    [InlineData("ln -s $(command -v smz) ../smzcat; smz -k a; ../smzcat a.smz | cmp - a", "a a.smz")]
    public void Flags_decide_which_files_remain(string script, string files)
    {
        Run(script).Succeeds();
        Assert.Equal(files, Files);
    }

    [Theory]
    [InlineData("smz missing", 1, "missing: No such file or directory")]
    [InlineData("smz -d a", 2, "a: unknown suffix -- ignored")]
    [InlineData("cp a .smz; smz -d .smz", 2, ".smz: unknown suffix -- ignored")]
    [InlineData("cp a b.smz; smz b.smz", 0, "b.smz: already has the suffix .smz -- unchanged")]
    [InlineData("mkdir d; smz d", 2, "d: is a directory -- ignored")]
    [InlineData("mkdir d; smz -c d", 2, "d: is a directory -- ignored")]
    [InlineData("mkfifo p; smz -f p", 2, "p: is not a regular file -- ignored")]
    [InlineData("mkfifo p; smz -o out --rm p", 2, "p: is not a regular file -- ignored")]
    [InlineData("ln -s a link; smz link", 2, "link: is a symbolic link -- ignored")]
    [InlineData("smz <(:)", 2, "-- ignored (read it with -c)")]
    [InlineData("chmod u+s a; smz a", 2, "a: has the setuid, setgid or sticky bit -- ignored")]
    public void A_file_that_does_not_suit_is_left_alone_with_a_message(string script, int code, string message)
    {
        Run(script).Says(code, message);
        Assert.Equal(Text, Read("a"));
        Assert.DoesNotMatch(@"(a|p|link|smz)\.smz|out", Files);
    }

    [Fact]
    [Trait("Needs", "Linux")]
    public void A_file_with_other_hard_links_is_left_alone()
    {
        Run("ln a twin; smz a").Warns("a: has other hard links -- ignored");
        Assert.Equal("a twin", Files);
    }

    [Theory]
    [InlineData("ln a b")]
    [InlineData("ln -s a b")]
    public void With_f_a_link_is_replaced_and_the_file_behind_it_stays(string link)
    {
        Run($"{link}; smz -f b").Succeeds();
        Assert.Equal("a b.smz", Files);
        Assert.Equal(Read("a"), Unpack("b.smz"));
    }

    [Fact]
    public void Only_if_smaller_leaves_alone_what_would_not_shrink()
    {
        Write("noise", Samples.Noise(5000));
        Write("noise.smz", "old");
        Write("empty", "");
        Run("smz -f --only-if-smaller a noise empty").Succeeds();
        Assert.Equal("a.smz empty noise noise.smz", Files);
        Assert.Equal([.. Samples.Noise(5000), .. "old"u8], [.. Read("noise"), .. Read("noise.smz")]);
        Assert.Matches("-- would not shrink, left alone\n$", Run("smz -v --only-if-smaller empty").Errors);
    }

    [Fact]
    public void Quiet_hides_warnings_but_not_their_code_nor_errors()
    {
        Run("smz -q .").IsSilent(2);
        Run("smz -dq a").Succeeds();
        Run("smz -q missing").Fails("No such file");
    }

    [Fact]
    public void Verbose_reports_each_file_as_gzip_does() => Assert.Matches(
        @"\Aa:\t (\d\d\.\d)% -- replaced with a\.smz\na\.smz:\t OK\na\.smz:\t \1% -- created a\n\z",
        Run("smz -v a; smz -tv a.smz; smz -dkv a.smz").Errors);

    [Fact]
    public void Recursion_converts_what_needs_it_and_follows_no_link()
    {
        Write("d/.hidden", Text);
        Write("d/e/b", OtherText);
        Write("d/done.smz", Pack(Text));
        Run("smz -r d/; smz -r d").Succeeds();
        Assert.Equal("a d/.hidden.smz d/done.smz d/e/b.smz", Files);
        Write("d/plain", Text);
        Run("smz -tr d; smz -dr d").Succeeds();
        Assert.Equal("a d/.hidden d/done d/e/b d/plain", Files);
        Run("mkdir f; ln -s .. f/up; smz -rf f").Warns("f/up: is a link to a directory -- ignored");
        Run("rm f/up; mkfifo f/p; smz -rc f").Warns("f/p: is not a regular file -- ignored");
    }

    [Fact]
    public void Mode_times_and_owner_are_carried_there_and_back()
    {
        string[] lines = Run("""
            chown 1234:5678 a 2>/dev/null || true; chmod 0451 a
            touch -m -d @1000000000.1234567$([ $SMZ_PORTABLE_FILES ] || echo 89) a
            touch -a -d @900000000 a
            show() { stat -c '%a %u:%g %x %y' $1; }
            echo >b; show a; smz -T2 a b; show a.smz; smz -T2 -d a.smz b.smz; show a
            """).Succeeds().Lines;
        Assert.StartsWith("451 ", lines[0], StringComparison.Ordinal);
        Assert.Equal([lines[0], lines[0], lines[0]], lines);
    }

    [Fact]
    public void Mode_and_times_survive_with_the_right_to_change_owners_alone()
    {
        string limited = Environment.IsPrivilegedProcess ? "chown 1234 a; setpriv --bounding-set=-fowner --inh-caps=-all" : "";
        Run($"chmod 640 a; touch -d @1000 a; {limited} smz a").Succeeds();
        Assert.Equal("640 1000\n", Run("stat -c '%a %Y' a.smz").Text);
    }

    [Fact]
    public void Output_from_a_pipe_gets_the_usual_mode() =>
        Assert.Equal("640\n", Run("umask 027; cat a | smz -o out; stat -c %a out").Succeeds().Text);

    [Theory]
    [InlineData("chmod 0 d/b", "d/b", "d/b: Permission denied")]
    [InlineData("chmod 500 d", "d/b", "d/b.smz: cannot create: Permission denied")]
    [InlineData("chmod 0 d", "-r d", "d: Permission denied")]
    public void A_lack_of_permission_is_an_error_that_does_not_stop_the_rest(string restrict, string arguments, string message)
    {
        Write("d/b", Text);
        Run($"trap 'chmod -R u+rwx d' EXIT; {restrict}; {Unprivileged} smz {arguments} a").Fails(message);
        Assert.Equal("a.smz d/b", Files);
    }

    [Fact]
    public void A_source_that_cannot_be_removed_is_a_warning()
    {
        Write("d/b", Text);
        Run($"trap 'chmod 700 d' EXIT; chmod 500 d; {Unprivileged} smz -o out --rm d/b")
            .Warns("d/b: cannot remove: Permission denied");
        Assert.Equal(Text, Unpack("out"));
    }
}
