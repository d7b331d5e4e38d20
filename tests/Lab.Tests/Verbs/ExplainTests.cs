using System.Globalization;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Smz.Models;

namespace Smz.Lab.Tests;

public partial class ExplainTests : Workbench
{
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

    private static IEnumerable<(double Bits, int Context, string Text)> Characters(string page) =>
        Span().Matches(page).Select(span => (
        double.Parse(span.Groups[1].Value, CultureInfo.InvariantCulture),
        int.Parse(span.Groups[2].Value, CultureInfo.InvariantCulture),
        WebUtility.HtmlDecode(span.Groups[3].Value)));

    [GeneratedRegex("""<span class="c\d[ a-z]*" title="([\d.]+) bits, context (\d+)">([^<]+)</span>""")]
    private static partial Regex Span();
}
