using Smz.Cli.Posix;

namespace Smz.Cli.Files;

/// <summary>
/// An output that is not whole yet. It is a private file with a temporary name, beside its final one, and it is removed on
/// any failure and on any signal that can be caught.
/// </summary>
internal sealed class PendingFile : IDisposable
{
    private static readonly HashSet<string> Unfinished = [];
    private readonly string _temporary;
    private readonly string _path;

    static PendingFile() => Signals.CleanUpWith(DiscardAll);

    public PendingFile(string path, string name)
    {
        // The temporary name does not grow with the final one, which may be as long as a name can be.
        (_path, _temporary) = (path, $"{FileSystem.FolderOf(path)}.smz-{Random.Shared.NextInt64():x16}");
        lock (Gate)
        {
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

    /// <summary>Syncs the file and gives it its final name. False if that is taken and may not be replaced.</summary>
    public bool TryCommit(bool replace)
    {
        Stream.Sync();
        lock (Gate)
        {
            return FileSystem.Rename(_temporary, _path, replace) && Unfinished.Remove(_temporary);
        }
    }

    /// <summary>Waits until the final name is on the disk too.</summary>
    public void SyncName() => FileSystem.SyncEntry(_path);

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
