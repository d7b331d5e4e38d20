using System.Security.Cryptography;
using Smz.Fuzz;

namespace Smz.Codec.Tests;

/// <summary>
/// The golden files and their tables. With SMZ_WRITE_GOLDEN set it adds what is missing, but it never changes what is there.
/// </summary>
internal static class GoldenFolder
{
    public const string Hashes = "good.sha256";
    public const string Messages = "messages.tsv";
    public const string Pinned = "pinned.sha256";

    private static readonly Lazy<string> Folder = new(Prepare);

    public static IEnumerable<string> Names(string pattern) =>
        Directory.GetFiles(Folder.Value, pattern).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal);

    public static byte[] Read(string name) => File.ReadAllBytes(Path.Combine(Folder.Value, name));

    /// <summary>A table's value for each name.</summary>
    public static Dictionary<string, string> Table(string table) => ReadTable(Path.Combine(Folder.Value, table));

    public static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    private static string Prepare()
    {
        string folder = Path.Combine(Repository.Root, "tests", "Codec.Tests", "Golden", "files");
        if (Environment.GetEnvironmentVariable("SMZ_WRITE_GOLDEN") is { Length: > 0 })
        {
            AddMissing(Directory.CreateDirectory(folder).FullName);
        }

        return folder;
    }

    private static void AddMissing(string folder)
    {
        using SmzDictionary dictionary = Catalogue.OpenDictionary();
        AddFile("dictionary.txt", () => DecoderTarget.DictionarySample.ToArray());
        foreach ((string name, byte[] content, Func<byte[], byte[]> pack) in Catalogue.Good(dictionary))
        {
            AddFile($"good-{name}.smz", () => pack(content));
            AddRow(Hashes, $"good-{name}.smz", () => Hash(content));
        }

        foreach ((string name, _, Func<byte[]> make) in Catalogue.Bad())
        {
            AddFile($"{name}.smz", make);
            AddRow(Messages, $"{name}.smz", () => Inspect.Failure(make(), new() { Dictionary = dictionary }).Error.Message);
        }

        foreach ((string name, Func<byte[]> pack) in Catalogue.Pinned())
        {
            AddRow(Pinned, name, () => Hash(pack()));
        }

        void AddFile(string name, Func<byte[]> make)
        {
            if (!File.Exists(Path.Combine(folder, name)))
            {
                File.WriteAllBytes(Path.Combine(folder, name), make());
            }
        }

        void AddRow(string table, string name, Func<string> value)
        {
            string path = Path.Combine(folder, table);
            if (!File.Exists(path) || !ReadTable(path).ContainsKey(name))
            {
                File.AppendAllText(path, table == Messages ? $"{name}\t{value()}\n" : $"{value()}  {name}\n");
            }
        }
    }

    private static Dictionary<string, string> ReadTable(string path) => path.EndsWith(Messages, StringComparison.Ordinal)
        ? File.ReadLines(path).Select(line => line.Split('\t')).ToDictionary(row => row[0], row => row[1])
        : File.ReadLines(path).Select(line => line.Split("  ")).ToDictionary(row => row[1], row => row[0]);
}
