using System.Security.Cryptography;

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
        return folder;
    }

    private static Dictionary<string, string> ReadTable(string path) => path.EndsWith(Messages, StringComparison.Ordinal)
        ? File.ReadLines(path).Select(line => line.Split('\t')).ToDictionary(row => row[0], row => row[1])
        : File.ReadLines(path).Select(line => line.Split("  ")).ToDictionary(row => row[1], row => row[0]);
}
