using System.Text.Json.Nodes;
using Smz.Cli.Bench;
using Smz.Cli.Tests.Harness;

namespace Smz.Cli.Tests.Bench;

public sealed class BenchTests : ProgramTest
{
    /// <summary>Runs smz where the only other programs are those in the folder bin.</summary>
    private const string SmzAlone = "smz=$(command -v smz); PATH=$PWD/bin $smz";

    public BenchTests() => Write("a", Text);

    [Theory]
    [InlineData("", "smz -6")]
    [InlineData("-1", "smz -1")]
    [InlineData("--model=sm", "smz --model=sm")]
    [InlineData("--model=vpylm", "smz --model=vpylm")]
    [InlineData("-D a", "smz -6")]
    public void Sizes_are_those_of_the_files_that_the_same_flags_make(string flags, string name)
    {
        JsonNode report = Json(Run($"smz --bench --json {flags} a").Succeeds());

        Assert.Equal([name, "gzip -9"], Column<string>(report["compressors"], "name"));
        Assert.Equal(
            [Run($"smz {flags} -c a").Output.Length, Run("gzip -9nc a").Output.Length],
            Column<int>(report["files"]![0]!["results"], "compressed_bytes"));
        Assert.Equal("a", Files);
        Assert.Empty(Directory.GetFileSystemEntries(TemporaryFolder));
    }

    [Fact]
    public void The_total_weighs_files_by_size_and_the_mean_does_not_and_an_empty_file_has_no_ratio()
    {
        Write("b", Samples.Noise(500));
        Write("c", "");
        JsonNode report = Json(Run("smz --bench --json a b c").Succeeds());
        JsonArray smz = [.. report["files"]!.AsArray().Select(file => file!["results"]![0]!.DeepClone())];
        int[] sizes = Column<int>(smz, "compressed_bytes");
        JsonNode total = report["total"]!["results"]![0]!;

        Assert.Equal(3500, (int)report["total"]!["bytes"]!);
        Assert.Equal(8.0 * sizes.Sum() / 3500, (double)total["bits_per_byte"]!, 9);
        Assert.Equal(((8.0 * sizes[0] / 3000) + (8.0 * sizes[1] / 500)) / 2, (double)total["mean_bits_per_byte"]!, 9);
        Assert.Equal(0.0035 / Column<double>(smz, "compress_seconds").Sum(), (double)total["compress_mb_per_second"]!, 6);
        Assert.Equal(0.0035 / Column<double>(smz, "decompress_seconds").Sum(), (double)total["decompress_mb_per_second"]!, 6);
        Assert.Null(smz[2]!["bits_per_byte"]);
    }

    [Fact]
    public void The_table_has_each_file_then_the_total_then_the_mean()
    {
        int size = Run("gzip -9nc a").Output.Length;
        string bits = FormattableString.Invariant($"{8.0 * size / Text.Length:F3}");
        string rows = FormattableString.Invariant($@"  smz -6 .*\n  gzip -9 +{size:N0} +{bits}( +[\d.]+ MB/s){{2}}\n");

        Assert.Matches(
            $@"gzip -9 +is /\S+/gzip -9.*\n\n.*bits/byte.*\na \(3,000 bytes\)\n{rows}\n"
            + $@"Total of 1 file \(3,000 bytes\)\n{rows}Mean.*\n  smz -6 .*\n  gzip -9 +{bits}\n",
            Run("smz --bench a").Succeeds().Text);
    }

    [Fact]
    public void It_says_where_the_bytes_of_smz_went_for_each_file_and_in_all()
    {
        JsonNode results = Json(Run("smz -1 --bench --json a a").Succeeds())["total"]!["results"]!;
        Assert.Equal(2 * Text.Length, Column<int>(results[0]!["shares"], "bytes_in").Sum());
        Assert.Equal((int)results[0]!["compressed_bytes"]!, Column<int>(results[0]!["shares"], "bytes_out").Sum());
        Assert.Null(results[1]!["shares"]);
        Assert.Matches(@"bytes in.*\n +\w+ +3,000 (.*\n)+Total(.*\n)+ +\w+ +6,000 ", Run("smz -1v --bench a a").Succeeds().Text);
    }

