using CsCheck;
using Smz.Models.Recipes;
using Smz.Models.Tiered;

namespace Smz.Models.Tests;

public class ByteModelTests
{
    private const long Memory = 64 << 20;

    /// <summary>Every recipe but those of the levels between 1, 6 and 9, which differ from these only in their numbers.</summary>
    public static IEnumerable<int> Representatives => Enumerable.Range(0, Recipe.Count).Where(id =>
        Numbered(id) is not { Settings: TieredSettings, Content: { } content }
        || Enumerable.Any([1, 6, 9], level => RecipeTable.For(ModelKind.Mixed, level, content) == id));

    public static TheoryData<int> EveryRecipe => [.. Enumerable.Range(0, Recipe.Count)];

    public static TheoryData<int> EveryKindOfRecipe => [.. Representatives];

    [Theory]
    [MemberData(nameof(EveryKindOfRecipe))]
    public void Every_distribution_is_positive_and_sums_to_one(int id)
    {
        using ByteModel model = new(Numbered(id), Memory);
        AssertAllAreDistributions(model, Shapes.Medley(1500));
    }

    [Fact]
    public void Any_bytes_get_proper_distributions() =>
        Gen.Select(Gen.Int[0, Recipe.Count - 1], Gen.Select(Gen.Byte, Gen.Int[1, 40]).Array[0, 40]).Sample(
            (id, runs) =>
            {
                using ByteModel model = new(Numbered(id), ByteModel.MinMemory);
                AssertAllAreDistributions(model, [.. runs.SelectMany(run => Enumerable.Repeat(run.Item1, run.Item2))]);
            },
            seed: "0000000000000",
            iter: 60,
            threads: 1);

    [Theory]
    [InlineData(ModelKind.SequenceMemoizer, "the")]
    [InlineData(ModelKind.Vpylm, "q")]
    [InlineData(ModelKind.Mixed, "zzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzz")]
    [InlineData(ModelKind.Mixed, ". ")]
    public void The_256_possible_next_bytes_share_all_the_probability(ModelKind kind, string context)
    {
        byte[] text = [.. Samples.Text(3000), .. context.Select(letter => (byte)letter)];
        using ByteModel model = new(Recipe.Choose(kind, 6, text), Memory);
        model.Learn(text);
        using ByteModel fork = model.Fork();

        double total = Enumerable.Range(0, 256).Sum(next =>
        {
            fork.Rewind();
            return Math.Pow(2, -fork.Learn([(byte)next]));
        });

        Assert.Equal(1, total, 1e-5);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    public void A_surprise_after_a_long_run_is_still_possible(int level)
    {
        using ByteModel model = new(Recipe.Choose(ModelKind.Mixed, level, "text"u8), Memory);
        Assert.InRange(model.Learn(new byte[300_000]), 0, 400);
        Assert.InRange(model.Learn([0xA7]), 8, 130);
    }

    [Theory]
    [MemberData(nameof(EveryRecipe))]
    public void The_decoder_is_shown_what_the_encoder_was(int id)
    {
        byte[] input = Shapes.Medley(500);
        using ByteModel encoder = new(Numbered(id), Memory);
        using ByteModel decoder = new(Numbered(id), Memory);
        Recorder recorder = new();
        encoder.Encode(ref recorder, input);
        Replay replay = new(recorder);
        byte[] output = new byte[input.Length];

        decoder.Decode(ref replay, output.AsSpan(0, 1234));
        decoder.Decode(ref replay, output.AsSpan(1234));

        Assert.Equal(input, output);
    }

    [Theory]
    [InlineData(ModelKind.SequenceMemoizer)]
    [InlineData(ModelKind.Vpylm)]
    [InlineData(ModelKind.Mixed)]
    public void A_full_model_restarts_and_goes_on_compressing(ModelKind kind)
    {
        byte[] text = Samples.Text(500_000);
        using ByteModel model = new(Recipe.Choose(kind, 3, text), ByteModel.MinMemory);

        double bitsPerByte = model.Learn(text) / text.Length;

        Assert.True(model.Restarts > 0);
        Assert.InRange(bitsPerByte, 1.5, 2.8);
    }

    [Theory]
    [InlineData(ModelKind.SequenceMemoizer, 2)]
    [InlineData(ModelKind.Vpylm, 4)]
    [InlineData(ModelKind.Mixed, 16)]
    public void Random_letters_cost_about_their_entropy(ModelKind kind, int alphabet)
    {
        byte[] letters = Shapes.Letters(100_000, alphabet);
        using ByteModel model = new(Recipe.Choose(kind, 6, letters), Memory);
        Assert.InRange(model.Learn(letters) / letters.Length / Math.Log2(alphabet), 0.999, 1.02);
    }

    [Fact]
    public void A_disposed_model_refuses_every_use()
    {
        ByteModel model = new(Numbered(0), Memory);
        model.Dispose();
        model.Dispose();

        Assert.Throws<ObjectDisposedException>(() => model.Learn([1]));
        Assert.Throws<ObjectDisposedException>(() => model.ContextLength);
        Assert.Throws<ObjectDisposedException>(model.Fork);
        Assert.Throws<ObjectDisposedException>(model.Rewind);
    }

    [Theory]
    [InlineData(ByteModel.MinMemory - 1)]
    [InlineData(ByteModel.MaxMemory + 1)]
    public void Memory_out_of_range_is_refused(long memory) =>
        Assert.Throws<ArgumentOutOfRangeException>(nameof(memory), () => new ByteModel(Numbered(0), memory));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(Recipe.MaxStride)]
    public void Any_stride_works_in_the_least_memory(int stride)
    {
        using ByteModel model = new(Recipe.For(ModelKind.Mixed, 9, Models.Recipes.Content.Records, stride), ByteModel.MinMemory);
        AssertAllAreDistributions(model, Shapes.Medley(300));
    }

    internal static Recipe Numbered(int id) => Recipe.Find(id, Recipe.TakesStride(id) ? 12 : 0)!;

    private static void AssertAllAreDistributions(ByteModel model, byte[] input)
    {
        Recorder recorder = new();
        model.Encode(ref recorder, input);
        Assert.InRange(recorder.Distributions.Count, input.Length, 3 * input.Length);
        Assert.DoesNotContain(recorder.Distributions,
            all => !all.All(p => float.IsNormal(p) && p > 0) || Math.Abs(all.Sum() - 1) > 1e-5);
    }

    /// <summary>A decoder that knows the answers, and checks each distribution against the encoder's.</summary>
    private struct Replay(Recorder encoder) : ICoder
    {
        private int _choices;

        public bool CodeGuess(float probability, bool isRight) => CodeNibble([probability, 1 - probability], 0) == 1;

        public int CodeNibble(scoped ReadOnlySpan<float> probabilities, int nibble)
        {
            Assert.True(probabilities.SequenceEqual(encoder.Distributions[_choices++]));
            return encoder.Answers.Dequeue();
        }
    }
}
