using Smz.Models;

namespace Smz.Codec.Tests;

public sealed class GoldenFileTests : IDisposable
{
    private readonly SmzDictionary _dictionary = new(GoldenFolder.First.Read("dictionary.txt"));

    public static TheoryData<int, string> GoodFiles => Rows(GoldenFolder.Hashes);

    public static TheoryData<int, string> BadFiles => Rows(GoldenFolder.Messages);

    public void Dispose() => _dictionary.Dispose();

    [Theory]
    [MemberData(nameof(GoodFiles))]
    public void A_good_file_decodes_for_ever(int version, string name) => Assert.Equal(
        GoldenFolder.Of(version).Table(GoldenFolder.Hashes)[name],
        GoldenFolder.Hash(SmzCodec.Decompress(GoldenFolder.Of(version).Read(name), new() { Dictionary = _dictionary })));

    [Theory]
    [MemberData(nameof(BadFiles))]
    public void A_bad_or_unsupported_file_gives_its_message(int version, string name)
    {
        SmzError error = Inspect.Failure(GoldenFolder.Of(version).Read(name), new() { Dictionary = _dictionary }).Error;

        Assert.Equal(GoldenFolder.Of(version).Table(GoldenFolder.Messages)[name], error.Message);
        Assert.Equal(KindOf(error.Message), error.Kind);
        Assert.Equal(name.StartsWith("unsupported-", StringComparison.Ordinal), error.Kind == SmzErrorKind.Unsupported);
    }

    [Fact]
    public void The_good_files_cover_every_recipe_and_every_kind_of_chunk()
    {
        List<Placed> chunks = [.. GoldenFolder.All("good-*.smz").SelectMany(Inspect.Chunks)];
        List<Recipe> coded = [.. chunks.Where(chunk => chunk.Header.Kind == ChunkKind.Coded).Select(chunk => chunk.Block.Recipe)];

        Assert.Equal(Enumerable.Range(0, Recipe.Count), coded.Select(recipe => recipe.Id).Distinct().Order());
        Assert.Equal(
            Enum.GetValues<SampleType>(), coded.Select(recipe => recipe.Layout?.Type).OfType<SampleType>().Distinct().Order());
        Assert.Equal(Enum.GetValues<ChunkKind>(), chunks.Select(chunk => chunk.Header.Kind).Distinct().Order());
    }

    [Fact]
    public void The_good_files_of_format_2_cover_every_field()
    {
        List<Placed> chunks = [.. GoldenFolder.Second.Files("good-*.smz").SelectMany(Inspect.Chunks)];

        Assert.Contains(chunks, chunk => chunk.Block is { Window: > 0 } && chunk.BlockNumber > 0 && chunk.Plan.HasCopies);
        Assert.Contains(chunks, chunk => chunk.Block.Surplus != 0);
        Assert.Contains(chunks, chunk => chunk.Block.DictionaryId is not null);
        Assert.Contains(chunks, chunk => chunk.Header.Seal is not null);
        Assert.Contains(chunks, chunk => chunk.Plan.Openings.Length > 1);
        Assert.Contains(chunks, chunk => chunk.Plan.Steps.Any(step => step is { Source: >= 0, Argument: > 0 }));
        Assert.All(GoldenFolder.Second.Files("good-parcel-*.smz"), file => Assert.Contains(
            Inspect.Chunks(file), chunk => chunk.Header.Parcel is not null));
    }

    private static SmzErrorKind KindOf(string message) => message.Split(':', ' ')[0] switch
    {
        "not" => SmzErrorKind.NotSmz,
        "truncated" => SmzErrorKind.Truncated,
        "trailing" => SmzErrorKind.TrailingData,
        "wrong" => SmzErrorKind.WrongDictionary,
        "made" => SmzErrorKind.Unsupported,
        _ => SmzErrorKind.Corrupt,
    };

    private static TheoryData<int, string> Rows(string table)
    {
        TheoryData<int, string> rows = [];
        foreach (int version in (int[])[1, 2])
        {
            GoldenFolder.Of(version).Table(table).Keys.ToList().ForEach(name => rows.Add(version, name));
        }

        return rows;
    }
}
