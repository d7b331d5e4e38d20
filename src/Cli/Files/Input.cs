using Smz.Cli.Arguments;
using Smz.Cli.Posix;

namespace Smz.Cli.Files;

/// <summary>A file to work on, before it is opened.</summary>
/// <param name="Path">As it was given, or as it was found in a folder.</param>
/// <param name="Status">What the path led to when it was found, if anything.</param>
/// <param name="IsFromFolder">Whether -r found it, rather than the user naming it.</param>
internal sealed record Input(string Path, FileStatus? Status, bool IsFromFolder = false)
{
    public bool IsStandardInput => Path == Settings.StandardStream;

    /// <summary>What messages call it.</summary>
    public string Name => IsStandardInput ? StandardStreams.InputName : Path;

    /// <summary>The length of a regular file. That of a pipe or a device is not known.</summary>
    public long? Size => Status is null or { Kind: FileKind.Folder } ? 0 : Status.IsRegular ? Status.Size : null;

    public static Input Named(string path) =>
        path == Settings.StandardStream ? new(path, StandardStreams.InputStatus) : new(path, FileStatus.Of(path));
}
