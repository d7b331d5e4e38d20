using System.Globalization;
using System.Text.Json.Nodes;

namespace Smz.Lab.Tests;

/// <summary>The traces, surprisals, parameters and proportions that show a sampler at work.</summary>
public class WatchingTests : Workbench
{
    [Theory]
    [MemberData(nameof(EvalTests.Models), MemberType = typeof(EvalTests))]
    public void The_trace_has_a_row_for_each_sweep_and_does_not_disturb_the_chain(string model)
    {
        string command = $"eval --json --model {model} --sweeps 3 --samples 2 --thin 2 --train";

        Outcome traced = Run(command, Story, "--test", Sequel, "--trace", PathOf("trace"));

        string[][] rows = Rows("trace");
        Assert.Equal(Run(command, Story, "--test", Sequel).Text, traced.Text);
        Assert.Equal(["sweep", "log_likelihood", "tables", "nodes", "symbols"], rows[0][..5]);
        Assert.Equal(["1", "2", "3", "4", "5"], rows[1..].Select(row => row[0]));
        Assert.All(rows[1..], row => Assert.True(row.Length == rows[0].Length && Number(row[1]) < 0));
        Assert.Equal(traced["tables"], Number(rows[5][2]));
        Assert.Equal(traced[model == "pdia" ? "states" : "nodes"], (Number(rows[3][3]) + Number(rows[5][3])) / 2, 0.5);
    }

    [Fact]
    public void Online_scoring_traces_each_model_from_its_first_sweep()
    {
        Run("eval --model hpylm --sweeps 2 --samples 1 --train", Write("text", Samples.Text(100)), "--trace", PathOf("trace"));

        Assert.Equal(["1 0", "2 0", "1 64", "2 64"], Rows("trace")[1..].Select(row => $"{row[0]} {row[4]}"));
    }

    [Fact]
    public void A_trace_of_no_sweeps_says_why_it_is_empty()
    {
        Assert.Contains("give --sweeps", Run("train --train", Story, "--trace", PathOf("trace")).Error);
        Assert.Equal("sweep", Assert.Single(Rows("trace"))[0]);
    }

    [Fact]
    public void The_surprisals_of_a_case_worked_by_hand()
    {
        string text = Write("text", "\t\"\t");

        Run("eval --discounts 0.5 --tables one --train", text, "--surprisal", PathOf("bits"));

        Assert.Equal(
            "sequence\tposition\tsymbol\tbits\n"
                + $"{text}\t1\t\\t\t1.000000\n{text}\t2\t\"\"\"\"\t2.000000\n{text}\t3\t\\t\t1.000000\n",
            File.ReadAllText(PathOf("bits")));
    }

    [Theory]
    [MemberData(nameof(EvalTests.Models), MemberType = typeof(EvalTests))]
    public void Surprisals_name_their_lines_and_average_to_the_report(string model)
    {
        string test = Write("test", "the sea\n\nthe\n");
        foreach (string[] more in (string[][])[[Story, "--test", test], [test]])
        {
            Outcome outcome = Run(
                $"eval --json --model {model} --unit word --lines --eos --sweeps 2 --samples 2 --surprisal",
                [PathOf("bits"), "--train", .. more]);

            string[][] rows = Rows("bits")[1..];
            Assert.Equal(
                [":1 1 the", ":1 2 sea", ":1 3 </s>", ":3 1 the", ":3 2 </s>"],
                rows.Select(row => string.Join(' ', row[..3])[test.Length..]));
            Assert.Equal(outcome["bits_per_symbol"], rows.Average(row => Number(row[3])), 2e-6);
        }
    }

    [Fact]
    public void A_table_overwrites_no_input_and_no_other_output()
    {
        (string test, string model) = (Write("test", "precious"), Write("model", Run("train --train", Story).Bytes));

        Run("eval", model, "--test", test, "--surprisal", test).AssertFails("is also an input");
        Run("eval", model, "--test", test, "--trace", test).AssertFails("is also an input");
        Run("train", model, "--trace", model).AssertFails("is also an input");
        Run("train", model, "--trace", test, "-o", test).AssertFails("named by both --trace and --output");
        Run("eval --train", Story, "--trace", test, "--surprisal", test).AssertFails("named by both");
        Run("eval --surprisal - --train", Story).AssertFails("--surprisal needs a file");

        Assert.Equal("precious", File.ReadAllText(test));
    }

    [Fact]
    public void The_report_has_the_parameters_as_given_or_as_sampled()
    {
        const string Command = "eval --model hpylm --discounts 0.25,0.5 --train";

        JsonNode report = Run(Command, Story, "--test", Sequel, "--json").Json;

        Assert.Equal([0.25, 0.5, 0.5], Numbers(report["discounts"]));
        Assert.Equal(3, Numbers(report["concentrations"]).Distinct().Count());
        Assert.Matches(@"\ndiscounts +0\.25,0\.5,0\.5\n", Run(Command, Story, "--test", Sequel).Text);
    }

    [Fact]
    public void Topics_averages_its_samples_as_eval_does()
    {
        double Perplexity(string command) =>
            Run($"{command} --json --lines --sweeps 3 --train", Story, "--test", Sequel)["perplexity"];

        Assert.Equal(Perplexity("eval --model topics --unit word"), Perplexity("topics"));
        Assert.Equal(Perplexity("eval --model topics --unit word --samples 2"), Perplexity("topics --samples 2"));
        Assert.NotEqual(Perplexity("topics"), Perplexity("topics --samples 2"));
        Run("topics --samples 2 --train", Story).AssertFails("--samples needs --test");
    }

    [Fact]
    public void Each_document_has_its_name_and_its_proportions()
    {
        string Repeated(string name, string words, int times) => Write(name, string.Concat(Enumerable.Repeat(words, times)));
        string[] files = [Repeated("1", "a b c ", 90), Repeated("2", "x y z ", 60), Repeated("3", "c b a ", 90)];

        JsonNode[] documents = [.. Run("topics --json --topics 2 --order 1 --train", files).Json["documents"]!.AsArray()!];

        double[][] proportions = [.. documents.Select(document => Numbers(document["proportions"]))];
        Assert.Equal(files, documents.Select(document => (string)document["name"]!));
        Assert.Equal([true, false, true], proportions.Select(own => own[1] > own[2]));
        Assert.Contains(
            $"{proportions[1][2].ToString("F3", CultureInfo.InvariantCulture)}  {files[1]}\n",
            Run("topics --documents --topics 2 --order 1 --train", files).Text);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double[] Numbers(JsonNode? list) => [.. list!.AsArray().Select(number => (double)number!)];

    private string[][] Rows(string name) => [.. File.ReadLines(PathOf(name)).Select(line => line.Split('\t'))];
}
