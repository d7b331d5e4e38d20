using Smz.Models;

namespace Smz.Codec.Tests;

public sealed class GoldenFileTests : IDisposable
{
    private readonly SmzDictionary _dictionary = new(GoldenFolder.Read("dictionary.txt"));

    public static TheoryData<string> GoodFiles => [.. GoldenFolder.Table(GoldenFolder.Hashes).Keys];

    public static TheoryData<string> BadFiles => [.. GoldenFolder.Table(GoldenFolder.Messages).Keys];

    public void Dispose() => _dictionary.Dispose();

    [Theory]
    [MemberData(nameof(GoodFiles))]
    public void A_good_file_decodes_for_ever(string name) => Assert.Equal(
        GoldenFolder.Table(GoldenFolder.Hashes)[name],
        GoldenFolder.Hash(SmzCodec.Decompress(GoldenFolder.Read(name), new() { Dictionary = _dictionary })));

    [Theory]
    [MemberData(nameof(BadFiles))]
    public void A_bad_or_unsupported_file_gives_its_message(string name)
    {
        SmzError error = Inspect.Failure(GoldenFolder.Read(name), new() { Dictionary = _dictionary }).Error;

        Assert.Equal(GoldenFolder.Table(GoldenFolder.Messages)[name], error.Message);
        Assert.Equal(name.StartsWith("unsupported-", StringComparison.Ordinal), error.Message.Contains("made by a newer smz"));
    }

    [Fact]
    public void The_good_files_cover_every_recipe_the_filter_and_every_kind_of_chunk()
    {
        List<Placed> chunks = [.. GoldenFolder.Names("good-*.smz").SelectMany(name => Inspect.Chunks(GoldenFolder.Read(name)))];
        List<Recipe> coded = [.. chunks.Where(chunk => chunk.Header.Kind == ChunkKind.Coded).Select(chunk => chunk.Block.Recipe)];

        Assert.Equal(Enumerable.Range(0, 32), coded.Select(recipe => recipe.Id).Distinct().Order());
        Assert.Contains(coded, recipe => recipe.FiltersX86);
        Assert.Equal(
            Enum.GetValues<ChunkKind>().Except([ChunkKind.Planned]),
            chunks.Select(chunk => chunk.Header.Kind).Distinct().Order());
    }
}
