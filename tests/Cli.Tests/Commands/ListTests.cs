using System.Text.Json.Nodes;
using Smz.Cli.Tests.Harness;

namespace Smz.Cli.Tests.Commands;

public sealed class ListTests : ProgramTest
{
    [Fact]
    public void The_table_has_the_sizes_the_ratio_the_level_and_the_memory()
    {
        Write("a", Text);
        Write("b", OtherText);
        string[][] rows = Cells(Run("smz -3 a; smz --model=sm b; smz -l a.smz b.smz").Succeeds());
        int a = Read("a.smz").Length, b = Read("b.smz").Length;
        Assert.Equal(["compressed", "uncompressed", "ratio", "level", "memory", "uncompressed_name"], rows[0]);
        Assert.Equal([$"{a}", "3000", $"{100 - (a / 30.0):0.0}%", "3", rows[1][4], "a"], rows[1]);
        Assert.Equal(("sm", "b"), (rows[2][3], rows[2][5]));
        Assert.Equal(($"{a + b}", "5000", "(totals)"), (rows[3][0], rows[3][1], rows[3][5]));
        Run($"smz -t --memlimit {rows[1][4]} a.smz").Succeeds();
    }

    [Fact]
    public void Quiet_leaves_the_rows_and_verbose_adds_frames_and_blocks()
    {
        Write("a.smz", [.. Pack(Samples.Text(9000), blockSize: 4096), .. Pack(Text)]);
        Assert.Equal(["12000", "12000"], Cells(Run("smz -lq a.smz a.smz").Succeeds()).Select(row => row[1]));
        Assert.Equal(["2", "4", "-", "stdout"], Assert.Single(Cells(Run("cat a.smz | smz -lv"))[1..])[5..]);
    }

    [Fact]
    public void Verbose_and_json_say_where_the_bytes_went()
    {
        byte[] text = Samples.Text(20_000);
        Write("a.smz", Pack([.. text, .. Samples.Noise(70_000), .. text]));
        JsonArray shares = JsonNode.Parse(Run("smz -l --json a.smz").Succeeds().Text)!["files"]![0]!["shares"]!.AsArray();
        Assert.Equal(110_000, shares.Sum(share => (int)share!["bytes_in"]!));
        Assert.Equal(Read("a.smz").Length, shares.Sum(share => (int)share!["bytes_out"]!));
        Assert.InRange((int)shares.Single(share => (string?)share!["name"] == "copies")!["bytes_in"]!, 19_000, 21_000);

        string told = Run("smz -lv a.smz").Errors.Replace(",", "", StringComparison.Ordinal);
        Assert.All(shares, share => Assert.Matches($@"\n +{share!["name"]} +{share["bytes_in"]} +{share["bytes_out"]} ", told));
    }

    [Fact]
    public void Json_is_one_document_even_if_a_file_fails()
    {
        Write("a \"é\"\n.smz", Pack(Text));
        Write("b.smz", Text);
        JsonNode json = JsonNode.Parse(Run("smz -l --json *.smz").Fails("b.smz: not in smz format").Text)!;
        JsonNode file = Assert.Single(json["files"]!.AsArray())!;
        Assert.Equal("a \"é\"\n.smz", (string?)file["name"]);
        Assert.Equal((Pack(Text).Length, 3000), ((int)file["compressed"]!, (int)file["uncompressed"]!));
        Assert.Equal(("mixed", 1), ((string?)file["model"], (int)file["level"]!));
        Assert.Equal(3000, (int)json["total"]!["uncompressed"]!);
        Assert.True((long)file["memory"]! > 0);
    }

    [Fact]
    public void Sizes_are_right_past_4_gib()
    {
        Write("a.smz", [.. Enumerable.Repeat(Pack(new byte[8 << 20]), 640).SelectMany(frame => frame)]);
        Assert.Equal($"{5L << 30}", Cells(Run("smz -l a.smz").Succeeds())[1][1]);
        Assert.Equal(5L << 30, (long)JsonNode.Parse(Run("smz -l --json a.smz").Text)!["files"]![0]!["uncompressed"]!);
    }

    private static string[][] Cells(Result table) =>
        [.. table.Lines.Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
}
