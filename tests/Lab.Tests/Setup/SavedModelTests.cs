using Smz.Fuzz;

namespace Smz.Lab.Tests;

public class SavedModelTests : Workbench
{
    private const int VersionOffset = 7;

    public static TheoryData<string> Kinds => ["sm", "hpylm", "vpylm", "pdia", "topics", "sentences", "decomposed"];

    /// <summary>These files must load for ever. None of the figures depends on a random draw.</summary>
    [Theory]
    [InlineData("sm", "sequel.txt", 1.70763, 859)]
    [InlineData("hpylm", "sequel.txt", 1.559542, 146)]
    [InlineData("vpylm", "sequel.txt", 3.095426, 186)]
    [InlineData("pdia", "story.txt", 0.824993, 104)]
    [InlineData("topics", "sequel.txt", 2.652638, 62)]
    public void A_golden_model_predicts_as_it_did_when_it_was_saved(string kind, string test, double bits, int size)
    {
        Outcome outcome = Run("eval --json --predict parent", Golden($"{kind}.lab"), "--test", Golden(test));

        Assert.Equal(kind, (string)outcome.Json["model"]!);
        Assert.Equal(bits, outcome["bits_per_symbol"], 2e-6);
        Assert.Equal(size, outcome[kind == "pdia" ? "states" : "nodes"]);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_golden_model_is_saved_again_byte_for_byte(string kind) =>
        Assert.Equal(File.ReadAllBytes(Golden($"{kind}.lab")), Run("train", Golden($"{kind}.lab")).Bytes);

    [Theory]
    [InlineData("--model sm --unit byte")]
    [InlineData("--model hpylm --unit char --lines")]
    [InlineData("--model vpylm --unit word --normalize --min-count 2")]
    [InlineData("--model sm --unit byte --eos")]
    [InlineData("--model vpylm --unit word --eos --min-count 2")]
    [InlineData("--model topics --unit word --lines --min-count 2")]
    public void A_saved_model_scores_as_one_trained_on_the_spot(string options)
    {
        Assert.Empty(Run($"train {options} --sweeps 3 --train", Story, "-o", PathOf("model")).Bytes);

        Assert.Equal(
            Run($"eval {options} --sweeps 3 --samples 1 --predict parent --train", Story, "--test", Sequel).Text,
            Run("eval --predict parent", PathOf("model"), "--test", Sequel).Text);
    }

    [Fact]
    public void A_golden_model_of_sentences_predicts_as_it_did_when_it_was_saved() =>
        Assert.Equal(
            3.266349, Run("eval --json --predict parent", Golden("sentences.lab"), "--test", Sequel)["bits_per_symbol"], 2e-6);

    [Fact]
    public void A_first_version_model_of_decomposed_text_still_reads_text_as_it_is()
    {
        Outcome outcome =
            Run("eval --json --predict parent", Golden("decomposed.lab"), "--test", Write("test", "cafe\u0301 cre\u0300me"));

        Assert.Equal(0, outcome["unseen"]);
        Assert.Equal(0.736966, outcome["bits_per_symbol"], 2e-6);
    }

    [Fact]
    public void A_saved_model_can_be_trained_further_in_place()
    {
        byte[] before = File.ReadAllBytes(Golden("pdia.lab"));
        string model = Write("model", before);

        Assert.Empty(Run("train --sweeps 2", model, "-o", model).Bytes);

        Assert.NotEqual(before, File.ReadAllBytes(model));
        Assert.StartsWith("digraph", Run("automaton", model).Text);
    }

    [Fact]
    public void An_unknown_version_was_made_by_a_newer_program()
    {
        byte[] file = File.ReadAllBytes(Golden("sm.lab"));
        file[VersionOffset] = 3;

        RunWithInput(file, "generate -").AssertFails("made by a newer smz-lab (format version 3)");
    }

    [Fact]
    public void An_unknown_kind_of_model_was_made_by_a_newer_program()
    {
        ModelFile file = new(new Vocabulary(new Tokenizer(Unit.Byte), []), [99]);

        RunWithInput(file.ToBytes(), "generate -").AssertFails("made by a newer smz-lab (unknown kind of model 99)");
    }

    [Fact]
    public void Every_truncation_and_every_flipped_bit_is_reported()
    {
        byte[] file = File.ReadAllBytes(Golden("vpylm.lab"));
        for (int bit = 0; bit < 8 * file.Length; bit++)
        {
            byte[] flipped = [.. file];
            flipped[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.Throws<LabException>(() => ModelFile.Parse(flipped, "flipped"));
        }

        Assert.All(
            Enumerable.Range(0, file.Length),
            length => Assert.Throws<LabException>(() => ModelFile.Parse(file[..length], "cut")));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_mutated_model_with_a_good_checksum_works_or_is_refused(string kind)
    {
        const int Mutants = 400;
        byte[] file = File.ReadAllBytes(Golden($"{kind}.lab"));
        ulong state = 1;
        byte[] Mutant()
        {
            int at = Samples.Next(ref state, file.Length);
            byte value = (byte)Samples.Next(ref state, Samples.Next(ref state, 2) == 0 ? 4 : 256);
            return Samples.Next(ref state, 8) switch
            {
                0 => [.. file[..at], value, .. file[at..]],
                1 => [.. file[..at], .. file[(at + 1)..]],
                _ => [.. file[..at], value, .. file[(at + 1)..]],
            };
        }

        int loaded = Enumerable.Range(0, Mutants).Count(_ => SavedModelTarget.Loads(Mutant()));

        Assert.InRange(loaded, 10, Mutants - 10);
    }
}
