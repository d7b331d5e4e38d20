using Smz.Cli.Posix;

namespace Smz.Cli.Bench;

/// <summary>
/// Finds and opens the inputs. On Linux it asks the kernel, since .NET can neither tell a FIFO from a file nor open a name that
/// is not UTF-8. Nothing is written or removed, so .NET is good enough on other systems.
/// </summary>
internal static class BenchFiles
{
    public static bool IsFolder(string path) =>
        OperatingSystem.IsLinux() ? FileStatus.Of(path)?.Kind == FileKind.Folder : Directory.Exists(path);

    /// <summary>A folder's regular files and folders, sorted. A link may lead round in a circle, so it is left out.</summary>
    public static IEnumerable<string> Entries(string folder) => OperatingSystem.IsLinux()
        ? FileSystem.List(folder).Select(name => Path.Join(folder, name))
            .Where(path => FileStatus.OfEntry(path) is null or { Kind: FileKind.Regular or FileKind.Folder })
        : Directory.GetFileSystemEntries(folder).Where(path => new FileInfo(path).LinkTarget is null)
            .Order(StringComparer.Ordinal);

    public static Stream Open(string path) =>
        OperatingSystem.IsLinux() ? Descriptor.Open(path, LibC.O_RDONLY) : File.OpenRead(path);
}
