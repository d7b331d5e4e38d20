using Smz.Models.Mixing;
using Smz.Models.Numerics;

namespace Smz.Models.Tests.Mixing;

public class TallyTableTests
{
    [Fact]
    public void Growth_loses_few_tallies_and_mixes_up_none()
    {
        const int Contexts = 50_000;
        using TallyTable table = new(16 << 20, bucketsPerTally: 2);
        for (uint context = 0; context < Contexts; context++)
        {
            Assert.False(table.FindOrOpen(Key(context), out int index));
            table[index].Seat(new Tally.Customer((int)context % 16, new MixerSettings()));
            table.Grow();
        }

        int found = 0;
        for (uint context = 0; context < Contexts; context++)
        {
            if (table.FindOrOpen(Key(context), out int index))
            {
                found++;
                Assert.Equal(context % 16, table[index].Latest);
            }
        }

        Assert.InRange(found, Contexts * 0.85, Contexts);
    }

    [Fact]
    public void A_tally_remembers_its_two_latest_nibbles_and_prefers_recent_ones()
    {
        Tally tally = default;
        tally.Open(key: 1);

        foreach (int nibble in new[] { 3, 3, 9, 5, 5 })
        {
            tally.Seat(new Tally.Customer(nibble, new MixerSettings()));
        }

        Assert.Equal((5, 9, 3, 0b01001), (tally.Latest, tally.RunnerUp, tally.DishCount, tally.Repeats));
        Assert.True(tally.Counts[5] > tally.Counts[3] && tally.Counts[3] > tally.Counts[9]);
    }

    private static ulong Key(uint context) => Hash.Add(Hash.Add(0ul, context), 0);
}
