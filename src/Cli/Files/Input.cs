using Smz.Cli.Arguments;
using Smz.Cli.Platform;

namespace Smz.Cli.Files;

/// <summary>A file to work on, before it is opened.</summary>
/// <param name="Path">As it was given, or as it was found in a folder.</param>
/// <param name="Status">What the path led to when it was found, if anything.</param>
/// <param name="Branch">If -r found it, the folders that lead to it from the one that the user named, that one included.</param>
internal sealed record Input(string Path, FileStatus? Status, IReadOnlyList<Folder>? Branch = null)
{
    public bool IsFromFolder => Branch is not null;

    /// <summary>Where it belongs in a copy of the tree that it was found in.</summary>
    public string PathInTree =>
        System.IO.Path.Join([.. (Branch ?? []).Select(folder => folder.Name), System.IO.Path.GetFileName(Path)]);

    public bool IsStandardInput => Path == Settings.StandardStream;

    /// <summary>What messages call it.</summary>
    public string Name => IsStandardInput ? StandardStreams.InputName : Path;

    /// <summary>The length of a regular file. That of a pipe or a device is not known.</summary>
    public long? Size => Status is null or { Kind: FileKind.Folder } ? 0 : Status.IsRegular ? Status.Size : null;

    public static Input Named(string path) =>
        path == Settings.StandardStream ? new(path, StandardStreams.Input.Status) : new(path, FileStatus.Of(path));
}

/// <summary>A folder that -r has entered.</summary>
internal sealed record Folder(string Name, UnixFileMode Mode);
