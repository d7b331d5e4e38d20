using System.Diagnostics;
using System.Formats.Tar;
using System.IO.Compression;
using System.Security.Cryptography;

namespace Smz.Cli.Tests.Bench;

/// <summary>Runs a copy of corpora/fetch beside manifests that point at a loopback server.</summary>
public sealed class CorpusFetchTests : IDisposable
{
    private static readonly byte[] Text = Samples.Text(3000), Noise = Samples.Noise(2000);

    private readonly string _folder = Directory.CreateTempSubdirectory("smz corpora ").FullName;
    private readonly FileServer _server = new();

    public CorpusFetchTests() => File.Copy(Path.Combine(Repository.Root, "corpora", "fetch"), Path.Combine(_folder, "fetch"));

    public void Dispose()
    {
        _server.Dispose();
        Directory.Delete(_folder, recursive: true);
    }

    [Fact]
    public void Every_kind_of_source_is_downloaded_once_and_unpacked()
    {
        string tar = _server.Add("both.tar.gz", Tar(("one", Text), ("two", Noise)));
        Manifest(
            "mixed",
            Row("plain", Noise, _server.Add("plain", Noise)),
            Row("first", Text, tar, "tar one"),
            Row("second", Noise, tar, "tar two"),
            Row("zipped", Text, _server.Add("one.zip", Zip("inner/name", Text)), "zip inner/name"),
            Row("middle", [.. "b\nc\n"u8], _server.Add("lines", [.. "a\nb\nc\nd\n"u8]), "lines 2,3"));

        Assert.Equal((0, ""), Fetch());
        Assert.Equal([Noise, Text, Noise, Text, [.. "b\nc\n"u8]], Read("mixed", "plain", "first", "second", "zipped", "middle"));
        Assert.Equal(["plain", "both.tar.gz", "one.zip", "lines"], _server.Requests);
    }

    [Fact]
    public void A_whole_corpus_is_not_downloaded_again_but_a_damaged_one_is()
    {
        Manifest("one", Row("file", Text, _server.Add("file", Text)));
        Fetch();
        Assert.Equal((0, ""), Fetch());
        Assert.Single(_server.Requests);

        File.WriteAllBytes(Path.Combine(_folder, "data", "one", "file"), new byte[Text.Length]);
        Assert.Equal((0, ""), Fetch());
        Assert.Equal([Text], Read("one", "file"));
    }

    [Theory]
    [InlineData("changed", "is not the file that bad.tsv describes")]
    [InlineData("missing", "404")]
    public void A_bad_download_installs_nothing_of_its_corpus_and_does_not_stop_the_next(string name, string cause)
    {
        string good = _server.Add("good", Text);
        _server.Add("changed", Samples.Text(Text.Length, seed: 2));
        Manifest("bad", Row("good", Text, good), Row("file", Text, _server.AddressOf(name)));
        Manifest("next", Row("good", Text, good));

        (int exitCode, string errors) = Fetch();

        Assert.Equal(1, exitCode);
        Assert.Matches($"^corpora/fetch: bad/file: .*{cause}.*\n$", errors);
        Assert.Equal(["next"], Directory.GetFileSystemEntries(Path.Combine(_folder, "data")).Select(Path.GetFileName));
    }

    [Fact]
    public void A_local_folder_is_used_in_place_of_the_address()
    {
        Manifest("one", Row("file", Text, _server.Add("file", Text)));
        Manifest("derived", Row("file", Noise, "none"));
        string local = Path.Combine(_folder, "local");
        File.WriteAllBytes(Path.Combine(Directory.CreateDirectory(Path.Combine(local, "one")).FullName, "file"), Text);
        File.WriteAllBytes(Path.Combine(Directory.CreateDirectory(Path.Combine(local, "derived")).FullName, "file"), Noise);

        Assert.Equal((0, ""), Fetch(local: local));
        Assert.Equal([Text], Read("one", "file"));
        Assert.Equal([Noise], Read("derived", "file"));
        Assert.Empty(_server.Requests);
    }

    [Theory]
    [InlineData("", 0, "no public address")]
    [InlineData("derived", 1, "no public address")]
    [InlineData("derivde", 1, "no corpus is named 'derivde' (choose from: derived)")]
    public void A_corpus_that_cannot_be_had_is_an_error_only_if_it_was_asked_for(string name, int expected, string message)
    {
        Manifest("derived", Row("file", Text, "none"));
        (int exitCode, string errors) = Fetch(name);
        Assert.Equal(expected, exitCode);
        Assert.Contains(message, errors, StringComparison.Ordinal);
    }

    [CorpusFact("calgary")]
    public void The_manifests_describe_the_corpora_that_the_tests_read()
    {
        string folder = Path.Combine(Repository.Root, "corpora");
        Dictionary<string, string[][]> manifests = Directory.GetFiles(folder, "*.tsv").ToDictionary(
            path => Path.GetFileNameWithoutExtension(path),
            path => File.ReadLines(path).Skip(1).Select(row => row.Split('\t')).ToArray());

        Assert.Equal(Corpora.Calgary, manifests["calgary"].Select(cells => cells[0]));
        foreach ((string corpus, string[][] rows) in manifests.Where(manifest => Corpora.SkipReason(manifest.Key) is null))
        {
            Assert.Equal(
                rows.Select(cells => string.Join('\t', cells)),
                rows.Select(cells => Row(cells[0], Corpora.Read(corpus, cells[0]), cells[3], cells[4])));
        }
    }

    private static string Row(string name, byte[] content, string source, string part = "whole") =>
        $"{name}\t{content.Length}\t{Convert.ToHexStringLower(SHA256.HashData(content))}\t{source}\t{part}";

    private static byte[] Tar(params (string Name, byte[] Content)[] members)
    {
        MemoryStream archive = new();
        using (TarWriter tar = new(new GZipStream(archive, CompressionMode.Compress)))
        {
            foreach ((string name, byte[] content) in members)
            {
                tar.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, name) { DataStream = new MemoryStream(content) });
            }
        }

        return archive.ToArray();
    }

    private static byte[] Zip(string name, byte[] content)
    {
        MemoryStream archive = new();
        using (ZipArchive zip = new(archive, ZipArchiveMode.Create))
        {
            using Stream member = zip.CreateEntry(name).Open();
            member.Write(content);
        }

        return archive.ToArray();
    }

    private void Manifest(string corpus, params string[] rows) =>
        File.WriteAllLines(Path.Combine(_folder, $"{corpus}.tsv"), ["name\tbytes\tsha256\tsource\tpart", .. rows]);

    private byte[][] Read(string corpus, params string[] names) =>
        [.. names.Select(name => File.ReadAllBytes(Path.Combine(_folder, "data", corpus, name)))];

    private (int ExitCode, string Errors) Fetch(string corpus = "", string? local = null)
    {
        ProcessStartInfo start = new("sh", $"fetch {corpus}")
        {
            WorkingDirectory = _folder,
            Environment = { ["SMZ_CORPORA"] = local, ["no_proxy"] = "127.0.0.1" },
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        string errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, errors);
    }
}