    [Fact]
    public void A_folder_gives_its_regular_files_in_order_whatever_their_names()
    {
        Result result = Run("""
            mkdir -p d/sub; cp a 'd/-z *'; cp a d/sub/b; cp a $'d/\xff'; mkfifo d/fifo; ln -s .. d/sub/loop
            smz --bench --json d
            """);
        Assert.Equal(["d/-z *", "d/sub/b", @"d/\xff"], Column<string>(Json(result.Succeeds())["files"], "path"));
    }

    [Fact]
    public void Every_peer_is_measured_if_it_is_installed_and_named_if_it_is_not()
    {
        Result result = Run("smz --bench --json --against all a");
        ILookup<bool, Peer> installed = Peer.All.ToLookup(peer => peer.Locate() is not null);

        Assert.Equal(0, result.Code);
        Assert.Equal(installed[true].Select(peer => peer.Name), Column<string>(Json(result)["compressors"], "name").Skip(1));
        Assert.Equal(
            string.Concat(installed[false].Select(peer => $"smz: {peer.Programs[0]} is not installed -- left out\n")),
            result.Errors);
    }

    [Fact]
    public void Without_a_system_gzip_it_uses_that_of_dotnet_and_says_so() =>
        Assert.Matches(
            @"gzip -9 \(\.NET\) +is the GZipStream of \.NET(.*\n)+  gzip -9 \(\.NET\) +1,\d{3} ",
            Run($"{SmzAlone} --bench --against xz a").Says(0, "xz is not installed").Text);

    [Theory]
    [InlineData("echo other >input", "a: xz -9e did not restore the file")]
    [InlineData(":", "a: xz -9e did not restore the file")]
    [InlineData("echo broken >&2; exit 3", "bin/xz exited with status 3: broken")]
    public void A_file_that_a_peer_does_not_restore_is_an_error_and_counts_for_nobody(string decompress, string message)
    {
        Write("bin/xz", $"#!/bin/sh\nif [ $1 = -d ]; then {decompress}; else echo small >input.xz; fi\n");
        Result result = Run($"chmod +x bin/xz; {SmzAlone} --bench --json --against xz a").Fails(message);
        Assert.Equal([0, 0, 0], Column<int>(Json(result)["total"]!["results"], "compressed_bytes"));
    }

    [Fact]
    public void A_missing_file_does_not_stop_the_rest()
    {
        Result result = Run("smz --bench --json missing a").Fails("missing: No such file");
        Assert.Equal(["a"], Column<string>(Json(result)["files"], "path"));
    }

    [Theory]
    [InlineData("smz --bench --against xz,rar a", "not 'rar'")]
    [InlineData("mkdir empty; smz --bench empty", "found no files")]
    [InlineData("TMPDIR=missing smz --bench a", "name another in TMPDIR")]
    public void A_run_that_can_measure_nothing_says_why(string command, string message) => Run(command).Fails(message);

    [Fact]
    public void A_signal_leaves_no_temporary_files()
    {
        // Opened for writing too, the FIFO never ends.
        using Running smz = Start("mkfifo fifo; exec smz --bench fifo 3<>fifo");
        smz.WaitUntil(() => Directory.GetFiles(TemporaryFolder, Peer.Input, SearchOption.AllDirectories).Length > 0);
        Run($"kill -TERM {smz.Id}");
        smz.Finish().IsSilent(143);
        Assert.Empty(Directory.GetFileSystemEntries(TemporaryFolder));
    }

    private static JsonNode Json(Result result) => JsonNode.Parse(result.Text)!;

    private static T[] Column<T>(JsonNode? rows, string name) => [.. rows!.AsArray().Select(row => row![name]!.GetValue<T>())];
}
