using System.Text;

namespace Smz.Lab.Tests;

/// <summary>Text in other languages, scripts and encodings.</summary>
public class LanguageTests : Workbench
{
    private const string Chinese = "灯塔的看守人在一天结束时写日志。\n风从西边吹来，海是灰色的。\n";
    private const string Japanese = "灯台守は一日の終わりに日誌を書いた。\n風は西から吹き、海は灰色だった。\n";
    private const string Russian = "Смотритель маяка писал в журнале.\nВетер дул с запада.\n";

    static LanguageTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    [Theory]
    [InlineData("gbk", Chinese)]
    [InlineData("gb18030", "灯塔")]
    [InlineData("big5", "燈塔的看守人寫日誌。\n")]
    [InlineData("shift_jis", Japanese)]
    [InlineData("euc-jp", Japanese)]
    [InlineData("iso-2022-jp", Japanese)]
    [InlineData("euc-kr", "등대지기는 일지를 썼다.\n")]
    [InlineData("windows-1251", Russian)]
    [InlineData("koi8-r", Russian)]
    [InlineData("windows-1253", "Ο φαροφύλακας έγραφε στο ημερολόγιο.\n")]
    [InlineData("windows-1250", "Latarnik pisał w książce, że wiało.\n")]
    [InlineData("windows-1254", "Işığı yaktı, kapıyı açtı, çığlığı düşündü.\n")]
    [InlineData("macintosh", "Le gardien écrit qu’il a déjà lu la lettre.\n")]
    public void Another_code_page_is_refused_until_it_is_named(string name, string text)
    {
        string file = Write("file", Encoding.GetEncoding(name).GetBytes(text));

        Run("train --train", file).AssertFails("--encoding");
        Assert.Equal(Run("train --train", Write("clean", text)).Bytes, Run($"train --encoding {name} --train", file).Bytes);
    }

    [Fact]
    public void A_few_words_of_another_script_in_English_are_not_passed_over() =>
        Run("eval --train", Write("file", [.. Samples.Text(5000), .. Encoding.GetEncoding(1251).GetBytes(" маяк ")]))
            .AssertFails("--encoding");

    [Theory]
    [InlineData("« Où est l’été ? » — À côté, là-bas, près du cœur de la forêt où Noël a été créé.")]
    [InlineData("„Größe“, sagte sie, „ist für Äpfel, Öl und süße Würste äußerst schön.“")]
    [InlineData("—¿Qué pasó? ¡Añádelo! El 3.º cuesta 5 €, a 20 °C.")]
    [InlineData("Það þýðir að við höfðum æðið á Íslandi í þrjú ár.")]
    [InlineData("A naïve señor’s café, über-smörgåsbord ©®™ ½")]
    public void Western_text_needs_no_flag(string text)
    {
        Outcome outcome = Run("train --train", Write("file", Encoding.GetEncoding(1252).GetBytes(text)));

        Assert.Equal(Run("train --train", Write("clean", text)).Bytes, outcome.Bytes);
        Assert.DoesNotContain("looks wrong", outcome.Error);
    }

    [Fact]
    public void A_blemish_in_much_text_is_pointed_out()
    {
        Outcome outcome = Run("eval --train", Write("file", [.. "one\nman"u8, 0xA1, 0xA6, (byte)'s', .. Samples.Text(2000)]));

        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains("looks wrong on line 2 (--encoding", outcome.Error);
    }

    [Theory]
    [InlineData("cp1251", 1251)]
    [InlineData("Windows1251", 1251)]
    [InlineData("936", 936)]
    [InlineData("Shift-JIS", 932)]
    [InlineData("euc_kr", 51949)]
    [InlineData("latin-1", 28591)]
    [InlineData("utf8", 65001)]
    [InlineData("utf-7", null)]
    [InlineData("0", null)]
    public void An_encoding_goes_by_its_usual_names(string name, int? page) => Assert.Equal(page, Encodings.Find(name)?.CodePage);

