using Smz.Models.Recipes;

namespace Smz.Models.Tests.Recipes;

public class SurveyTests
{
    private static readonly Dictionary<string, (byte[] Bytes, int Stride)> Examples = new()
    {
        [nameof(Content.Prose)] = (Samples.Text(30_000), 0),
        [nameof(Content.Source)] = (Shapes.Source(30_000), 0),
        [nameof(Content.Fields)] = (Shapes.Csv(30_000), 0),
        [nameof(Content.Binary)] = (Samples.Noise(30_000), 0),
        [nameof(Content.X86)] = (Shapes.MachineCode(30_000), 0),
        [nameof(Content.Records)] = (Shapes.Records(30_000, stride: 37), 37),
        [nameof(Content.Bitmap)] = (Shapes.Bitmap(rows: 500, stride: 60), 60),
    };

    public static TheoryData<string> EveryContent => [.. Examples.Keys];

    [Theory]
    [MemberData(nameof(EveryContent))]
    public void Each_kind_of_content_is_recognised(string content) =>
        Assert.Equal((Enum.Parse<Content>(content), Examples[content].Stride),
            Survey.Of(Examples[content].Bytes, looksForRecords: true));

    [Fact]
    public void A_script_full_of_escaped_characters_is_source_and_no_table()
    {
        string script = string.Concat(Enumerable.Repeat(@"function(e){return e.name(\u0433\u043e\u0434\u0430)};", 50));

        Assert.Equal(Content.Source, Survey.Of(System.Text.Encoding.ASCII.GetBytes(script), looksForRecords: true).Content);
    }

    [Theory]
    [InlineData(nameof(Content.Fields))]
    [InlineData(nameof(Content.X86))]
    [InlineData(nameof(Content.Records))]
    [InlineData(nameof(Content.Bitmap))]
    public void Side_contexts_beat_the_memoizer_alone_on_their_content(string content)
    {
        byte[] bytes = Examples[content].Bytes;
        Assert.True(Bits(6) < Bits(1) * 0.98);

        double Bits(int level)
        {
            using ByteModel model = new(Recipe.Choose(ModelKind.Mixed, level, bytes), 64 << 20);
            return model.Learn(bytes);
        }
    }

    [Fact]
    public void A_block_of_any_length_gets_a_recipe_that_can_be_found_again()
    {
        byte[] records = Shapes.Records(3000, stride: 3);
        for (int length = 0; length < records.Length; length += 1 + (length / 50))
        {
            Recipe chosen = Recipe.Choose(ModelKind.Mixed, 1 + (length % 9), records.AsSpan(0, length));
            Assert.Equal(chosen, Recipe.Find(chosen.Id, chosen.Stride));
        }
    }

    [Fact]
    public void An_unknown_number_or_an_unsuitable_stride_finds_no_recipe()
    {
        int takesStride = RecipeTable.For(ModelKind.Mixed, 6, Content.Records);
        Assert.Null(Recipe.Find(-1));
        Assert.Null(Recipe.Find(Recipe.Count));
        Assert.Null(Recipe.Find(RecipeTable.For(ModelKind.SequenceMemoizer, 6, Content.Prose), stride: 4));
        Assert.Null(Recipe.Find(takesStride, stride: 0));
        Assert.Null(Recipe.Find(takesStride, Recipe.MaxStride + 1));
    }
}
