using Smz.Models.Memory;

namespace Smz.Models.Tests.Memory;

/// <summary>A debug build holds every system to what Windows has committed, by asserting each address.</summary>
public sealed class RegionTests
{
    private const long Size = (8 << 20) + 3;

    [Fact]
    public void A_growing_region_has_zeroed_headroom_at_every_step_and_can_be_copied()
    {
        using Region region = Region.Growing(Size), copy = Region.Growing(Size);
        for (long used = 0; used + Region.Headroom <= Size; used += 100_003)
        {
            region.Used = used;
            Assert.Equal(0, region.At<byte>(used + Region.Headroom - 1));
            region.Edit<byte>(used) = 7;
        }

        region.Used = Size;
        region.Edit<byte>(Size - 1) = 9;
        copy.RewindTo(region);
        Assert.Equal((7, 9), (copy.At<byte>(100_003), copy.At<byte>(Size - 1)));
    }

    [Fact]
    public void What_was_used_once_stays_usable()
    {
        using Region region = Region.Growing(Size, used: Size / 2);
        region.Edit<byte>((Size / 2) - 1) = 5;
        region.Used = 0;
        Assert.Equal(5, region.At<byte>((Size / 2) - 1));
    }
}