    [Theory]
    [InlineData("eval --encoding klingon --train", "--encoding must be the name or number of an encoding")]
    [InlineData("eval --encoding shift_jis --train", "file: not valid SHIFT_JIS near byte")]
    [InlineData("explain --encoding utf-8", "file: not valid UTF-8 near byte 1")]
    [InlineData("eval --encoding gbk --unit byte --train", "--encoding does not apply to --unit byte")]
    [InlineData("explain --encoding gbk --raw", "--encoding does not apply to --raw")]
    public void An_encoding_that_does_not_fit_is_an_error(string command, string cause) =>
        Run(command, Write("file", [0x61, 0x81])).AssertFails(cause);

    [Fact]
    public void The_encoding_serves_test_text_and_explain_and_yields_to_a_byte_order_mark()
    {
        (string legacy, string clean) = (Write("a/text", Encoding.GetEncoding(1251).GetBytes(Russian)), Write("b/text", Russian));
        string model = Write("model", Run("train --encoding cp1251 --train", Write("marked", $"\uFEFF{Russian}")).Bytes);

        Assert.Equal(0, Run("eval --json --encoding cp1251", model, "--test", legacy)["unseen"]);
        Assert.Equal(Run("explain", clean).Text, Run("explain --encoding cp1251", legacy).Text);
        Assert.Contains("explained as bytes", Run("explain", legacy).Error);
        Assert.Contains("looks like UTF-8", Run("eval --encoding latin1 --train", clean).Error);
    }

    [Theory]
    [InlineData("cafe\u0301 cre\u0300me", "caf\u00E9 cr\u00E8me")]
    [InlineData("\u304B\u3099 \u30CF\u309A\u30F3", "\u304C \u30D1\u30F3")]
    [InlineData("\u1112\u1161\u11AB \u1100\u1173\u11AF", "\uD55C \uAE00")]
    [InlineData("Vie\u0302\u0323t q\u0301", "Vi\u1EC7t q\u0301")]
    public void Decomposed_text_gives_the_result_of_composed(string decomposed, string composed)
    {
        foreach (string unit in (string[])["char", "word"])
        {
            byte[] model = Run($"train --unit {unit} --train", Write("text", composed)).Bytes;

            Assert.Equal(model, Run($"train --unit {unit} --train", Write("text", decomposed)).Bytes);
            Assert.Equal(0, RunWithInput(model, "eval --json - --test", PathOf("text"))["unseen"]);
            Assert.Equal($"{composed}\n", RunWithInput(model, "generate - --length 0 --prompt", decomposed).Text);
        }
    }

    [Theory]
    [InlineData(Chinese)]
    [InlineData(Japanese)]
    [InlineData("ผู้ดูแลประภาคารเขียนบันทึกเมื่อสิ้นวัน\n")]
    public void Words_need_spaces(string text) =>
        Run("eval --unit word --train", Write("text", text)).AssertFails("use --unit char");

    [Theory]
    [InlineData("灯塔 的 看守人 写 日志 。", 6)]
    [InlineData("灯台守 は 日誌 を 書い た 。", 7)]
    [InlineData("ผู้ดูแล ประภาคาร เขียน บันทึก", 4)]
    [InlineData("The sign on the lighthouse door said 灯塔的看守人不在", 8)]
    public void Segmented_or_quoted_text_is_read_as_words(string text, int words) =>
        Assert.Equal(words, Run("eval --json --unit word --train", Write("text", text))["symbols"]);

    [Theory]
    [InlineData("--min-count 3")]
    [InlineData("--min-count 3 --eos")]
    public void A_least_count_that_leaves_no_word_is_an_error(string options) =>
        Run($"eval --unit word {options} --train", Write("text", "a b\na <unk>\n<unk> <unk>\n"))
            .AssertFails("--min-count 3 leaves only <unk>: the highest count of any word is 2");
}
