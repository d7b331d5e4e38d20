namespace Smz.Lab;

internal static class InputFiles
{
    public const string StandardInput = "-";

    /// <summary>The files that paths stand for: a folder means its visible files, in order of name.</summary>
    public static IEnumerable<string> Expand(IEnumerable<string> paths) =>
        paths.SelectMany(path => Directory.Exists(path) ? FilesIn(path) : [path]);

    public static byte[] Read(string path, Host host)
    {
        try
        {
            using MemoryStream bytes = new();
            using Stream? file = path == StandardInput ? null : File.OpenRead(path);
            (file ?? host.Input).CopyTo(bytes);
            return bytes.ToArray();
        }
        catch (Exception error) when (IsFileError(error))
        {
            throw Describe(path, error);
        }
    }

    public static bool IsFileError(Exception error) => error is IOException or UnauthorizedAccessException or ArgumentException;

    public static LabException Describe(string path, Exception error) => new(error switch
    {
        _ when path.Length == 0 => "a file's name is empty",
        _ when Directory.Exists(path) => $"{path}: is a folder",
        FileNotFoundException or DirectoryNotFoundException => $"{path}: no such file or folder",
        UnauthorizedAccessException => $"{path}: permission denied",
        _ => $"{path}: {error.Message}",
    });

    private static string[] FilesIn(string folder)
    {
        string[] files = [.. Directory.EnumerateFiles(folder, "*", new EnumerationOptions()).Order(StringComparer.Ordinal)];
        return files.Length > 0 ? files : throw new LabException($"{folder}: the folder has no files");
    }
}
