using Smz.Cli.Tests.Harness;

namespace Smz.Cli.Tests.Commands;

public sealed class ScriptTests : ProgramTest
{
    public ScriptTests()
    {
        Write("a.smz", Pack("one\n-two\nThree\n"u8.ToArray()));
        Write("b '$(x)", "one more\n");
    }

    [Theory]
    [InlineData("smzgrep one a.smz", 0, "one")]
    [InlineData("smzgrep -n one a.smz b*", 0, "a.smz:1:one|b '$(x):1:one more")]
    [InlineData("smzgrep o a.smz b* -hc", 0, "2|1")]
    [InlineData("smzgrep -ie three -A 1 -e -t <a.smz", 0, "-two|Three")]
    [InlineData("smzgrep -m1 -- -two a.smz", 0, "-two")]
    [InlineData("smzgrep -l more a.smz b*", 0, "b '$(x)")]
    [InlineData("smzgrep none a.smz b*", 1, "")]
    public void Smzgrep_is_grep_on_the_content(string command, int code, string lines) =>
        Assert.Equal(lines, string.Join('|', Run(command).IsSilent(code).Lines));

    [Fact]
    public void Smzgrep_reports_damage_though_a_line_matched()
    {
        Write("cut.smz", Read("a.smz")[..^1]);
        Assert.Contains("a.smz:one", Run("smzgrep one cut.smz a.smz").Says(2, "cut.smz: truncated").Lines);
        Assert.Equal(2, Run("smzgrep -r one .").Code);
    }

    [Fact]
    public void Smzgrep_may_stop_reading_early() =>
        Run("head -c 1M /dev/zero | tr '\\0' '\\n' | smz -1 >big.smz; smzgrep -q '^' big.smz").Succeeds();
}
