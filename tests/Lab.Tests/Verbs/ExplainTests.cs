using System.Globalization;
using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Smz.Codec;
using Smz.Models;

namespace Smz.Lab.Tests;

public partial class ExplainTests : Workbench
{
    /// <summary>The bytes of headers and checks that a small file may have.</summary>
    private const int MostFraming = 48;

    [Fact]
    public void Markup_in_the_file_and_in_its_name_stays_text()
    {
        const string Text = "\n<script>alert(1)</script></div>\t&amp; \"quoted\" <!-- é🙂 --> <img src=x onerror='y'>\n";

        string page = Run("explain", Write("<i>&.txt", Text)).Text;

        Assert.Equal(Text, string.Concat(Characters(page).Select(character => character.Text)));
        Assert.All(
            (string[])["<script", "<img", "<i>", "<!--", "src=", "href=", "url(http"],
            markup => Assert.DoesNotContain(markup, page));
    }

    [Fact]
    public void The_costs_and_contexts_are_those_of_the_compressors_memoizer()
    {
        byte[] bytes = Samples.Text(3000);
        using ByteModel model =
            new(Recipe.Choose(ModelKind.SequenceMemoizer, 1, bytes), Recipe.DefaultMemory(ModelKind.SequenceMemoizer, 1));
        (int Context, double Bits)[] expected = [.. bytes.Select(value => (model.ContextLength, model.Learn([value])))];

        string page = Run("explain", Write("text", bytes)).Text;

        Assert.Equal(expected.Select(cost => cost.Context), Characters(page).Select(character => character.Context));
        Assert.All(expected.Zip(Characters(page)), pair => Assert.Equal(pair.First.Bits, pair.Second.Bits, 0.006));
        Assert.Contains($"{expected.Average(cost => cost.Bits):F3} bits per byte", page);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(6)]
    [InlineData(9)]
    public void At_a_level_the_costs_add_up_to_the_file_that_smz_writes(int level)
    {
        // The line ends would be converted without --level.
        byte[] bytes = [.. Samples.Text(6000), .. "\r\n"u8];
        long written = CompressedLength(bytes, level);

        string page = Run($"explain --level {level}", Write("text", bytes)).Text;

        Assert.Contains($"smz -{level} writes a file of {written:N0} bytes.</p>", page);
        Assert.Equal(bytes.Length, Cost().Count(page));
        Assert.InRange(written - Cost().Matches(page).Sum(cost => Number(cost.Groups[1].Value) / 8), 0, MostFraming);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void Copies_and_noise_are_told_from_what_is_modelled(int level)
    {
        byte[] noise = Samples.Noise(100_000);
        byte[] bytes = [.. Samples.Text(20_000), .. noise, .. noise];

        string page = Run($"explain --level {level} --show 0", Write("mixed", bytes)).Text;

        Dictionary<string, (double In, double Out)> rows = AccountRow().Matches(page).ToDictionary(
            row => row.Groups[1].Value, row => (Number($"0{row.Groups[2].Value}"), Number(row.Groups[3].Value)));
        Assert.Equal(bytes.Length, rows.Values.Sum(row => row.In));
        Assert.InRange(rows["copied"].In, 0.9 * noise.Length, noise.Length);
        Assert.InRange(rows["stored"].In, 0.5 * noise.Length, 1.1 * noise.Length);
        Assert.Equal(rows["stored"].In, rows["stored"].Out);
        Assert.InRange(
            CompressedLength(bytes, level) - rows.Values.Where(row => row.In > 0).Sum(row => row.Out), 0, 2 * MostFraming);
    }

    [Fact]
    public void A_packed_file_has_its_real_size_and_says_what_is_not_shown()
    {
        using MemoryStream packed = new();
        using (GZipStream gzip = new(packed, CompressionLevel.Optimal))
        {
            gzip.Write(Samples.Text(20_000));
        }

        string page = Run("explain --level 6", Write("text.gz", packed.ToArray())).Text;

        Assert.Contains($"writes a file of {CompressedLength(packed.ToArray(), 6):N0} bytes. This page shows", page);
    }

    [Fact]
    public void Bytes_that_are_not_text_are_shown_as_codes() => Assert.Equal(
        [@"\x00", "a", @"\xFF", @"\x0D", @"\xE2\x82"],
        Characters(Run("explain", Write("binary", [0, 0x61, 0xFF, 13, 0xE2, 0x82])).Text).Select(character => character.Text));

    [Fact]
    public void A_long_file_shows_its_start_and_counts_the_whole()
    {
        string page = Run("explain --show 4", Write("text", [.. Encoding.UTF8.GetBytes("abcé"), .. Samples.Text(9995)])).Text;

        Assert.Equal("abcé", string.Concat(Characters(page).Select(character => character.Text)));
        Assert.Contains("10,000 bytes cost", page);
        Assert.Contains("The first 5 bytes are shown", page);
        Assert.Contains("<polyline", page);
    }

    [Fact]
    public void An_empty_file_is_an_error() => Run("explain", Write("empty", "")).AssertFails("empty: is empty");

    private static long CompressedLength(byte[] bytes, int level)
    {
        using MemoryStream file = new();
        SmzCodec.Compress(new MemoryStream(bytes), file, new() { Level = level });
        return file.Length;
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static IEnumerable<(double Bits, int Context, string Text)> Characters(string page) =>
        Span().Matches(page).Select(span => (
        double.Parse(span.Groups[1].Value, CultureInfo.InvariantCulture),
        int.Parse(span.Groups[2].Value, CultureInfo.InvariantCulture),
        WebUtility.HtmlDecode(span.Groups[3].Value)));

    [GeneratedRegex("""<span class="c\d[ a-z]*" title="([\d.]+) bits, context (\d+)">([^<]+)</span>""")]
    private static partial Regex Span();

    [GeneratedRegex("""title="([\d.]+) bits, """)]
    private static partial Regex Cost();

    [GeneratedRegex(@"<tr><td>([^<]+)</td><td>([\d,]*)</td><td>([\d,]+)</td></tr>")]
    private static partial Regex AccountRow();
}
