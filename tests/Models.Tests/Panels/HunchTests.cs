using Smz.Models.Clues;
using Smz.Models.Numerics;
using Smz.Models.Panels;

namespace Smz.Models.Tests.Panels;

public class HunchTests
{
    private static readonly HunchSettings Small = new()
    {
        Units = 32,
        Narrow = [Clue.Byte1, Clue.Byte2],
        OutputRate = 0.05f,
        NarrowRate = 0.1f,
    };

    [Fact]
    public void A_hunch_learns_a_rule_that_needs_two_clues_together()
    {
        using Hunch hunch = new(Small, 1 << 20);
        byte[] noise = Samples.Noise(6000);
        float[] given = [.. noise.Select(bits => Show(hunch, bits & 3, (bits >> 2) & 3, (bits ^ (bits >> 2)) & 3))];
        Assert.InRange(given[^200..].Min(), 0.9, 1);
    }

    [Fact]
    public void Noise_does_not_make_the_weights_run_away()
    {
        using Hunch hunch = new(Small, 1 << 20);
        foreach (byte[] three in Samples.Noise(150_000).Chunk(3))
        {
            Show(hunch, three[0] & 7, three[1] & 7, three[2] & 7);
        }

        Assert.InRange(hunch.Learned().Max(Math.Abs), 0, 8);
    }

    [Fact]
    public void A_hunch_retires_when_its_time_is_up()
    {
        using Hunch hunch = new(Small with { Lifetime = 2 }, 1 << 20);
        ClueSet clues = default;
        Show(hunch, 0, 0, 0);
        Assert.True(hunch.Begin(ref clues));
        Show(hunch, 0, 0, 0);
        Assert.False(hunch.Begin(ref clues));
    }

    /// <summary>Teaches it a high nibble, and returns the probability that it had given that.</summary>
    private static float Show(Hunch hunch, int first, int second, int nibble)
    {
        ClueSet clues = default;
        (clues[Clue.Byte1], clues[Clue.Byte2]) = ((uint)first, (uint)second);
        hunch.Begin(ref clues);
        float given = Lanes.AsSpan(in hunch.Predict(Lanes.None))[nibble];
        hunch.Learn(nibble);
        hunch.End();
        return given;
    }
}
