using System.Security.Cryptography;

namespace Smz.Codec.Tests;

/// <summary>
/// The golden files of one version of the format, and their tables. With SMZ_WRITE_GOLDEN set it adds what is missing for the
/// present version, but it never changes what is there.
/// </summary>
internal sealed class GoldenFolder(string name)
{
    public const string Hashes = "good.sha256";
    public const string Messages = "messages.tsv";
    public const string Pinned = "pinned.sha256";

    private static readonly Lazy<GoldenFolder> Present = new(() => new GoldenFolder("format2").Completed());

    private readonly string _path = Path.Combine(Repository.Root, "tests", "Codec.Tests", "Golden", name);

    public static GoldenFolder First { get; } = new("files");

    public static GoldenFolder Second => Present.Value;

    public static GoldenFolder Of(int version) => version == 1 ? First : Second;

    public static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    /// <summary>The files of both versions.</summary>
    public static IEnumerable<byte[]> All(string pattern) => First.Files(pattern).Concat(Second.Files(pattern));

    public IEnumerable<byte[]> Files(string pattern) =>
        Directory.GetFiles(_path, pattern).Order(StringComparer.Ordinal).Select(File.ReadAllBytes);

    public byte[] Read(string file) => File.ReadAllBytes(Path.Combine(_path, file));

    /// <summary>A table's value for each name.</summary>
    public Dictionary<string, string> Table(string table) => table == Messages
        ? Lines(table).Select(line => line.Split('\t')).ToDictionary(row => row[0], row => row[1])
        : Lines(table).Select(line => line.Split("  ")).ToDictionary(row => row[1], row => row[0]);

    private string[] Lines(string table) =>
        File.Exists(Path.Combine(_path, table)) ? File.ReadAllLines(Path.Combine(_path, table)) : [];

    private GoldenFolder Completed()
    {
        if (Environment.GetEnvironmentVariable("SMZ_WRITE_GOLDEN") is not { Length: > 0 })
        {
            return this;
        }

        Directory.CreateDirectory(_path);
        using SmzDictionary dictionary = Catalogue.OpenDictionary();
        foreach ((string good, byte[] content, Func<byte[], byte[]> pack) in SecondCatalogue.Good(dictionary))
        {
            AddFile($"good-{good}.smz", () => pack(content));
            AddRow(Hashes, $"good-{good}.smz", () => Hash(content));
        }

        foreach ((string bad, Func<byte[]> make) in SecondCatalogue.Bad())
        {
            AddFile($"{bad}.smz", make);
            AddRow(Messages, $"{bad}.smz", () => Inspect.Failure(make()).Error.Message);
        }

        foreach ((string pinned, Func<byte[]> pack) in SecondCatalogue.Pinned())
        {
            AddRow(Pinned, pinned, () => Hash(pack()));
        }

        return this;
    }

    private void AddFile(string file, Func<byte[]> make)
    {
        if (!File.Exists(Path.Combine(_path, file)))
        {
            File.WriteAllBytes(Path.Combine(_path, file), make());
        }
    }

    private void AddRow(string table, string key, Func<string> value)
    {
        if (!Table(table).ContainsKey(key))
        {
            File.AppendAllText(Path.Combine(_path, table), table == Messages ? $"{key}\t{value()}\n" : $"{value()}  {key}\n");
        }
    }
}
