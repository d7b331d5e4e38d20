using Smz.Cli.Tests.Harness;

namespace Smz.Cli.Tests.Commands;

public sealed class DictionaryTests : ProgramTest
{
    public DictionaryTests()
    {
        Write("sample", Samples.Text(30_000, seed: 9));
        Write("a", Text);
    }

    [Fact]
    public void A_dictionary_from_a_file_or_a_pipe_makes_the_output_smaller()
    {
        int alone = Run("smz -c a").Output.Length;
        Run("smz -D <(cat sample) a").Succeeds();
        Assert.InRange(Read("a.smz").Length, 1, alone * 9 / 10);
        Run("cat sample | smz -d -D - a.smz").Succeeds();
        Assert.Equal(Text, Read("a"));
    }

    [Fact]
    public void A_missing_or_wrong_dictionary_is_an_error_and_writes_nothing()
    {
        Write("other", OtherText);
        Run("smz --verify -D sample a").Succeeds();
        Assert.Empty(Run("smz -dc a.smz").Fails("(name it with -D)").Output);
        Run("smz -d -D other a.smz").Fails("dictionary");
        Assert.Equal("a.smz other sample", Files);
    }

    [Theory]
    [InlineData("smz -f -D sample *")]
    [InlineData("smz -D <(cat sample) *")]
    [InlineData("cat sample | smz -D - *")]
    public void The_dictionary_itself_is_never_compressed_away(string script)
    {
        Run(script).Warns("sample: is the dictionary -- ignored");
        Assert.Equal("a.smz sample", Files);
    }

    [Theory]
    [InlineData("smz -f -D <(cat sample) -o sample a")]
    [InlineData("smz -o sample.smz a; smz -df -D <(cat sample) sample.smz")]
    public void A_dictionary_that_came_through_a_pipe_is_not_overwritten(string script)
    {
        byte[] sample = Read("sample");
        Run(script).Fails("sample: is the dictionary -- not overwritten");
        Assert.Equal(sample, Read("sample"));
    }

    [Fact]
    public void A_file_that_only_has_the_length_of_the_dictionary_is_compressed()
    {
        Write("other", Samples.Text(30_000, seed: 10));
        Run("smz -1 -D <(cat sample) other").Succeeds();
        Assert.Equal("a other.smz sample", Files);
    }

    [Fact]
    public void Training_shows_progress_and_takes_samples_larger_than_its_memory()
    {
        using Running smz = Start("ulimit -d 160000; exec smz --train --progress --memlimit 32M --dict-size 4K -o dict");
        byte[] part = Samples.Text(1 << 20);
        smz.Feed(part);
        smz.WaitUntil(() => smz.ErrorsSoFar.StartsWith("samples: ", StringComparison.Ordinal));
        for (int i = 0; i < 40; i++)
        {
            smz.Feed(part);
        }

        Assert.Equal((0, 4096), (smz.Finish().Code, Read("dict").Length));
    }

    [Theory]
    [InlineData("smz -D missing a", "missing: No such file")]
    [InlineData("smz -D . a", ".: is a directory")]
    [InlineData("smz -D /dev/null a", "the dictionary is empty")]
    [InlineData("smz -D /dev/zero a", "a dictionary holds at most 64 MiB")]
    [InlineData("smz --train a missing -o dict", "missing: No such file")]
    [InlineData("smz --train a --memlimit 32M --dict-size 16M -o dict", "--memlimit needs at least 80 MiB to train")]
    [InlineData("smz --train /dev/null -o dict", "the samples are empty")]
    public void A_useless_dictionary_or_sample_changes_nothing(string command, string message)
    {
        Run(command).Fails(message);
        Assert.Equal("a sample", Files);
    }

    [Fact]
    public void Train_picks_a_dictionary_of_the_given_size_that_helps()
    {
        for (ulong i = 0; i < 60; i++)
        {
            Write($"samples/{i}", Samples.Text(1000, seed: 100 + i));
        }

        Run("smz --train samples sample --dict-size 16K -o dict").Succeeds();
        Assert.InRange(Read("dict").Length, 15 << 10, 16 << 10);
        Assert.InRange(Run("smz -c -D dict a").Output.Length, 1, Run("smz -c a").Output.Length * 9 / 10);
        Run("smz --train sample -o dict").Warns("dict: already exists");
    }
}
