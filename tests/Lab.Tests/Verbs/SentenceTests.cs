namespace Smz.Lab.Tests;

public class SentenceTests : Workbench
{
    [Fact]
    public void A_case_worked_by_hand_counts_the_end_and_not_the_start()
    {
        // The root gives each of a, b and the end (1 - 0.5 + 0.5 * 3 / 3) / 3, and its one context gives it 0.5 + 0.5 / 3.
        string text = Write("text", "a b");
        const string Bigrams = "--model hpylm --order 2 --discounts 0.5 --concentration 0";

        Outcome outcome = Run($"eval --json --eos --unit word {Bigrams} --train", text, "--test", text);

        Assert.Equal((3, 3), (outcome["symbols"], outcome["vocabulary"]));
        Assert.Equal(1.5, outcome["perplexity"], 1e-6);
    }

    [Theory]
    [InlineData("byte", 9, 256)]
    [InlineData("char", 9, 4)]
    [InlineData("word", 6, 3)]
    public void Each_line_that_is_not_empty_ends_once(string unit, int symbols, int vocabulary)
    {
        Outcome outcome = Run($"eval --json --eos --unit {unit} --train", Write("text", "\na b\n\n\nb  a"));

        Assert.Equal((symbols, vocabulary), (outcome["symbols"], outcome["vocabulary"]));
    }

    [Theory]
    [MemberData(nameof(EvalTests.Models), MemberType = typeof(EvalTests))]
    public void Generate_starts_and_finishes_its_sentences(string model)
    {
        string text = Write("text", string.Concat(Enumerable.Repeat("one two three\n", 300)));
        string saved = Write("model", Run($"train --eos --unit word --model {model} --sweeps 10 --train", text).Bytes);

        Assert.Equal("one two three\none two three\n", Run("generate --length 5", saved).Text);
        Assert.Equal("one two three\n", Run("generate --length 1 --prompt one", saved).Text);
    }

    [Fact]
    public void Phrases_and_orders_show_the_marks()
    {
        string text = Write("text", string.Concat(Enumerable.Repeat("one two\n", 100)));

        Assert.Equal(
            ["<s> one", "one two", "two </s>"],
            Run("phrases --json --eos --order 2 --train", text).Json.AsArray().Select(p => (string)p!["phrase"]!).Order());
        Assert.StartsWith(
            "one two </s>\n", Run("generate --model vpylm --unit word --eos --show-orders --length 1 --train", text).Text);
    }

    [Fact]
    public void A_file_stays_one_document_unless_lines_are_asked_for()
    {
        int Documents(string options) =>
            Run($"topics --json {options} --train", Story, Sequel).Json["documents"]!.AsArray().Count;

        Assert.Equal((2, 10), (Documents("--eos"), Documents("--eos --lines")));
    }

    [Fact]
    public void Marks_that_the_text_already_has_get_a_notice() =>
        Assert.Contains("already has </s>", Run("eval --eos --unit word --train", Write("text", "<s> a </s>")).Error);
}
