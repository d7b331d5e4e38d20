using System.Text;
using CsCheck;
using Smz.Models;

namespace Smz.Codec.Tests;

public class SampleHeadersTests
{
    private static readonly Dictionary<string, (byte[] File, SampleRegion? Region)> Examples = new()
    {
        ["wav"] = (Wave(coding: 1, channels: 2, width: 2, length: 4000), At(56, 4000, "Int16", false, 2)),
        ["wav of bytes"] = (Wave(coding: 1, channels: 1, width: 1, length: 9), At(56, 9, "UInt8", false, 1)),
        ["wav of floats"] = (Wave(coding: 3, channels: 6, width: 4, length: 48), At(56, 48, "Float32", false, 6)),
        ["wav from a pipe"] = (Wave(coding: 1, channels: 1, width: 3, length: -1), At(56, 1L << 48, "Int24", false, 1)),
        ["wav of 64 channels"] = (Wave(coding: 1, channels: 64, width: 2, length: 512), At(56, 512, "Int16", false, 1, 128)),
        ["wav in mu-law"] = (Wave(coding: 7, channels: 1, width: 1, length: 9), null),
        ["wav of no channels"] = (Wave(coding: 1, channels: 0, width: 2, length: 9), null),
        ["aiff"] = (Aiff("AIFF", bits: 20, "    "), At(60, 600, "Int24", true, 2)),
        ["aifc swapped"] = (Aiff("AIFC", bits: 16, "sowt"), At(60, 600, "Int16", false, 2)),
        ["aifc of floats"] = (Aiff("AIFC", bits: 32, "fl32"), At(60, 600, "Float32", true, 2)),
        ["aifc compressed"] = (Aiff("AIFC", bits: 16, "ima4"), null),
        ["ppm"] = (Text("P6\n# 1 2\n30 20\n255\n\n\n"), At(19, 1800, "UInt8", false, 3, 90)),
        ["deep pgm"] = (Text("P5 30 20 1023 "), At(14, 1200, "UInt16", true, 1, 60)),
        ["pfm"] = (Text("PF\n30 20\n-1.0\n"), At(14, 7200, "Float32", false, 3, 360)),
        ["pam"] = (Text("P7\nWIDTH 30\nHEIGHT 20\nDEPTH 4\nMAXVAL 255\nENDHDR\n"), At(48, 2400, "UInt8", false, 4, 120)),
        ["pgm too wide"] = (Text("P5 300000 2 255 "), At(16, 600_000, "UInt8", false, 1)),
        ["pgm too large"] = (Text("P5 9000000000000 9000000000000 255 "), null),
        ["prose"] = (Text("P5 is a label, and this is a sentence.\n"), null),
        ["bmp"] = (Bitmap(width: 31, height: -20, bits: 24, coding: 0), At(54, 1920, "UInt8", false, 3, 96)),
        ["bmp in runs"] = (Bitmap(width: 31, height: 20, bits: 8, coding: 1), null),
        ["tiff"] = (Tiff(compression: 1, secondStrip: 1200), At(200, 1500, "Float16", true, 1, 50)),
        ["tiff with a gap"] = (Tiff(compression: 1, secondStrip: 1201), At(200, 1000, "Float16", true, 1, 50)),
        ["tiff in lzw"] = (Tiff(compression: 5, secondStrip: 1200), null),
        ["npy"] = (Npy("<f8", "False", "20, 30"), At(128, 4800, "Float64", false, 1, 240)),
        ["npy by columns"] = (Npy(">i4", "True", "20, 30"), At(128, 2400, "Int32", true, 1, 80)),
        ["npy series"] = (Npy("<f2", "False", "500,"), At(128, 1000, "Float16", false, 1)),
        ["npy of points"] = (Npy("<f4", "False", "500, 3"), At(128, 6000, "Float32", false, 3)),
        ["npy of pictures"] = (Npy("|u1", "False", "2, 20, 30, 3, 1"), At(128, 3600, "UInt8", false, 3, 90)),
        ["npy complex"] = (Npy("<c8", "False", "20, 30"), At(128, 4800, "Float32", false, 2, 240)),
        ["npy of longs"] = (Npy("<i8", "False", "500,"), null),
        ["fits"] = (
            Fits("SIMPLE  = T", "BITPIX  = -32", "NAXIS1  = 30", "NAXIS2  = 20"),
            At(2880, 2400, "Float32", true, 1, 120)),
        ["fits extension"] = (
            [.. Fits("SIMPLE  = T", "NAXIS   = 0"), .. Fits("XTENSION= 'IMAGE   '", "BITPIX  = 16", "NAXIS1  = 700")],
            At(5760, 1400, "Int16", true, 1)),
        ["fits table"] = ([.. Fits("SIMPLE  = T"), .. Fits("XTENSION= 'BINTABLE'", "BITPIX  = 8", "NAXIS1  = 700")], null),
    };

