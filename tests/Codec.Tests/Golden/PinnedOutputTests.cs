using Smz.Models;

namespace Smz.Codec.Tests;

public class PinnedOutputTests
{
    public static TheoryData<string> Names => [.. Catalogue.Pinned().Select(entry => entry.Name)];

    public static TheoryData<string> NewNames => [.. SecondCatalogue.Pinned().Select(entry => entry.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_long_input_compresses_to_the_same_bytes_for_ever(string name) => Assert.Equal(
        GoldenFolder.First.Table(GoldenFolder.Pinned)[name],
        GoldenFolder.Hash(Catalogue.Pinned().Single(entry => entry.Name == name).Pack()));

    [Theory]
    [MemberData(nameof(NewNames))]
    public void A_long_input_is_coded_to_the_same_bytes_by_each_later_recipe(string name) => Assert.Equal(
        GoldenFolder.Second.Table(GoldenFolder.Pinned)[name],
        GoldenFolder.Hash(SecondCatalogue.Pinned().Single(entry => entry.Name == name).Pack()));

    [Fact]
    public void The_input_that_is_meant_to_restart_a_model_does()
    {
        using ByteModel roomiest = new(Make.RecipeNumbered(0), ByteModel.MinMemory);
        roomiest.Learn(Catalogue.Filling());

        Assert.NotEqual(0, roomiest.Restarts);
    }
}
