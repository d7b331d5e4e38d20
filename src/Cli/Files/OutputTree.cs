using Smz.Cli.Platform;

namespace Smz.Cli.Files;

/// <summary>Makes the folders of --output-dir as they are needed.</summary>
internal static class OutputTree
{
    private const UnixFileMode RightsOfAll = (UnixFileMode)0b111_111_111, RightsOfOwner = (UnixFileMode)0b111_000_000;

    /// <summary>Makes the folder for an input's output. A folder that was private to some stays so in the copy.</summary>
    public static void Prepare(string root, Input input)
    {
        // Until a folder's own name is on the disk, no other job may take it for done and remove a source.
        lock (PendingFile.Gate)
        {
            string path = Path.TrimEndingDirectorySeparator(root);
            Create(path, RightsOfAll);
            foreach (Folder folder in input.Branch ?? [])
            {
                path = FileSystem.Join(path, folder.Name);
                Create(path, (folder.Mode & RightsOfAll) | RightsOfOwner);
            }
        }
    }

    private static void Create(string path, UnixFileMode mode)
    {
        if (FileStatus.Of(path) is { } existing)
        {
            if (existing.Kind != FileKind.Folder)
            {
                throw new FileException(path, "is not a directory");
            }

            return;
        }

        if (Path.GetDirectoryName(path) is [_, ..] parent)
        {
            Create(parent, RightsOfAll);
        }

        FileSystem.Current.CreateFolder(path, mode);
        FileSystem.Current.SyncName(path);
    }
}
