using System.Buffers.Text;
using System.Runtime.InteropServices;
using System.Text;
using Smz.Fuzz;
using Smz.Models;

namespace Smz.Codec.Tests;

/// <summary>What is unpacked, and what is left alone.</summary>
public class FindingTests
{
    private static readonly byte[] Text = Samples.Text(9000);

    public static TheoryData<string> Wrappings => [.. Wrapped.Keys];

    public static TheoryData<string> LookAlikes => [.. NotWorthIt.Keys];

    private static Dictionary<string, Func<byte[]>> Wrapped => new()
    {
        ["gzip"] = () => Packed.Gzip(Text),
        ["gzip with every field"] = () =>
            [0x1F, 0x8B, 8, 30, 0, 0, 0, 0, 0, 3, 2, 0, 7, 7, .. "name\0comment\0??"u8, .. Packed.Gzip(Text)[10..]],
        ["zlib amid noise"] = () => [.. Samples.Noise(100_000), .. Packed.Zlib(Text), .. Samples.Noise(1000)],
        ["zlib after false starts"] = () => [.. "x^x^x^K"u8, .. Packed.Zlib(Text)],
        ["zip"] = () => Packed.Zip(Text),
        ["pdf"] = () => Packed.Pdf("", Text),
        ["pdf in a mail"] = () => Packed.Mail(Packed.Pdf("", Text)),
        ["zip in a zip in a gzip"] = () => Packed.Gzip(Packed.Zip(Packed.Zip(Text))),
        ["zlib in stored blocks"] = () => Packed.Gzip(Packed.Zlib(Text), level: 0),
        ["mail"] = () => Packed.Mail(Text),
        ["pem"] = () => Packed.Bytes($"-----BEGIN DATA-----\r\n{Packed.Base64(Text, 64, "\r\n")}\r\n-----END DATA-----\r\n"),
        ["json"] = () => Packed.Bytes($"{{\"data\":\"{Convert.ToBase64String(Text)}\"}}"),
        ["json with lines"] = () => Packed.Bytes($"\"BEGIN\\n{Packed.Base64(Text, 64, "\\n")}\\n\""),
        ["json with escaped slashes"] = () =>
            Packed.Bytes($"\"{Convert.ToBase64String(Packed.Zlib(Text)).Replace("/", "\\/", StringComparison.Ordinal)}\""),
        ["url-safe base64"] = () => Packed.Bytes($"?q={Base64Url.EncodeToString(Packed.Zlib(Text))}&"),
        ["indented base64"] = () => Packed.Bytes($"data: |\n    {Packed.Base64(Text, 70, "\n    ")}\n"),
        ["folded base64"] = () => Packed.Bytes(Packed.Fold($" photo:: {Convert.ToBase64String(Text)}", 75, "\n ")),
        ["utf-16"] = () => Encoding.Unicode.GetBytes(Encoding.ASCII.GetString(Text)),
        ["utf-16 in a zip"] = () => Packed.Zip(Encoding.Unicode.GetBytes(Encoding.ASCII.GetString(Text))),
    };

