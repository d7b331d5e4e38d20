namespace Smz.Codec.Tests;

public class NoiseTests
{
    private const int Length = 1 << 20;

    [Fact]
    public void Noise_grows_by_under_a_hundredth_of_a_percent() =>
        Assert.InRange(Inspect.RoundTrip(Samples.Noise(20_000_000)).Length, 20_000_000, 20_002_000);

    [Fact]
    public void Noise_written_twice_is_stored_once()
    {
        byte[] noise = Samples.Noise(4_000_000);
        Assert.InRange(Inspect.RoundTrip([.. noise, .. noise]).Length, 4_000_000, 4_000_200);
    }

    [Fact]
    public void Text_around_noise_is_modelled_and_most_of_the_noise_is_not()
    {
        List<Stretch> plan = Plan([.. Samples.Text(50_000), .. Samples.Noise(200_000), .. Samples.Text(50_000, 2)]);

        Assert.Equal([Role.Ordinary, Role.Noise, Role.Ordinary], plan.Select(stretch => stretch.Kind.Role));
        Assert.InRange(plan[1].Length, 165_000, 202_000);
    }

    [Theory]
    [InlineData("base64")]
    [InlineData("mildly skewed")]
    [InlineData("random walk")]
    [InlineData("two interleaved walks")]
    [InlineData("short repeats")]
    public void Data_that_a_model_can_shrink_is_never_stored(string shape)
    {
        byte[] bytes = shape == "base64" ? Make.Base64(Length) : Samples.Noise(Length);
        ulong seed = 9;
        for (int i = 2; i < Length - 16; i++)
        {
            switch (shape)
            {
                case "mildly skewed" when i % 3 == 0:
                    bytes[i] &= 0x7F;
                    break;
                case "random walk" or "two interleaved walks":
                    bytes[i] = (byte)(bytes[i - (shape == "random walk" ? 1 : 2)] + (bytes[i] / 2));
                    break;
                case "short repeats" when i % 200 == 0:
                    Array.Copy(bytes, Samples.Next(ref seed, i - 16), bytes, i, 16);
                    break;
            }
        }

        Assert.All(Plan(bytes), stretch => Assert.Equal(Role.Ordinary, stretch.Kind.Role));
    }

    [Fact]
    public void Noise_that_recurs_too_briefly_to_copy_is_shown_to_the_model_both_times()
    {
        byte[] bytes = Samples.Noise(Length);
        Array.Copy(bytes, 100_000, bytes, 900_000, 3000);

        Assert.Equal(
            [true, true],
            Plan(bytes).Where(stretch => stretch.Kind.Role == Role.Ordinary).Zip(
                [100_000, 900_000], (coded, at) => coded.Start <= at && at + 3000 <= coded.End));
    }

    private static List<Stretch> Plan(byte[] block)
    {
        List<Stretch> granules = [];
        new Stretch(0, block.Length, default, 0).CutInto(granules, NoiseFinder.Granule);
        new NoiseFinder().MarkNoise(block, granules, default);
        return Sorter.Join(granules);
    }
}
