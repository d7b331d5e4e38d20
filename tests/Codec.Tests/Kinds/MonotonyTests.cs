using Smz.Models.Recipes;

namespace Smz.Codec.Tests;

public class MonotonyTests
{
    [Fact]
    public void Growing_runs_take_a_few_bytes()
    {
        byte[] runs = [.. Enumerable.Range(1, 500).SelectMany(length => Enumerable.Repeat((byte)'a', length).Append((byte)'\n'))];

        Assert.InRange(Inspect.RoundTrip(runs).Length, 1, 100);
    }

    [Fact]
    public void So_does_a_Fibonacci_word()
    {
        (byte[] before, byte[] word) = ([(byte)'a'], [(byte)'a', (byte)'b']);
        while (word.Length < 100_000)
        {
            (before, word) = (word, [.. word, .. before]);
        }

        Assert.InRange(Inspect.RoundTrip(word).Length, 1, 50);
    }

    [Fact]
    public void Only_the_monotonous_file_of_an_archive_leaves_its_levels_recipe()
    {
        byte[] drawing = [.. Samples.Noise(80).SelectMany(ink => (byte[])[ink, .. new byte[300 + ink]])];
        byte[] packed = Inspect.RoundTrip(Make.Tar(Samples.Text(20_000), drawing));

        Assert.Equal(
            [(Content.Prose, false), (Content.Binary, true)],
            Inspect.Steps(packed).Where(entry => entry.Step.Length >= 20_000)
                .Select(entry => (entry.Recipe!.Content!.Value, entry.Recipe.Id < RecipeTable.FirstRelease)));
    }
}
