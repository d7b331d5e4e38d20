using System.Text;

namespace Smz.Codec.Tests;

/// <summary>Each packing through all the stages.</summary>
public class WholeCodecTests
{
    /// <summary>Base64 and UTF-16 make parcels that are shorter than their content, and the others make longer ones.</summary>
    [Theory]
    [InlineData("gzip")]
    [InlineData("png")]
    [InlineData("base64")]
    [InlineData("utf-16")]
    [InlineData("nested")]
    public void A_packed_file_gets_smaller_and_comes_back(string name)
    {
        byte[] text = Samples.Text(60_000);
        byte[] file = name switch
        {
            "gzip" => Packed.Gzip(text),
            "png" => Packed.RgbPng(150, 120, 8192),
            "base64" => Packed.Mail(text),
            "utf-16" => Encoding.Unicode.GetBytes(Encoding.ASCII.GetString(text)),
            _ => Packed.Mail(Packed.Pdf("", text)),
        };
        byte[] compressed = SmzCodec.Compress(file, new() { Level = 1, Unpack = true });
        Assert.Equal(file, SmzCodec.Decompress(compressed));
        Assert.InRange(compressed.Length, 1, SmzCodec.Compress(file, new() { Level = 1, Unpack = false }).Length - 1);

        using Stream ranges = SmzCodec.OpenRead(new MemoryStream(compressed));
        ranges.Position = file.Length / 2;
        byte[] range = new byte[100];
        ranges.ReadExactly(range);
        Assert.Equal(file[(file.Length / 2)..][..range.Length], range);
    }
}
