using Smz.Cli.Posix;

namespace Smz.Cli.Files;

/// <summary>
/// An output that is not whole yet. It is a private file with a temporary name, beside its final one, and it is removed on
/// any failure and on any signal that can be caught.
/// </summary>
internal sealed class PendingFile : IDisposable
{
    private static readonly HashSet<string> Unfinished = [];
    private readonly string temporary;
    private readonly string path;

    static PendingFile() => Signals.CleanUpWith(DiscardAll);

    public PendingFile(string path, string name)
    {
        // The temporary name does not grow with the final one, which may be as long as a name can be.
        (this.path, temporary) = (path, $"{FileSystem.FolderOf(path)}.smz-{Random.Shared.NextInt64():x16}");
        lock (Gate)
        {
            Stream = Descriptor.TryOpen(temporary, LibC.O_RDWR | LibC.O_CREAT | LibC.O_EXCL, name)
                ?? throw FileException.FromErrno(name, "cannot create");
            Unfinished.Add(temporary);
        }
    }

    /// <summary>Held for each creation, rename and removal, so that neither a signal nor another job comes between its steps.</summary>
    public static Lock Gate { get; } = new();

    public Descriptor Stream { get; }

    /// <summary>Syncs the file and gives it its final name. False if that is taken and may not be replaced.</summary>
    public bool TryCommit(bool replace)
    {
        Stream.Sync();
        lock (Gate)
        {
            return FileSystem.Rename(temporary, path, replace) && Unfinished.Remove(temporary);
        }
    }

    /// <summary>Waits until the final name is on the disk too.</summary>
    public void SyncName() => FileSystem.SyncEntry(path);

    public void Dispose()
    {
        Stream.Dispose();
        lock (Gate)
        {
            if (Unfinished.Remove(temporary))
            {
                FileSystem.TryRemove(temporary);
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
