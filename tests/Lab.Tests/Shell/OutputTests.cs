namespace Smz.Lab.Tests;

public class OutputTests : Workbench
{
    [Fact]
    public void An_input_is_never_overwritten_by_any_path()
    {
        string text = Write("texts/text", "precious");
        Directory.CreateSymbolicLink(PathOf("alias"), PathOf("texts"));
        File.CreateSymbolicLink(PathOf("link"), text);

        foreach (string output in (string[])[text, PathOf("alias/text"), PathOf("link")])
        {
            Run("train --train", PathOf("texts"), "-o", output).AssertFails("is also an input");
            Run("explain", text, "-o", output).AssertFails("is also an input");
        }

        Assert.Equal("precious", File.ReadAllText(text));
    }

    [Fact]
    public void A_run_that_fails_leaves_the_old_output()
    {
        string output = Write("out/model", "old");

        Run("train --train missing -o", output).AssertFails("missing: no such file");

        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(PathOf("out")))));
    }

    [Fact]
    public void An_output_in_a_missing_folder_is_refused_before_any_input_is_read() =>
        Run("train --train missing -o", PathOf("nowhere/model")).AssertFails("model: no such file or folder");

    [Fact]
    public void A_saved_model_is_not_written_to_a_terminal()
    {
        using MemoryStream output = new();
        using StringWriter error = new();

        int exitCode =
            LabCommand.Run(["train", "--train", Story], new Host(Stream.Null, output, error) { OutputIsTerminal = true });

        new Outcome(exitCode, output.ToArray(), error.ToString()).AssertFails("name a file with -o");
    }

    [Theory]
    [InlineData("--lines", "smz-lab: sampling: 50%\nsmz-lab: sampling: 100%\n")]
    [InlineData("--quiet", "")]
    public void A_long_run_reports_its_progress_unless_quiet(string option, string expected)
    {
        using StringWriter error = new() { NewLine = "\n" };

        LabCommand.Run(
            ["train", "--model", "hpylm", "--sweeps", "2", option, "--train", Story],
            new Host(Stream.Null, Stream.Null, error) { LogInterval = TimeSpan.Zero });

        Assert.Equal(expected, error.ToString());
    }

    [Fact]
    public void The_manual_names_every_option_of_every_verb()
    {
        string manual = File.ReadAllText(Path.Join(Repository.Root, "docs", "lab.md"));
        string[] verbs = ["eval", "train", "generate", "phrases", "topics", "orders", "automaton", "explain", "reproduce"];

        string[] options = [.. verbs.SelectMany(verb => Run($"{verb} --help").Text.Split([' ', '\n', ',']))
            .Where(word => word is ['-', '-', ..] && char.IsLetter(word[^1]))];

        Assert.Contains("--discounts", options);
        Assert.All(options, option => Assert.Contains(option, manual));
    }
}
