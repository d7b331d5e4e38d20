using System.Text.RegularExpressions;
using Smz.Cli.Platform;

namespace Smz.Cli.Files;

/// <summary>
/// An output that is not whole yet. It is a private file with a temporary name, beside its final one, and it is removed on
/// any failure and on any signal that can be caught.
/// </summary>
internal sealed partial class PendingFile : IDisposable
{
    private static readonly HashSet<string> Unfinished = [];
    private readonly string _temporary;

    /// <param name="folder">Empty, or a path that ends in a separator.</param>
    /// <param name="name">What messages call the file.</param>
    public PendingFile(string folder, string name)
    {
        // The temporary name does not grow with the final one, which may be as long as a name can be.
        _temporary = $"{folder}.smz-{Random.Shared.NextInt64():x16}";
        lock (Gate)
        {
            Signals.CleanUpWith(DiscardAll);
            File = FileSystem.Current.Open(_temporary, Purpose.Create, name);
            Unfinished.Add(_temporary);
        }
    }

    /// <summary>
    /// Held for each creation, rename and removal, so that neither a signal nor another job comes between its steps.
    /// </summary>
    public static Lock Gate { get; } = new();

    public OpenFile File { get; private set; }

    /// <summary>Whether a path names such a file, which another run of smz or smz-lab may be writing.</summary>
    public static bool IsTemporary(string path) =>
        path.Contains(".smz-", StringComparison.Ordinal) && TemporaryName().IsMatch(Path.GetFileName(path));

    /// <summary>Sends the file to the disk, and opens it anew. Only that makes a network file system ask its server.</summary>
    public void Reopen()
    {
        File.Sync();
        File.Finish();
        lock (Gate)
        {
            File = FileSystem.Current.Open(_temporary, Purpose.Update, File.Name);
        }
    }

    public void SetMetadata(Original? original) => FileSystem.Current.SetMetadata(File, _temporary, original);

    /// <summary>Gives the finished file its final name. False if that is taken and may not be replaced.</summary>
    public bool TryRename(string path, bool replace)
    {
        lock (Gate)
        {
            return FileSystem.Current.TryRename(_temporary, path, replace) && Unfinished.Remove(_temporary);
        }
    }

    /// <summary>Writes the finished file's content over that of another.</summary>
    public void CopyInto(string path)
    {
        using OpenFile content = FileSystem.Current.Open(_temporary, Purpose.Read);
        using OpenFile target = FileSystem.Current.Open(path, Purpose.Rewrite);
        content.CopyTo(target);
        target.Sync();
        target.Finish();
    }

    public void Dispose()
    {
        File.Dispose();
        lock (Gate)
        {
            if (Unfinished.Remove(_temporary))
            {
                FileSystem.Current.Discard(_temporary);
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
            FileSystem.Current.Discard(unfinished);
        }
    }
}
