using Smz.Models;

namespace Smz.Inference.Tests;

/// <summary>The compressor's memoizer cuts corners for speed. This one is the measure of what they cost.</summary>
public class TunedMemoizerTests
{
    private static readonly float[] Discounts = [0.62f, 0.69f, 0.74f, 0.80f, 0.95f];

    [Fact]
    public void The_two_memoizers_agree_on_generated_text() => AssertAgree(Samples.Text(50_000));

    [CorpusTheory("calgary")]
    [InlineData("bib")]
    [InlineData("geo")]
    [InlineData("news")]
    [InlineData("paper1")]
    [InlineData("progc")]
    [InlineData("trans")]
    public void The_two_memoizers_agree_on_real_files(string file) => AssertAgree(Corpora.Read("calgary", file));

    private static void AssertAgree(byte[] bytes)
    {
        using ByteModel tuned = new(Recipe.WithFixedDiscounts(Discounts), Recipe.DefaultMemory(ModelKind.SequenceMemoizer, 1));
        MemoizerOptions options = new() { Discounts = [.. Discounts] };

        double exact = Evaluation.ParticleFilter(Texts.Bytes(bytes), options).BitsPerSymbol;

        Assert.Equal(exact, tuned.Learn(bytes) / bytes.Length, 0.02);
    }
}
