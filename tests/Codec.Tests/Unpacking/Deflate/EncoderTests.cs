using System.IO.Compression;
using Smz.Fuzz;

namespace Smz.Codec.Tests;

public class EncoderTests
{
    [Theory]
    [InlineData("zlib", 16, 0.005)]
    [InlineData("gnu", 3, 0.005)]
    [InlineData("node", 3, 0.006)]
    [InlineData("go", 3, 0.02)]
    [InlineData("libdeflate", 3, 0.07)]
    [InlineData("7zip", 2, 0.1)]
    [InlineData("zopfli", 1, 0.19)]
    public void Every_member_is_unpacked_with_few_corrections(string encoder, int members, double share)
    {
        byte[] file = File.ReadAllBytes(Path.Combine(Packed.Folder, "streams", $"{encoder}.gz"));
        List<Parcel> parcels = UnpackerTarget.RoundTrip(file);
        Assert.Equal(members, parcels.Marked(LandmarkKind.File).Count);
        Assert.Equal(Packed.Gunzip(file), parcels.Marked(LandmarkKind.File).SelectMany(member => member));
        Assert.InRange(parcels.NotesLength(), 1, share * file.Length);
    }

    [Fact]
    public void The_platform_s_streams_are_unpacked_at_every_level_and_strategy()
    {
        byte[] text = Samples.Text(40_000);
        IEnumerable<byte[]> files = Enumerable.Range(1, 9).Select(level => Packed.Gzip(text, level))
            .Concat(Enum.GetValues<ZLibCompressionStrategy>().Select(strategy => Packed.Gzip(text, strategy: strategy)));
        Assert.All(files, file => Assert.Equal(text, Assert.Single(UnpackerTarget.RoundTrip(file).Marked(LandmarkKind.File))));
    }

    [Fact]
    public void One_odd_member_does_not_spoil_the_profile_for_those_after_it()
    {
        byte[][] members = [.. Enumerable.Range(1, 40).Select(seed => Packed.Gzip(Samples.Text(4000, (ulong)seed)))];
        byte[] odd = [0x78, 0x9C, .. new OddDeflate(seed: 1, blocks: 1, tokens: 300, type: 1).Bytes];
        List<Parcel> parcels = UnpackerTarget.RoundTrip([.. odd, .. members.SelectMany(member => member)]);
        Assert.Equal(members.Length, parcels.Marked(LandmarkKind.File).Count(file => file.Length == 4000));
        Assert.InRange(parcels.NotesLength(), 1, 2000);
    }
}
