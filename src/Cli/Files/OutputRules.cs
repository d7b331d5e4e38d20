using Smz.Cli.Arguments;
using Smz.Cli.Platform;

namespace Smz.Cli.Files;

/// <summary>Opens an output by the rules for what may be written to and what may be replaced.</summary>
/// <param name="settings">The run's.</param>
/// <param name="sources">The files that the output is made from.</param>
/// <param name="protectedFiles">The other files that the run needs.</param>
internal sealed class OutputRules(Settings settings, IEnumerable<FileStatus?> sources, ProtectedFiles protectedFiles)
{
    /// <summary>Standard output, reached through <paramref name="stream"/>.</summary>
    public Destination OpenStandard(Stream stream)
    {
        RefuseSources(StandardStreams.OutputName, StandardStreams.Output.Status);
        protectedFiles.RefuseInputs(StandardStreams.OutputName, StandardStreams.Output.Status);
        return Destination.Standard(stream);
    }

    /// <summary>The path given to -o. Links are followed, and a device or a FIFO is written to and stays what it is.</summary>
    public Destination OpenChosen(string path)
    {
        FileStatus? existing = FileStatus.Of(path);
        RefuseSources(path, existing);
        if (existing is null)
        {
            return Create(path, path, isChosen: true);
        }

        if (existing.Identity == StandardStreams.Output.Status?.Identity)
        {
            return Destination.Standard(StandardStreams.Output);
        }

        if (existing.Kind is FileKind.Regular or FileKind.Folder)
        {
            return Create(FileSystem.Current.Resolve(path) ?? path, path, isChosen: true);
        }

        return existing.Kind == FileKind.BlockDevice && !settings.Force
            ? throw NewFile.AlreadyExists(path)
            : Destination.Of(FileSystem.Current.Open(path, Purpose.Write));
    }

    /// <summary>A path made from the input's. The user did not choose it, so a link there is never written through.</summary>
    public Destination OpenDerived(string path)
    {
        RefuseSources(path, FileStatus.Of(path));
        return Create(path, path, isChosen: false);
    }

    private Destination Create(string path, string name, bool isChosen)
    {
        FileStatus? existing = FileStatus.OfEntry(path);
        if (existing is null && FileException.FromSystem(name, "cannot create") is { Fault: not Fault.Missing } failure)
        {
            throw failure;
        }

        if (existing is not null)
        {
            RefuseToReplace(path, name, existing.Kind);
        }

        Overwrite overwrite = !settings.Force ? Overwrite.Nothing
            : existing is { IsRegular: true } && (isChosen || existing.Links == 1) ? Overwrite.NameOrContent
            : Overwrite.Name;
        return Destination.Of(new NewFile(path, name, overwrite, settings.Sparse, protectedFiles));
    }

    private void RefuseToReplace(string path, string name, FileKind kind)
    {
        if (kind is not (FileKind.Regular or FileKind.SymbolicLink))
        {
            string what = kind == FileKind.Folder ? "a directory" : "not a regular file";
            throw new FileException(name, $"is {what} -- not overwritten");
        }

        FileStatus? target = FileStatus.Of(path);
        protectedFiles.RefuseOutputs(name, target);
        if (!settings.Force)
        {
            throw NewFile.AlreadyExists(name);
        }

        protectedFiles.RefuseInputs(name, target);
        protectedFiles.RefuseDictionary(path, name);
    }

    private void RefuseSources(string name, FileStatus? output)
    {
        if (output is not null && sources.Append(protectedFiles.Dictionary?.Status).Any(output.SharesDataWith))
        {
            throw new FileException(name, "is the same file as the input -- not overwritten");
        }
    }
}
