using Smz.Models.Mixing;
using Smz.Models.Numerics;

namespace Smz.Models.Tests.Mixing;

public class TallyTableTests
{
    [Fact]
    public void Growth_loses_no_tally()
    {
        using TallyTable table = new(16 << 20);
        for (uint context = 0; context < 50_000; context++)
        {
            Assert.False(table.FindOrOpen(Key(context), out int index));
            table[index].Seat(new Tally.Customer((int)context % 16, increment: 40, retention: 248, rounding: 80));
        }

        Tally[] before = [.. Enumerable.Range(0, 2048).Select(index => table[index])];
        table.Grow();

        Assert.All(before, tally =>
        {
            Assert.True(table.FindOrOpen(tally.Key, out int index));
            Assert.Equal(tally.Counts, table[index].Counts);
        });
        Assert.Contains(before, tally => table.FindOrOpen(tally.Key, out int index) && index > 90_000);
    }

    [Fact]
    public void A_tally_remembers_its_two_latest_nibbles_and_prefers_recent_ones()
    {
        Tally tally = default;
        tally.Open(key: 1);

        foreach (int nibble in new[] { 3, 3, 9, 5, 5 })
        {
            tally.Seat(new Tally.Customer(nibble, increment: 40, retention: 248, rounding: 80));
        }

        Assert.Equal((5, 9, 3, 0b01001), (tally.Latest, tally.RunnerUp, tally.DishCount, tally.Repeats));
        Assert.True(tally.Counts[5] > tally.Counts[3] && tally.Counts[3] > tally.Counts[9]);
    }

    private static ulong Key(uint context) => Hash.Add(Hash.Add(0ul, context), 0);
}
