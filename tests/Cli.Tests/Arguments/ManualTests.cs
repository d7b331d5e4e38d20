using System.Text.RegularExpressions;
using Smz.Cli.Arguments;
using Smz.Cli.Tests.Harness;

namespace Smz.Cli.Tests.Arguments;

public sealed class ManualTests : ProgramTest
{
    private const string BashCompletion = "share/bash-completion/completions/smz";

    [Theory]
    [InlineData("docs/cli.md")]
    [InlineData("src/Cli/share/man/man1/smz.1")]
    [InlineData("src/Cli/share/zsh/site-functions/_smz")]
    [InlineData("src/Cli/" + BashCompletion)]
    public void Every_option_is_described(string path)
    {
        string text = File.ReadAllText(Path.Combine(Repository.Root, path)).Replace(@"\-", "-", StringComparison.Ordinal);
        Assert.All(
            Flags.All.Select(option => option.Name).Where(name => name.Length > 2),
            name => Assert.Matches(Regex.Escape(name) + @"(?![\w-])", text));
    }

    [Fact]
    public void Help_fits_a_screen_and_has_examples()
    {
        Result help = Run("smz --help").Succeeds();
        Assert.InRange(help.Text.Count(c => c == '\n'), 10, 23);
        Assert.All(help.Lines, line => Assert.InRange(line.Length, 1, 80));
        Assert.Contains("Examples:", help.Lines);
        Assert.All(
            Regex.Matches(help.Text, "--[a-z-]+"), name => Assert.Contains(Flags.All, option => option.Name == name.Value));
    }

    [Fact]
    public void Version_is_the_name_and_a_number() => Assert.Matches(@"\Asmz \d+\.\d+\.\d+\n\z", Run("smz -V").Succeeds().Text);

    [Fact]
    public void A_mistyped_option_touches_no_file()
    {
        Write("x", Text);
        Run("smz -kx x").Fails("unknown option -x in -kx (see smz --help)");
        Assert.Equal("x", Files);
    }

    [Theory]
    [InlineData("smz --dec", "--decompress")]
    [InlineData("smz --model v", "vpylm")]
    [InlineData("smz --model = s", "sm")]
    [InlineData("smz a", "a b")]
    [InlineData("smz -dc a", "a.smz")]
    [InlineData("smz -d -o a", "a b|a.smz")]
    public void Bash_completes_options_values_and_fitting_files(string words, string expected)
    {
        Write("a b", Text);
        Write("a.smz", Text);
        Result result = Run($$"""
            source '{{Repository.Root}}/src/Cli/{{BashCompletion}}'
            COMP_WORDS=({{words}}); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            set +e; _smz; printf '%s\n' "${COMPREPLY[@]}" | sort
            """);
        Assert.Equal(expected.Split('|'), result.Succeeds().Lines);
    }
}