    private static Dictionary<string, Func<byte[]>> NotWorthIt => new()
    {
        ["text"] = () => Samples.Text(200_000),
        ["noise"] = () => Samples.Noise(1_000_000),
        ["deflated noise"] = () => Packed.Gzip(Samples.Noise(200_000)),
        ["a tiny stream"] = () => Packed.Gzip(Samples.Text(200)),
        ["a tiny picture"] = () => [.. Packed.RgbPng(16, 16, 8192), .. new byte[1024]],
        ["heavy corrections"] = () => [0x78, 0x9C, .. new OddDeflate(seed: 1, blocks: 40).Bytes],
        ["false starts"] = () => [.. Samples.Noise(400_000).Chunk(40).SelectMany(noise => (byte[])[0x78, 0x9C, 0x4B, .. noise])],
        ["hashes"] = () =>
            Packed.Bytes($"[\"{string.Join("\",\n\"", Samples.Noise(64_000).Chunk(64).Select(Convert.ToBase64String))}\"]"),
        ["hexadecimal"] = () => Packed.Bytes(Convert.ToHexString(Samples.Noise(50_000))),
        ["dna"] = () => [.. Samples.Noise(100_000).Select((noise, i) => i % 61 == 60 ? (byte)'\n' : "ACGT"u8[noise % 4])],
        ["small 16-bit numbers"] = () => Numbers(noise => 32 + (noise % 16)),
        ["large 16-bit numbers"] = () => Numbers(noise => 1000 + noise),
    };

    [Theory]
    [MemberData(nameof(Wrappings))]
    public void Text_is_found_in(string wrapping) =>
        Assert.Equal(Text, Assert.Single(UnpackerTarget.RoundTrip(Wrapped[wrapping]()).Marked(LandmarkKind.File)));

    [Theory]
    [MemberData(nameof(LookAlikes))]
    public void Nothing_is_unpacked_in(string name) =>
        Assert.DoesNotContain(UnpackerTarget.RoundTrip(NotWorthIt[name]()), parcel => parcel.IsUnpacked);

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(37)]
    [InlineData(998)]
    public void Base64_may_have_lines_of_any_width(int width)
    {
        byte[] file = Packed.Bytes($"<data>{Packed.Base64(Text, width, "\n")}</data>");
        Assert.Equal(Text, Assert.Single(UnpackerTarget.RoundTrip(file).Marked(LandmarkKind.File)));
    }

    [Theory]
    [InlineData(false, "\uFEFF", 0)]
    [InlineData(false, "", 1)]
    [InlineData(true, "\uFEFF", 1)]
    [InlineData(true, "", 0)]
    public void Utf16_becomes_utf8_in_either_order_at_any_offset(bool isBigEndian, string mark, int offset)
    {
        string text =
            mark + string.Concat(Enumerable.Repeat("Caf\u00E9 \u043C\u0438\u0440 \u4E16\u754C \U0001F600 and so on.\r\n", 300));
        byte[] file = [.. Enumerable.Repeat((byte)0xDC, offset), .. new UnicodeEncoding(isBigEndian, false).GetBytes(text)];
        Assert.Equal(Packed.Bytes(text), Assert.Single(UnpackerTarget.RoundTrip(file).Marked(LandmarkKind.File)));
    }

    [Fact]
    public void Utf16_ends_where_8_bit_text_begins()
    {
        byte[] file = [.. Wrapped["utf-16"](), .. Samples.Text(9000, seed: 2)];
        Assert.Equal(Text, Assert.Single(UnpackerTarget.RoundTrip(file).Marked(LandmarkKind.File)));
    }

    [Theory]
    [InlineData(1 << 20)]
    [InlineData(1000)]
    [InlineData(0, 3, 3, 0, 0, 500)]
    public void A_png_gives_its_pixels_however_its_chunks_are_cut(params int[] chunks)
    {
        List<Parcel> parcels = UnpackerTarget.RoundTrip(Packed.RgbPng(100, 60, chunks));
        Assert.Equal(Packed.Pixels(300, 60), Assert.Single(parcels.Marked(LandmarkKind.Samples)));
        Assert.Equal(new(SampleType.UInt8, IsBigEndian: true, Channels: 3, RowLength: 300), parcels[0].Landmarks[0].Layout);
    }

    [Theory]
    [InlineData(16, 6, 8, LandmarkKind.Samples)]
    [InlineData(8, 4, 2, LandmarkKind.Samples)]
    [InlineData(8, 3, 1, LandmarkKind.File)]
    [InlineData(2, 0, 1, LandmarkKind.File)]
    public void Every_kind_of_pixel_is_unfiltered_but_only_quantities_are_samples(
        int bits, int type, int pixelLength, object kind)
    {
        byte[] pixels = Packed.Pixels(320, 50);
        int width = 320 / pixelLength * Math.Max(1, 8 / bits);
        byte[] file = Packed.Png(width, 50, bits, type, isInterlaced: false, Packed.Filter(pixels, 320, pixelLength), 8192);
        Assert.Equal(pixels, Assert.Single(UnpackerTarget.RoundTrip(file).Marked((LandmarkKind)kind)));
    }

    [Fact]
    public void An_interlaced_png_gives_each_pass()
    {
        (int Width, int Height)[] sizes = [(13, 13), (13, 13), (26, 13), (25, 26), (51, 25), (50, 51), (101, 50)];
        byte[][] passes = [.. sizes.Select(size => Packed.Pixels(size.Width, size.Height))];
        byte[] rows = [.. passes.Zip(sizes, (pass, size) => Packed.Filter(pass, size.Width, 1)).SelectMany(pass => pass)];
        Assert.Equal(passes, UnpackerTarget.RoundTrip(Packed.Png(101, 101, 8, 0, true, rows, 8192)).Marked(LandmarkKind.Samples));
    }

    [Theory]
    [InlineData(true, "/DecodeParms<</Predictor 15/Colors 3/Columns 100>>")]
    [InlineData(false, "/ColorSpace /DeviceRGB")]
    public void A_picture_in_a_pdf_gives_its_pixels(bool isFiltered, string entries)
    {
        byte[] pixels = Packed.Pixels(300, 60);
        byte[] file = Packed.Pdf($"/Subtype/Image/Width 100{entries}", isFiltered ? Packed.Filter(pixels, 300, 3) : pixels);
        List<Parcel> parcels = UnpackerTarget.RoundTrip(file);
        Assert.Equal(pixels, Assert.Single(parcels.Marked(LandmarkKind.Samples)));
        Assert.Equal(300, parcels[0].Landmarks[0].Layout.RowLength);
    }

    [Fact]
    public void A_cut_stream_is_unpacked_as_far_as_it_goes() =>
        Assert.InRange(UnpackerTarget.RoundTrip(Packed.Gzip(Text)[..^500]).ShareShown(Text), 0.7, 0.95);

    private static byte[] Numbers(Func<int, int> fromNoise) =>
        MemoryMarshal.AsBytes<ushort>([.. Samples.Noise(50_000).Select(noise => (ushort)fromNoise(noise))]).ToArray();
}
