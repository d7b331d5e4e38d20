using Smz.Models;

namespace Smz.Codec.Tests;

public class SampleRoundTripTests
{
    private static readonly SmzCompressionOptions Quick = new() { Level = 1 };
    private static readonly byte[] Sound = Signals.Store(Signals.Sound(12_000, channels: 2), "Int16", isBigEndian: false);
    private static readonly SampleLayout Stereo = new(SampleType.Int16, IsBigEndian: false, Channels: 2, RowLength: 0);
    private static readonly byte[] Pixels = Signals.Store(Signals.Picture(101, 100, 3), "UInt8", isBigEndian: false);
    private static readonly SampleLayout Colour = new(SampleType.UInt8, IsBigEndian: false, Channels: 3, RowLength: 303);

    [Fact]
    public void Each_file_of_an_archive_gets_its_own_layout()
    {
        byte[] archive = Make.Tar([.. "P6 101 100 255\n"u8, .. Pixels], Samples.Text(9000), [.. "odd"u8, .. Sound]);

        Assert.Equal([Colour, Stereo], Layouts(Inspect.RoundTrip(archive, Quick)));
    }

    [Theory]
    [InlineData("P6 101 9999 255\n")]
    [InlineData("P6 7 2000 65535\n")]
    [InlineData("PF 101 25 -1\n")]
    public void Samples_behind_a_header_that_lies_come_back(string header)
    {
        byte[] file = [.. header.Select(letter => (byte)letter), .. Pixels.AsSpan(..^1)];
        Assert.InRange(Inspect.RoundTrip(file, Quick).Length, 1, file.Length * 0.9);
    }

    [Fact]
    public void A_copy_of_odd_length_does_not_put_the_samples_out_of_step()
    {
        byte[] gapped = [.. Sound.AsSpan(..8000), .. new byte[69_000], .. Sound.AsSpan(8000..)];
        byte[] packed = Inspect.RoundTrip(gapped, Quick);

        Assert.Contains(Inspect.Copies(packed), copy => copy.Length % Stereo.Period != 0);
        Assert.Equal([Stereo], Layouts(packed));
        Assert.InRange((double)packed.Length / Inspect.RoundTrip(Sound, Quick).Length, 1, 1.03);
    }

    [Fact]
    public void A_flush_inside_a_sample_loses_nothing()
    {
        byte[] packed = Make.Flushed(Quick, Sound[..20_001], Sound[20_001..]);

        Assert.Equal(Sound, SmzCodec.Decompress(packed));
        Assert.Equal([Stereo], Layouts(packed));
    }

    private static SampleLayout[] Layouts(byte[] packed) =>
        [.. Inspect.Steps(packed).Select(step => step.Recipe?.Layout).OfType<SampleLayout>().Distinct()];
}
