using System.Text.RegularExpressions;
using Smz.Cli.Posix;

namespace Smz.Cli.Files;

/// <summary>
/// An output that is not whole yet. It is a private file with a temporary name, beside its final one, and it is removed on
/// any failure and on any signal that can be caught.
/// </summary>
internal sealed partial class PendingFile : IDisposable
{
    private static readonly HashSet<string> Unfinished = [];
    private readonly string _temporary;

    /// <param name="folder">Empty, or a path that ends in a slash.</param>
    /// <param name="name">What messages call the file.</param>
    public PendingFile(string folder, string name)
    {
        // The temporary name does not grow with the final one, which may be as long as a name can be.
        _temporary = $"{folder}.smz-{Random.Shared.NextInt64():x16}";
        lock (Gate)
        {
            Signals.CleanUpWith(DiscardAll);
            Stream = Descriptor.TryOpen(_temporary, LibC.O_RDWR | LibC.O_CREAT | LibC.O_EXCL, name)
                ?? throw FileException.FromErrno(name, "cannot create");
            Unfinished.Add(_temporary);
        }
    }

    /// <summary>
    /// Held for each creation, rename and removal, so that neither a signal nor another job comes between its steps.
    /// </summary>
    public static Lock Gate { get; } = new();

    public Descriptor Stream { get; }

    /// <summary>Whether a path names such a file, which another run of smz or smz-lab may be writing.</summary>
    public static bool IsTemporary(string path) =>
        path.Contains(".smz-", StringComparison.Ordinal) && TemporaryName().IsMatch(Path.GetFileName(path));

    /// <summary>Gives the finished file its final name. False if that is taken and may not be replaced.</summary>
    public bool TryRename(string path, bool replace)
    {
        lock (Gate)
        {
            if (replace)
            {
                FileSystem.Rename(_temporary, path);
            }

            return (replace || FileSystem.TryRenameToNew(_temporary, path)) && Unfinished.Remove(_temporary);
        }
    }

    /// <summary>Writes the finished file's content over that of another.</summary>
    public void CopyInto(string path)
    {
        using Descriptor content = Descriptor.Open(_temporary, LibC.O_RDONLY);
        using Descriptor target = Descriptor.Open(path, LibC.O_WRONLY | LibC.O_TRUNC);
        content.CopyTo(target);
        target.Sync();
        target.Finish();
    }

    public void Dispose()
    {
        Stream.Dispose();
        lock (Gate)
        {
            if (Unfinished.Remove(_temporary))
            {
                FileSystem.TryRemove(_temporary);
            }
        }
    }

    [GeneratedRegex(@"\A\.smz-([0-9a-f]{16}|lab-\w{8}\.\w{3})\z")]
    private static partial Regex TemporaryName();

    private static void DiscardAll()
    {
        // The gate stays shut: the process is about to die, and until then no job may create or remove anything.
        Gate.Enter();
        foreach (string unfinished in Unfinished)
        {
            FileSystem.TryRemove(unfinished);
        }
    }
}
