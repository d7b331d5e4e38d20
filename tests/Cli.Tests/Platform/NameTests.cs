using CsCheck;
using Smz.Cli.Platform;
using Smz.Cli.Tests.Harness;

namespace Smz.Cli.Tests.Platform;

public sealed class NameTests : ProgramTest
{
    // The parts of an encoded surrogate, of an emoji and of U+FFFD.
    private static readonly byte[] Tricky = [0xED, 0xB2, 0x80, 0xF0, 0x9F, 0xEF, 0xBF, 0xBD];

    [Fact]
    public void Any_bytes_survive_the_way_through_a_string() =>
        Gen.OneOf(Gen.Byte[1, 255], Gen.Int[0, Tricky.Length - 1].Select(i => Tricky[i])).Array[0, 12].Sample(
            name => NativeName.ToPath(NativeName.Decode(name)).SequenceEqual([.. name, (byte)0]),
            seed: "0000000000aa",
            iter: 5000,
            threads: 1);

    [Fact]
    public void Odd_names_go_there_and_back()
    {
        string[] names =
            ["@list", "-k", "--", "smz", "[x]", "two words", "line\nbreak", "日本語 ру 🙂", "\uFFFD", "a\\b", new('n', 251)];
        Array.ForEach(names, name => Write(name, name));
        Run("smz -- *").Succeeds();
        Assert.Equal(string.Join(' ', names.Select(name => name + ".smz").Order(StringComparer.Ordinal)), Files);
        Run("smz -d -- *").Succeeds();
        Assert.All(names, name => Assert.Equal(name, File.ReadAllText(PathOf(name))));
    }

    [Fact]
    public void A_name_that_starts_with_an_at_sign_is_not_a_list_of_arguments()
    {
        Write("@list", Text);
        Write("list", "victim");
        Write("victim", Text);
        Run("smz @list").Succeeds();
        Assert.Equal("@list.smz list victim", Files);
    }

    [Fact]
    public void The_portable_files_refuse_a_name_that_is_not_utf8_and_never_open_its_lookalike()
    {
        Write("caf\uFFFD", "lookalike");
        Run(@"echo latin >$'caf\xe9'; SMZ_PORTABLE_FILES=1 smz $'caf\xe9'").Fails(@"caf\xe9: the name is not UTF-8");
        Assert.Equal("lookalike"u8.ToArray(), Read("caf\uFFFD"));
    }

    [Fact]
    [Trait("Needs", "Linux")]
    public void A_name_that_is_not_utf8_works_and_never_opens_its_lookalike()
    {
        Write("d/caf\uFFFD", "lookalike");
        Result result = Run(@"n=d/$'caf\xe9'; echo latin >$n; smz $n; test ! -e $n -a -f $n.smz; smz -dr d; cat $n");
        Assert.Equal("latin\n", result.Succeeds().Text);
        Assert.Equal("lookalike"u8.ToArray(), Read("d/caf\uFFFD"));
        Run(@"smz d/$'caf\xff'").Fails(@"d/caf\xff: No such file or directory");
    }

    [Fact]
    public void A_message_stays_one_line_whatever_the_name() => Run(@"smz $'a\nb\e[2J'").Fails(@"a\nb\x1b[2J: No such file");

    [Fact]
    public void Dots_after_a_link_lead_where_the_kernel_says()
    {
        Write("a", OtherText);
        Write("far/a", Text);
        Run("mkdir far/inner; ln -s far/inner link; smz link/../a; rm link").Succeeds();
        Assert.Equal("a far/a.smz", Files);
    }

    [Fact]
    public void A_name_with_no_room_for_the_suffix_is_an_error()
    {
        string name = new('n', 255);
        Write(name, Text);
        Run("smz n*").Fails("File name too long");
        Assert.Equal(name, Files);
    }
}
