using Smz.Cli.Arguments;

namespace Smz.Cli.Files;

/// <summary>
/// The names of compressed files. As with gzip, case does not matter, and the usual suffix is known beside that of -S.
/// </summary>
internal static class Suffixes
{
    /// <summary>The path without its suffix, or null if it has none or nothing else.</summary>
    public static string? Strip(string path, Settings settings) =>
        Strip(path, settings.Suffix) ?? Strip(path, Settings.DefaultSuffix);

    /// <summary>
    /// The name of the output beside an input, or null if the input's name says that it is not to be worked on.
    /// </summary>
    public static string? OutputFor(string path, Settings settings) =>
        settings.ReadsCompressed ? Strip(path, settings)
        : settings.Force || Strip(path, settings) is null ? path + settings.Suffix
        : null;

    private static string? Strip(string path, string suffix) =>
        path.EndsWith(suffix, StringComparison.OrdinalIgnoreCase) && path[..^suffix.Length] is [.., not '/'] stem ? stem : null;
}
