using System.Text;

namespace Smz.Lab.Tests;

public class ReadingTests : Workbench
{
    private const string Clean = "“Café” costs €2 – déjà vu\nsecond line, then “café” again\n";

    public static TheoryData<string, string> Forms => new()
    {
        { "UTF-8 with a mark", "" },
        { "CRLF", "" },
        { "CR", "" },
        { "UTF-16LE", "" },
        { "UTF-16BE with CRLF", "" },
        { "UTF-32LE", "" },
        { "unmarked UTF-16LE", "read as UTF-16" },
        { "unmarked UTF-16BE", "read as UTF-16" },
        { "unmarked UTF-32LE", "read as UTF-32" },
        { "Windows-1252", "read as Windows-1252" },
    };

    [Theory]
    [MemberData(nameof(Forms))]
    public void Text_as_people_save_it_gives_the_model_of_clean_UTF8(string form, string notice)
    {
        foreach (string reading in (string[])["--unit char", "--unit char --lines", "--unit word --lines"])
        {
            Outcome saved = Run($"train {reading} --train", Write("saved.txt", Saved(form)));

            Assert.Equal(Run($"train {reading} --train", Write("clean.txt", Clean)).Bytes, saved.Bytes);
            Assert.Matches(notice == "" ? @"\A\z" : $"saved.txt: .*{notice}", saved.Error);
        }
    }

    [Theory]
    [InlineData("UTF-16BE with CRLF")]
    [InlineData("Windows-1252")]
    public void Explain_reads_saved_text_as_clean_UTF8_unless_told_not_to(string form)
    {
        string clean = Run("explain", Write("a/text", Clean)).Text;

        Assert.Equal(clean, Run("explain", Write("b/text", Saved(form))).Text);
        Assert.Contains($"{Saved(form).Length} bytes cost", Run("explain --raw", PathOf("b/text")).Text);
    }

    [Theory]
    [InlineData(new byte[] { 0xFF, 0xFE, 0x61, 0x00, 0x62 }, "not valid UTF-16 near byte 4")]
    [InlineData(new byte[] { 0xEF, 0xBB, 0xBF, 0x61, 0xE9, 0x61 }, "not valid UTF-8 near byte 4")]
    [InlineData(new byte[] { 0x7F, 0x45, 0x4C, 0x46, 2, 1, 1, 0, 0, 0 }, "zero byte (--unit byte reads any file)")]
    [InlineData(new byte[] { 0xEF, 0xBB, 0xBF }, "is empty")]
    [InlineData(new byte[0], "is empty")]
    public void What_is_not_text_is_refused(byte[] bytes, string cause) =>
        Run("eval --train", Write("file", bytes)).AssertFails(cause);

    [Fact]
    public void A_stray_byte_does_not_garble_the_rest_of_a_UTF8_file()
    {
        Outcome stray = RunWithInput([.. Encoding.UTF8.GetBytes(Clean), 0xE9], "train --train -");

        Assert.Equal(RunWithInput(Encoding.UTF8.GetBytes($"{Clean}\uFFFD"), "train --train -").Bytes, stray.Bytes);
        Assert.Contains("1 invalid sequence", stray.Error);
    }

    [Fact]
    public void Bytes_are_taken_as_they_are()
    {
        Outcome outcome = RunWithInput([0xEF, 0xBB, 0xBF, 0, 13, 10], "eval --unit byte --json --train -");

        Assert.Equal((6, 256), (outcome["symbols"], outcome["vocabulary"]));
    }

    [Fact]
    public void A_character_outside_the_basic_plane_is_one_symbol() =>
        Assert.Equal(3, Run("eval --json --train", Write("file", "a🙂🙂"))["symbols"]);

    [Fact]
    public void Normalizing_lowers_case_hides_numbers_and_parts_punctuation() => Assert.Equal(
        ["in", "#", ",", "it's", "well-known", "--", "$", "#", "!", "🙂"],
        new Tokenizer(Unit.Word, Normalize: true).SplitTyped("In 1945, it’s Well-Known--$1,000.50!🙂"));

    [Fact]
    public void A_folder_is_read_as_its_visible_files_in_order()
    {
        string[] files = [Write("texts/1", "one two"), Write("texts/2", "two three")];
        Write("texts/.hidden", [0, 1, 2]);

        Assert.Equal(Run("train --train", files).Bytes, Run("train --train", PathOf("texts")).Bytes);
    }

    private static byte[] Saved(string form) => form switch
    {
        "UTF-8 with a mark" => Encoding.UTF8.GetBytes($"\uFEFF{Clean}"),
        "CRLF" => Encoding.UTF8.GetBytes(Clean.Replace("\n", "\r\n")),
        "CR" => Encoding.UTF8.GetBytes(Clean.Replace('\n', '\r')),
        "UTF-16LE" => Encoding.Unicode.GetBytes($"\uFEFF{Clean}"),
        "UTF-16BE with CRLF" => Encoding.BigEndianUnicode.GetBytes($"\uFEFF{Clean.Replace("\n", "\r\n")}"),
        "UTF-32LE" => Encoding.UTF32.GetBytes($"\uFEFF{Clean}"),
        "unmarked UTF-16LE" => Encoding.Unicode.GetBytes(Clean),
        "unmarked UTF-16BE" => Encoding.BigEndianUnicode.GetBytes(Clean),
        "unmarked UTF-32LE" => Encoding.UTF32.GetBytes(Clean),
        _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetBytes(Clean),
    };
}
