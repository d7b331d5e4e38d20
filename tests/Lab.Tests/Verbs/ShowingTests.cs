using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Smz.Lab.Tests;

/// <summary>The verbs that show what a model has learned.</summary>
public partial class ShowingTests : Workbench
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    [Theory]
    [InlineData("sm --discounts 0.01")]
    [InlineData("hpylm")]
    [InlineData("vpylm")]
    [InlineData("pdia")]
    [InlineData("topics --topics 1")]
    public void Generate_continues_a_prompt_as_the_training_text_would(string model)
    {
        string text = Repeated("one two three ", 200);

        Outcome outcome =
            Run($"generate --model {model} --unit word --sweeps 10 --length 5 --train", text, "--prompt", "one two");

        Assert.Equal("one two three one two three one\n", outcome.Text);
    }

    [Fact]
    public void Generate_writes_bytes_as_they_are()
    {
        string file = Write("bytes", [.. Enumerable.Repeat<byte[]>([0x61, 0xFF, 0], 500).SelectMany(cycle => cycle)]);

        Assert.Equal([0x61, 0xFF, 0, 0x61], Run("generate --unit byte --length 3 --prompt a --model hpylm --train", file).Bytes);
    }

    [Fact]
    public void Generate_can_put_each_order_under_its_symbol()
    {
        string[] lines = Run("generate --model vpylm --order 3 --length 12 --show-orders --train", Story).Text.Split('\n');

        Assert.Matches(@"^\S+( +\S+){11}$", lines[0]);
        Assert.Matches("^0( +[012]){11}$", lines[1]);
    }

    [Fact]
    public void Phrases_finds_the_words_that_belong_together()
    {
        ulong state = 1;
        string text = string.Join(
            ' ',
            Enumerable.Range(0, 1500).Select(_ => Samples.Next(ref state, 30) is int word and > 2 ? $"w{word}" : "monte carlo"));

        Assert.Matches(@"^0\.\d{4}  monte carlo\n$", Run("phrases --order 2 --top 1 --train", Write("text", text)).Text);
    }

    [Fact]
    public void Topics_gives_each_kind_of_document_its_own_phrases()
    {
        ulong state = 1;
        string[][] kinds = [["visual cortex", "n1", "n2", "n3", "n4", "n5"], ["monte carlo", "s1", "s2", "s3", "s4", "s5"]];
        string Document(int number) =>
            string.Join(' ', Enumerable.Range(0, 80).Select(_ => kinds[number % 2][Samples.Next(ref state, 6)]));
        string documents = Write("documents", string.Join('\n', Enumerable.Range(0, 16).Select(Document)));

        JsonNode result = Run(
            "topics --json --lines --topics 2 --order 2 --sweeps 100 --train", documents, "--test", Write("t", Document(0))).Json;

        IEnumerable<JsonNode?> largest = result["topics"]!.AsArray().OrderByDescending(topic => (double)topic!["share"]!).Take(2);
        Assert.Equal(
            ["monte carlo", "visual cortex"], largest.Select(topic => (string)topic!["phrases"]![0]!["phrase"]!).Order());
        Assert.InRange((double)result["perplexity"]!, 4, 6.5);
    }

    [Fact]
    public void Orders_draws_a_labelled_column_for_each_symbol_and_a_histogram()
    {
        XDocument picture = XDocument.Parse(
            Run("orders --unit word --from 1 --length 3 --train", Repeated("first <b> x&y \u0001 last ", 20)).Text);

        string[] labels = [.. picture.Descendants(Svg + "text").Select(text => text.Value)];
        Assert.Equal(["<b>", "x&y", @"\x01"], labels.Where(label => label is "first" or "<b>" or "x&y" or @"\x01" or "last"));
        Assert.Contains("Sampled orders in the whole text", labels);
        Assert.All(picture.Root!.Descendants(Svg + "svg"), plot =>
            Assert.Contains(plot.Descendants(Svg + "rect"), rectangle => rectangle.ToString().Contains("rgb(31,78,121)")));
    }

    /// <summary>librsvg ignores dominant-baseline, so any other value moves a label there.</summary>
    [Theory]
    [InlineData("orders --train")]
    [InlineData("explain")]
    public void Every_label_is_placed_by_its_baseline(string command)
    {
        string picture = Run(command, Story).Text;

        Assert.Contains("<text", picture);
        Assert.DoesNotMatch("dominant-baseline=\"(?!baseline)", picture);
    }

    [Fact]
    public void Automaton_writes_the_cycle_that_made_the_text_with_its_labels_escaped()
    {
        string graph = Run("automaton --sweeps 300 --min-uses 10 --train", Repeated("\"\\&", 100)).Text;

        MatchCollection edges = Edge().Matches(graph);
        Assert.StartsWith("digraph pdia {", graph);
        Assert.Equal(["&amp;", "\\\"", @"\\"], edges.Select(edge => edge.Groups[3].Value).Order(StringComparer.Ordinal));
        Assert.Equal(edges.Select(edge => edge.Groups[1].Value).Order(), edges.Select(edge => edge.Groups[2].Value).Order());
    }

    [Theory]
    [InlineData("phrases", "sm.lab", "phrases needs --model vpylm, not sm")]
    [InlineData("automaton", "vpylm.lab", "automaton needs --model pdia")]
    [InlineData("generate --show-orders", "hpylm.lab", "--show-orders works only with --model vpylm")]
    [InlineData("orders --from 100000", "vpylm.lab", "--from must be below")]
    [InlineData("generate --order 2", "hpylm.lab", "--order cannot be used with a saved model")]
    [InlineData("eval", "sm.lab", "needs --test")]
    [InlineData("eval", "story.txt", "not a model saved by smz-lab")]
    public void A_model_that_does_not_suit_the_verb_is_refused(string command, string file, string cause) =>
        Run(command, Golden(file)).AssertFails(cause);

    [GeneratedRegex("""(q\d+) -> (q\d+) \[label="(.+) / (?:0\.9\d|1\.00)"\];""")]
    private static partial Regex Edge();

    private string Repeated(string text, int times) => Write("repeated", string.Concat(Enumerable.Repeat(text, times)));
}
