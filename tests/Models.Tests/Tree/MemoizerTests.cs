namespace Smz.Models.Tests.Tree;

public class MemoizerTests
{
    /// <summary>The figures are those of libPLUMP, the memoizer's authors' program, with its particle filter.</summary>
    [CorpusTheory("calgary")]
    [InlineData("bib", 1.761)]
    [InlineData("book1", 2.189)]
    [InlineData("geo", 4.503)]
    [InlineData("news", 2.236)]
    [InlineData("paper1", 2.247)]
    public void With_the_papers_discounts_it_matches_the_authors_program(string file, double bitsPerByte) =>
        Assert.Equal(bitsPerByte, BitsPerByte(Recipe.WithFixedDiscounts([0.62f, 0.69f, 0.74f, 0.80f, 0.95f]), file), 0.02);

    [CorpusTheory("calgary")]
    [InlineData(ModelKind.SequenceMemoizer, 2.07)]
    [InlineData(ModelKind.Vpylm, 2.09)]
    public void Learned_hyperparameters_keep_their_lead_on_Calgary(ModelKind kind, double meanBitsPerByte) =>
        Assert.InRange(Corpora.Calgary.Average(file => BitsPerByte(Recipe.Choose(kind, 1, []), file)), 1.9, meanBitsPerByte);

    private static double BitsPerByte(Recipe recipe, string file)
    {
        byte[] bytes = Corpora.Read("calgary", file);
        using ByteModel model = new(recipe, 128 << 20);
        return model.Learn(bytes) / bytes.Length;
    }
}
