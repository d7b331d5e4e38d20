using System.Text;
using Smz.Cli.Jobs;
using Smz.Cli.Streams;
using Smz.Cli.Tests.Harness;

namespace Smz.Cli.Tests.Jobs;

public sealed class PlainInputTests : ProgramTest
{
    private static readonly byte[] Signature = [0xB5, 0xA3];

    [Theory]
    [InlineData("gbk", "担心\n")]
    [InlineData("gbk", "担心")]
    [InlineData("gbk", "担!这是一句话。\r\n")]
    [InlineData("euc-jp", "毅然とした態度\n")]
    [InlineData("iso-8859-1", "µ£ 12\n")]
    public void Text_that_starts_with_the_signature_is_passed_through(string encoding, string text)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        byte[] bytes = Encoding.GetEncoding(encoding).GetBytes(text);
        Assert.Equal(Signature, bytes[..2]);
        Write("text", bytes);
        Assert.Equal(bytes, Run("cat text | smz -dcf").Succeeds().Output);
    }

    [Fact]
    public void Text_is_plain_whichever_three_characters_follow_the_signature()
    {
        byte[] printable = [.. Enumerable.Range(' ', 95).Select(c => (byte)c)];
        Assert.DoesNotContain(
            from first in printable[..16]
            from second in printable.Where((_, i) => i % 5 == 0)
            from third in "a Z"u8.ToArray()
            from rest in (byte[][])[[.. "and so on\n"u8], Text]
            select (byte[])[.. Signature, first, second, third, .. rest],
            text => !IsPlain(text));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    [InlineData(100)]
    [InlineData(3000)]
    public void Compressed_data_is_not_plain_though_cut_or_damaged_or_of_a_later_version(int length)
    {
        byte[] whole = Pack(Text[..length]);
        List<byte[]> variants = [.. Enumerable.Range(2, Math.Min(whole.Length, 300) - 1).Select(end => whole[..end])];
        for (int bit = 16; bit < 8 * Math.Min(whole.Length, 40); bit++)
        {
            variants.Add([.. whole]);
            variants[^1][bit / 8] ^= (byte)(1 << (bit % 8));
        }

        variants.AddRange(
            Enumerable.Range(1, 15).Select(version => (byte[])[.. Signature, (byte)((version << 4) | 6), .. whole[3..]]));
        Assert.DoesNotContain(variants, IsPlain);
    }

    private static bool IsPlain(byte[] input)
    {
        using PeekedStream peeked = new(new MemoryStream(input), PlainInput.Evidence);
        return PlainInput.IsPlain(peeked);
    }
}
