using CsCheck;
using Smz.Models;

namespace Smz.Codec.Tests;

public class SampleFinderTests
{
    [Theory]
    [InlineData("Int16", false, 1, 0)]
    [InlineData("Int16", true, 2, 0)]
    [InlineData("Int24", false, 2, 0)]
    [InlineData("Int32", true, 1, 0)]
    [InlineData("Float32", false, 6, 0)]
    [InlineData("UInt8", false, 1, 300)]
    [InlineData("UInt8", false, 3, 211)]
    [InlineData("UInt16", true, 1, 640)]
    [InlineData("Float16", false, 1, 100)]
    [InlineData("BFloat16", false, 1, 100)]
    [InlineData("Float32", true, 1, 1000)]
    [InlineData("Float64", false, 2, 75)]
    public void The_layout_is_found_behind_an_unknown_header(string type, bool isBigEndian, int channels, int columns)
    {
        double[] values = columns == 0 ? Signals.Sound(40_000, channels) : Signals.Picture(columns, 200, channels);

        // Were the noise much wider than a byte, a sample would do as well with its neighbour's low byte as with its own.
        values = type == "UInt16" ? [.. values.Select(value => value / 8)] : values;
        SampleLayout layout = new(Enum.Parse<SampleType>(type), isBigEndian, channels, 0);
        byte[] bytes = [.. "header of 19 bytes."u8, .. Signals.Store(values, type, isBigEndian)];

        SampleRegion? found = SampleFinder.Find(bytes);

        Assert.Equal(layout with { RowLength = columns * layout.Period }, found?.Layout);
        Assert.Equal(19 % layout.Width, found?.Offset);
    }

    [Fact]
    public void A_steady_tone_has_no_rows()
    {
        double[] noise = Signals.Sound(60_000, channels: 1);
        double[] tone = [.. noise.Select((value, i) => (Math.Abs((i % 200) - 100) / 200.0) + (value / 50))];

        Assert.Equal(0, SampleFinder.Find(Signals.Store(tone, "Int16", isBigEndian: false))?.Layout.RowLength);
    }

    [Fact]
    public void Text_has_no_layout() => Assert.Null(SampleFinder.Find(Samples.Text(50_000)));

    [Fact]
    public void Any_bytes_give_a_valid_region_inside_them_or_none() =>
        Gen.Select(Gen.Int[4000, 9000], Gen.Int[1, 700], Gen.Int[0, 255]).Holds(
            cases: 150,
            (length, period, mask) =>
            {
                byte[] pattern = Samples.Noise(period, seed: (ulong)length);
                byte[] bytes = [.. Enumerable.Range(0, length).Select(i => (byte)(pattern[i % period] & mask))];
                SampleRegion? region = SampleFinder.Find(bytes);
                Assert.True(region is not { } found || (found.Layout.IsValid && found.Offset + found.Length <= length));
            });
}
