using Smz.Cli.Tests.Harness;

namespace Smz.Cli.Tests.Jobs;

public sealed class WindowAndUnpackTests : ProgramTest
{
    [Fact]
    public void A_repeat_in_a_later_block_is_stored_once_unless_the_window_is_0()
    {
        byte[] noise = Samples.Noise(100_000);
        Write("a", [.. noise, .. noise]);
        Run("smz -1k --block-size 16K a; smz -1 --block-size 16K --window 0 -o apart a; smz -dc a.smz | cmp - a").Succeeds();
        Assert.InRange(Read("a.smz").Length, 100_000, 102_000);
        Assert.InRange(Read("apart").Length, 200_000, 202_000);
    }

    [Fact]
    public void Unpacking_starts_at_level_5_unless_a_flag_says_otherwise()
    {
        Write("a", Samples.Text(20_000));
        string[] sizes = Run("""
            gzip a
            for flags in -4 '-5 --no-unpack' -5 '-4 --unpack'; do
              smz $flags <a.gz >out; smz -d <out | cmp - a.gz; wc -c <out
            done
            """).Succeeds().Lines;
        int packed = Read("a.gz").Length;
        Assert.Equal([false, false, true, true], sizes.Select(size => int.Parse(size, provider: null) < packed * 0.95));
    }
}
