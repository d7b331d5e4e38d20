namespace Smz.Testing;

/// <summary>Finds the test corpora: in the folder named by SMZ_CORPORA, else in corpora/data.</summary>
internal static class Corpora
{
    public static string Folder { get; } =
        Environment.GetEnvironmentVariable("SMZ_CORPORA") is { Length: > 0 } named
            ? Path.GetFullPath(named, Repository.Root)
            : Path.Combine(Repository.Root, "corpora", "data");

    /// <summary>The classic 14 files of the Calgary corpus.</summary>
    public static IReadOnlyList<string> Calgary { get; } =
        ["bib", "book1", "book2", "geo", "news", "obj1", "obj2", "paper1", "paper2", "pic", "progc", "progl", "progp", "trans"];

    public static string PathOf(string corpus, string file) => Path.Combine(Folder, corpus, file);

    public static byte[] Read(string corpus, string file) => File.ReadAllBytes(PathOf(corpus, file));

    /// <summary>Why a test of this corpus cannot run, or null if it can.</summary>
    public static string? SkipReason(string corpus) =>
        Directory.Exists(Path.Combine(Folder, corpus)) ? null : $"needs the {corpus} corpus (see corpora/README.md)";
}
