using Smz.Cli.Tests.Harness;

namespace Smz.Cli.Tests.Files;

public sealed class SparseTests : ProgramTest
{
    private static readonly byte[] Image = [.. new byte[300_001], .. Text, .. new byte[5000], 1, .. new byte[900_007]];

    public SparseTests() => Write("a.smz", Pack(Image));

    [Theory]
    [InlineData("smz -d a.smz", true)]
    [InlineData("smz -d --verify a.smz", true)]
    [InlineData("smz -dc a.smz >a", true)]
    [InlineData("smz -d --no-sparse a.smz", false)]
    [InlineData("smz -dc a.smz >>a", false)]
    [InlineData("head -c 1000000 /dev/zero | tr '\\0' x >a; smz -dc a.smz 1<>a", false)]
    public void Long_runs_of_zeros_take_no_room_where_that_is_safe(string script, bool isSparse)
    {
        long room = 512 * long.Parse(Run($"{script}; stat -c %b a").Succeeds().Text, provider: null);
        Assert.Equal(Image, Read("a"));
        Assert.InRange(room, isSparse ? 1 : 1_000_000, isSparse ? 100_000 : long.MaxValue);
    }

    [Fact]
    public void Outputs_that_follow_each_other_keep_their_places()
    {
        Run("{ echo; smz -T2 -dc a.smz a.smz; echo; } >a").Succeeds();
        Assert.Equal([10, .. Image, .. Image, 10], Read("a"));
    }
}
