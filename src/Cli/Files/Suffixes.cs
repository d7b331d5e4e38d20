using Smz.Cli.Arguments;
using Smz.Cli.Platform;

namespace Smz.Cli.Files;

/// <summary>
/// The names of compressed files. As with gzip, case does not matter, and the usual suffixes are known beside that of -S.
/// </summary>
internal static class Suffixes
{
    private const string TarSuffix = ".tsmz";

    /// <summary>The suffix as the path spells it, or null if it has none or nothing else.</summary>
    public static string? Of(string path, Settings settings) =>
        Match(path, settings.Suffix) ?? Match(path, Settings.DefaultSuffix) ?? Match(path, TarSuffix);

    /// <summary>The name of a compressed file's original, or null if it has no suffix.</summary>
    public static string? Restore(string path, Settings settings) => Of(path, settings) is not { } suffix
        ? null
        : path[..^suffix.Length] + (suffix == Match(path, TarSuffix) && Match(path, settings.Suffix) is null ? ".tar" : "");

    /// <summary>The path of an input's output, or null if the input's name says that it is not to be worked on.</summary>
    public static string? OutputFor(Input input, Settings settings)
    {
        string path = settings.OutputFolder is { } folder ? FileSystem.Join(folder, input.PathInTree) : input.Path;
        return settings.ReadsCompressed ? Restore(path, settings)
            : settings.Force || Of(path, settings) is null ? path + settings.Suffix
            : null;
    }

    private static string? Match(string path, string suffix) =>
        path.EndsWith(suffix, StringComparison.OrdinalIgnoreCase) && Path.GetFileName(path).Length > suffix.Length
            ? path[^suffix.Length..]
            : null;
}
