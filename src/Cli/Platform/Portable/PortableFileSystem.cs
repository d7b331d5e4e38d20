using Microsoft.Win32.SafeHandles;
using Smz.Cli.Platform.Posix;
using Smz.Cli.Platform.Windows;

namespace Smz.Cli.Platform.Portable;

/// <summary>
/// Files by .NET's own API. A class for Windows and one for Unix add what that lacks, such as a file's identity and rights.
/// </summary>
internal abstract class PortableFileSystem : FileSystem
{
    /// <summary>.NET drops the result of closing a file, and a Mac's network shares do not sync at all.</summary>
    public sealed override bool ReportsLostWrites => false;

    /// <summary>Does some work with .NET, and words its failure as the system would. .NET's messages repeat the path.</summary>
    public static T Attempt<T>(string name, string? action, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure) when (Translate(failure, name, action) is { } translated)
        {
            throw translated;
        }
    }

    public static void Attempt(string name, string? action, Action work) => Attempt(name, action, () =>
    {
        work();
        return true;
    });

    /// <summary>Null if this is no failure of the system's.</summary>
    public static FileException? Translate(Exception failure, string name, string? action) =>
        failure is FileException || CodeOf(failure) is not { } error ? null : FileException.FromCode(error, name, action);

    public override OpenFile Open(string path, Purpose purpose, string? name = null) => Attempt(
        name ?? path,
        purpose == Purpose.Create ? "cannot create" : null,
        () => new PortableFile(OpenStream(Spell(path), purpose), name ?? path));

    public override void Remove(string path) => Attempt(path, "cannot remove", () => Delete(Spell(path)));

    /// <summary>The path in a form that .NET takes for the same file as the system does.</summary>
    protected abstract string Spell(string path);

    protected abstract FileStream CreatePrivate(string spelled);

    protected virtual void Delete(string spelled) => File.Delete(spelled);

    protected virtual FileStream OpenStream(string spelled, Purpose purpose)
    {
        // Windows lets a file be removed while it is open only if all who have it open agree.
        const FileShare WithReaders = FileShare.Read | FileShare.Delete, WithAll = WithReaders | FileShare.Write;
        return purpose switch
        {
            Purpose.Read => new(spelled, FileMode.Open, FileAccess.Read, WithAll, bufferSize: 0),
            Purpose.ReadRegular => new(spelled, FileMode.Open, FileAccess.Read, WithReaders, bufferSize: 0),
            Purpose.Write => new(spelled, FileMode.Open, FileAccess.Write, WithAll, bufferSize: 0),
            Purpose.Rewrite => new(spelled, FileMode.Truncate, FileAccess.Write, WithReaders, bufferSize: 0),
            Purpose.Update => new(spelled, FileMode.Open, FileAccess.ReadWrite, WithReaders, bufferSize: 0),
            _ => CreatePrivate(spelled),
        };
    }

    protected sealed override IEnumerable<string> ReadFolder(string folder) => Attempt(
        folder, null, () => Array.ConvertAll(Directory.GetFileSystemEntries(Spell(folder)), path => Path.GetFileName(path)));

    protected static void SetTimes(SafeFileHandle file, FileStatus original)
    {
        File.SetLastAccessTimeUtc(file, original.Accessed.ToDateTime());
        File.SetLastWriteTimeUtc(file, original.Modified.ToDateTime());
    }

    private static int? CodeOf(Exception failure) => OperatingSystem.IsWindows()
        ? failure is IOException or UnauthorizedAccessException ? Kernel32.CodeOf(failure) : null
        : failure switch
        {
            FileNotFoundException or DirectoryNotFoundException => LibC.ENOENT,
            PathTooLongException => LibC.ENAMETOOLONG,
            UnauthorizedAccessException => failure.InnerException?.HResult ?? LibC.EACCES,
            IOException => failure.HResult > 0 ? failure.HResult : LibC.EIO,
            ArgumentOutOfRangeException => LibC.EFBIG,
            _ => null,
        };
}