    public static TheoryData<string> EveryExample => [.. Examples.Keys];

    [Theory]
    [MemberData(nameof(EveryExample))]
    public void A_header_gives_its_samples(string name) =>
        Assert.Equal(Examples[name].Region, SampleHeaders.Read(Examples[name].File));

    [Theory]
    [MemberData(nameof(EveryExample))]
    public void A_header_cut_anywhere_gives_a_valid_region_or_none(string name)
    {
        byte[] file = Examples[name].File;
        for (int length = 0; length < file.Length; length++)
        {
            AssertValid(SampleHeaders.Read(file.AsSpan(0, length)));
        }
    }

    [Fact]
    public void A_header_with_wrong_bytes_gives_a_valid_region_or_none() =>
        Gen.Select(Gen.Int[0, Examples.Count - 1], Gen.Select(Gen.Int[0, 400], Gen.Byte, Gen.Int[1, 4]).Array[1, 3]).Holds(
            cases: 5000,
            (example, changes) =>
            {
                byte[] file = [.. Examples.Values.ElementAt(example).File];
                foreach ((int place, byte value, int length) in changes)
                {
                    file.AsSpan(place % (file.Length - length), length).Fill(value < 192 ? value : byte.MaxValue);
                }

                AssertValid(SampleHeaders.Read(file));
            });

    private static void AssertValid(SampleRegion? found) =>
        Assert.True(found is null or { Layout.IsValid: true, Offset: >= 0 and <= 1L << 48, Length: > 0 and <= 1L << 48 });

    private static SampleRegion At(long offset, long length, string type, bool isBigEndian, int channels, int row = 0) =>
        new(offset, length, new SampleLayout(Enum.Parse<SampleType>(type), isBigEndian, channels, row));

    private static byte[] Text(string text) => Encoding.Latin1.GetBytes(text);

    private static byte[] Little(int length, params int[] values) =>
        [.. values.SelectMany(value => Enumerable.Range(0, length).Select(i => (byte)(value >> (8 * i))))];

    private static byte[] Big(int length, params int[] values) =>
        [.. values.SelectMany(value => Enumerable.Reverse(Little(length, value)))];

    private static byte[] Wave(int coding, int channels, int width, int length) =>
    [
        .. "RIFF....WAVEfmt "u8, .. Little(4, 16), .. Little(2, coding, channels), .. Little(4, 8000, 0),
        .. Little(2, channels * width, 8 * width), .. "LIST"u8, .. Little(4, 3), .. "odd.data"u8, .. Little(4, length),
    ];

    private static byte[] Aiff(string form, int bits, string coding) =>
    [
        .. Text($"FORM....{form}COMM"), .. Big(4, 22), .. Big(2, 2, 0, 0, bits), .. new byte[10], .. Text($"{coding}SSND"),
        .. Big(4, 610, 2, 0),
    ];

    private static byte[] Bitmap(int width, int height, int bits, int coding) =>
        [.. "BM"u8, .. Little(4, 0, 0, 54, 40, width, height), .. Little(2, 1, bits), .. Little(4, coding, 0, 0, 0, 0, 0)];

    private static byte[] Tiff(int compression, int secondStrip) =>
    [
        .. "MM\0*"u8, .. Big(4, 16, 200, secondStrip), .. Big(2, 6),
        .. Big(2, 256, 4, 0, 1, 0, 25), .. Big(2, 258, 3, 0, 1, 16, 0), .. Big(2, 259, 3, 0, 1, compression, 0),
        .. Big(2, 273, 4, 0, 2, 0, 8), .. Big(2, 279, 3, 0, 2, 1000, 500), .. Big(2, 339, 3, 0, 1, 3, 0),
    ];

    private static byte[] Npy(string type, string byColumns, string shape) =>
    [
        0x93, .. "NUMPY"u8, 1, 0, .. Little(2, 118),
        .. Text($"{{'descr': '{type}', 'fortran_order': {byColumns}, 'shape': ({shape}), }}".PadRight(118)),
    ];

    private static byte[] Fits(params string[] cards) =>
        Text(string.Concat(cards.Append("END").Select(card => card.PadRight(80))).PadRight(2880));
}
