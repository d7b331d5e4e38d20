namespace Smz.Lab.Tests;

public class EvalTests : Workbench
{
    public static TheoryData<string> Models => ["sm", "hpylm", "vpylm", "pdia", "topics"];

    [Fact]
    public void A_case_worked_by_hand_gives_its_figures()
    {
        // a is 1/2. b is an escape from the root, 0.5, times 1/2. The last a has (1 - 0.5 + 0.5 * 2 / 2) / 2 at the root.
        Outcome outcome = Run("eval --json --discounts 0.5 --tables one --train", Write("text", "aba"));

        Assert.Equal(4.0 / 3, outcome["bits_per_symbol"], 1e-6);
        Assert.Equal(double.Exp2(4.0 / 3), outcome["perplexity"], 1e-6);
        Assert.Equal((4, 2, 3), (outcome["nodes"], outcome["vocabulary"], outcome["symbols"]));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Every_model_beats_a_uniform_guess_on_every_unit(string model)
    {
        foreach (string unit in (string[])["byte", "char", "word"])
        {
            string command = $"eval --json --model {model} --unit {unit} --sweeps 10 --samples 2 --train";
            foreach (Outcome outcome in (Outcome[])[Run(command, Story, "--test", Sequel), Run(command, Story)])
            {
                Assert.InRange(outcome["perplexity"], 1.5, outcome["vocabulary"]);
                Assert.InRange(outcome[model == "pdia" ? "states" : "nodes"], 1, 5000);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_seed_gives_the_same_result_again(string model)
    {
        string With(int seed) =>
            Run($"eval --model {model} --sweeps 5 --samples 2 --seed {seed} --train", Story, "--test", Sequel).Text;

        Assert.Equal(With(5), With(5));
        Assert.NotEqual(With(5), With(6));
    }

    [Theory]
    [InlineData("sm", "--discounts 0.3,0.9")]
    [InlineData("sm", "--concentration 5")]
    [InlineData("sm", "--tables one")]
    [InlineData("sm", "--sampler direct")]
    [InlineData("sm", "--sampler original")]
    [InlineData("sm", "--predict parent")]
    [InlineData("sm", "--predict online")]
    [InlineData("sm", "--lines")]
    [InlineData("sm", "--eos")]
    [InlineData("sm", "--normalize")]
    [InlineData("sm", "--min-count 5")]
    [InlineData("sm", "--thin 2")]
    [InlineData("hpylm", "--order 2")]
    [InlineData("hpylm", "--tables one")]
    [InlineData("hpylm", "--discounts 0.3")]
    [InlineData("vpylm", "--order 2")]
    [InlineData("vpylm", "--epsilon 0.2")]
    [InlineData("vpylm", "--prior 4,1")]
    [InlineData("vpylm", "--empirical-bayes")]
    [InlineData("pdia", "--concentration 20")]
    [InlineData("topics", "--topics 2")]
    public void Every_option_changes_the_result(string model, string option)
    {
        string command = $"eval --json --model {model} --sweeps 2 --samples 2";
        double Bits(string options) => Run($"{command}{options} --train", Story, "--test", Sequel)["bits_per_symbol"];

        Assert.NotEqual(Bits(""), Bits($" {option}"));
    }

    [Fact]
    public void With_lines_their_order_does_not_matter()
    {
        double Bits(string test) =>
            Run("eval --json --lines --tables one --train", Story, "--test", Write("test", test))["bits_per_symbol"];

        Assert.Equal(Bits("the sea\nthe log\n"), Bits("the log\n\nthe sea"));
    }

    [Fact]
    public void An_unseen_test_word_joins_the_vocabulary_with_a_notice()
    {
        Outcome outcome =
            Run("eval --json --unit word --train", Write("train", "a b a b"), "--test", Write("test", "a zebra zebra"));

        Assert.Equal((3, 2), (outcome["vocabulary"], outcome["unseen"]));
        Assert.Contains("2, such as 'zebra'", outcome.Error);
    }

    [Fact]
    public void With_a_least_count_rare_and_unseen_words_are_one_symbol()
    {
        Outcome outcome =
            Run("eval --json --unit word --min-count 2 --train", Write("train", "a b a c"), "--test", Write("test", "a zebra b"));

        Assert.Equal((2, 2), (outcome["vocabulary"], outcome["unseen"]));
        Assert.Contains("read as <unk>", outcome.Error);
    }

    [Theory]
    [InlineData("--model hpylm --order 0", "--order must be a whole number from 1 to 128, not '0'")]
    [InlineData("--model hpylm --order 2.5", "--order must be a whole number")]
    [InlineData("--discounts 0.5,1", "--discounts must be numbers above 0 and below 1")]
    [InlineData("--discounts 0.5,,0.6", "--discounts must be")]
    [InlineData("--concentration -1", "--concentration must be a number from 0")]
    [InlineData("--concentration NaN", "--concentration must be a number from 0")]
    [InlineData("--samples 0", "--samples must be")]
    [InlineData("--sweeps -1", "--sweeps must be")]
    [InlineData("--model vpylm --prior 1", "--prior must be two numbers")]
    [InlineData("--model vpylm --epsilon 2", "--epsilon must be")]
    [InlineData("--model lstm", "--model must be one of sm, hpylm, vpylm, pdia, topics, not 'lstm'")]
    [InlineData("--order 3", "--order does not apply to --model sm")]
    [InlineData("--unit byte --normalize", "--normalize does not apply to --unit byte")]
    [InlineData("--predict parent", "--predict parent needs --test")]
    [InlineData("--test missing.txt", "missing.txt: no such file")]
    [InlineData("--colour", "unknown option --colour")]
    [InlineData("--seed 1 --seed 2", "--seed")]
    public void A_bad_option_is_named_in_one_line(string options, string cause)
    {
        Run($"eval {options} --train", Story).AssertFails(cause);
        Run("eval --train", [Story, .. options.Split(' ')]).AssertFails(cause);
    }

    [Fact]
    public void An_empty_test_file_is_an_error() =>
        Run("eval --unit word --train", Story, "--test", Write("blank", " \n"))
            .AssertFails("blank: is empty: there are no words");

    [Fact]
    public void A_verb_with_no_model_says_what_it_needs() => Run("eval").AssertFails("needs --train FILE");
}
