namespace Smz.Cli.Platform.Windows;

/// <summary>Names on Windows: wildcards that no shell expands, reserved names, and a limit on length.</summary>
internal static class WindowsPath
{
    private const string LiteralPrefix = @"\\?\", DevicePrefix = @"\\.\";

    /// <summary>No name may hold it.</summary>
    private const string Shield = "|";

    private static readonly char[] Separators = ['\\', '/'];

    public static bool IsDevice(string path) => path.StartsWith(DevicePrefix, StringComparison.Ordinal);

    /// <summary>Typed alone, NUL and CON mean the devices. Anywhere else they are names like any other.</summary>
    public static string NameDevice(string typed) => typed.ToUpperInvariant() is "NUL" or "CON" ? DevicePrefix + typed : typed;

    /// <summary>The full path in the form that Windows takes literally, at any length and with names such as aux.c.</summary>
    public static string ToLiteral(string path)
    {
        if (path.Length == 0 || IsDevice(path) || path.StartsWith(LiteralPrefix, StringComparison.Ordinal))
        {
            return path;
        }

        // Only Windows can resolve the root and the dots. The other names are hidden from it meanwhile.
        string root = Path.GetPathRoot(path) ?? "";
        IEnumerable<string> names = path[root.Length..].Split(Separators)
            .Select(name => name is "" or "." or ".." ? name : Shield + name + Shield);
        string full = Path.GetFullPath(root + string.Join('\\', names));
        full = path.Contains(Shield, StringComparison.Ordinal) ? full : full.Replace(Shield, "", StringComparison.Ordinal);
        return full.StartsWith(@"\\", StringComparison.Ordinal) ? $@"{LiteralPrefix}UNC{full[1..]}" : LiteralPrefix + full;
    }

    /// <summary>The files that an argument stands for. A pattern that matches none is kept, so that it is reported.</summary>
    public static IEnumerable<string> Expand(string typed) => Matches(typed).DefaultIfEmpty(NameDevice(typed));

    private static IEnumerable<string> Matches(string pattern)
    {
        int wildcard = pattern.IndexOfAny(['*', '?'], Path.GetPathRoot(pattern)?.Length ?? 0);
        if (wildcard < 0)
        {
            return [];
        }

        string folder = FileSystem.FolderOf(pattern[..wildcard]);
        int end = pattern.IndexOfAny(Separators, wildcard) is >= 0 and int separator ? separator : pattern.Length;
        IEnumerable<string> paths = NamesLike(folder, pattern[folder.Length..end]).Select(name => folder + name + pattern[end..]);
        return pattern.AsSpan(end).ContainsAny('*', '?') ? paths.SelectMany(Matches) : paths.Where(Exists);
    }

    private static bool Exists(string path) => FileStatus.OfEntry(path) is not null;

    /// <summary>As in the command prompt, *.* matches every name, and hidden and system files are left out.</summary>
    private static string[] NamesLike(string folder, string pattern)
    {
        try
        {
            EnumerationOptions options = new() { MatchType = MatchType.Win32, MatchCasing = MatchCasing.CaseInsensitive };
            string[] paths = Directory.GetFileSystemEntries(ToLiteral(folder + "."), pattern, options);
            return [.. paths.Select(path => Path.GetFileName(path)).Order(StringComparer.OrdinalIgnoreCase)];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
