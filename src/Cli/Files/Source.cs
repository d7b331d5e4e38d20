using Smz.Cli.Arguments;
using Smz.Cli.Platform;

namespace Smz.Cli.Files;

/// <summary>An open input, and the rules for which inputs may be read and which may be removed.</summary>
internal sealed class Source : IDisposable
{
    private const UnixFileMode SpecialBits = UnixFileMode.SetUser | UnixFileMode.SetGroup | UnixFileMode.StickyBit;
    private readonly Input _input;

    private Source(Input input, OpenFile file) => (_input, Stream, Status) = (input, file, file.Status);

    public OpenFile Stream { get; }

    /// <summary>The file as it was when it was opened.</summary>
    public FileStatus? Status { get; }

    /// <summary>A named regular file, whose mode, times and owner its output takes.</summary>
    /// <remarks>The status from when it was found is the better one: planning the run may have moved the access time.</remarks>
    public Original? Original => _input.IsStandardInput || Status is not { IsRegular: true }
        ? null
        : new(_input.Path, _input.Status is { } found && Status.IsUnchangedSince(found) ? found : Status);

    /// <summary>Whether this is a regular file that has become longer since it was opened.</summary>
    public bool HasGrown => Status is { IsRegular: true } && Stream.Status?.Size > Status.Size;

    /// <summary>Opens an input by the rules of this run.</summary>
    public static Source Open(Input input, Settings settings)
    {
        if (!input.IsStandardInput)
        {
            return settings.InPlace || settings.RemovesSource ? OpenToReplace(input, settings.Force) : OpenToRead(input);
        }

        return settings.ReadsCompressed && !settings.Force && StandardStreams.Input.IsTerminal
            ? throw new FileException(input.Name, "compressed data is not read from a terminal (use -f, or see -h)")
            : OpenToRead(input);
    }

    /// <summary>Opens anything that can be read: a file, a link to one, a FIFO, a device.</summary>
    public static Source OpenToRead(Input input)
    {
        if (input.IsStandardInput)
        {
            return new(input, StandardStreams.Input);
        }

        // A FIFO that nobody asked for would wait for a writer for ever.
        if (input.Status is { IsRegular: false } status && (input.IsFromFolder || status.Kind == FileKind.Folder))
        {
            throw FileException.Skip(input.Name, WhyNotRegular(status.Kind, input.IsFromFolder));
        }

        return new(input, FileSystem.Current.Open(input.Path, Purpose.Read));
    }

    /// <summary>All of the content, or null if it is longer than <paramref name="limit"/>.</summary>
    public byte[]? ReadToEnd(int limit)
    {
        using MemoryStream content = new();
        Span<byte> buffer = stackalloc byte[16 << 10];
        for (int count; content.Length <= limit && (count = Stream.Read(buffer)) > 0;)
        {
            content.Write(buffer[..count]);
        }

        return content.Length <= limit ? content.ToArray() : null;
    }

    /// <summary>Removes the file, unless it has changed or its path leads to another one now.</summary>
    public void Remove()
    {
        lock (PendingFile.Gate)
        {
            if (Status is null || FileStatus.Of(_input.Path)?.IsUnchangedSince(Status) != true)
            {
                throw new FileException(_input.Name, "changed while it was being read -- not removed", ExitCode.Warning);
            }

            try
            {
                FileSystem.Current.Remove(_input.Path);
            }
            catch (FileException failure)
            {
                throw new FileException(_input.Name, failure.Cause, ExitCode.Warning);
            }
        }
    }

    public void Dispose()
    {
        if (!_input.IsStandardInput)
        {
            Stream.Dispose();
        }
    }

    private static Source OpenToReplace(Input input, bool force)
    {
        if (PendingFile.IsTemporary(input.Path))
        {
            throw FileException.Skip(input.Name, "is the unfinished output of another smz -- ignored");
        }

        FileStatus status = (force ? FileStatus.Of(input.Path) : FileStatus.OfEntry(input.Path))
            ?? throw FileException.FromSystem(input.Name);
        if (WhyNotReplaceable(status, force, input.IsFromFolder) is { } reason)
        {
            throw FileException.Skip(input.Name, reason);
        }

        // The path may lead to a link or a FIFO by now: so do not wait to open it, and make sure of what was opened.
        Source source = new(input, FileSystem.Current.Open(input.Path, Purpose.ReadRegular));
        if (source.Status is { IsRegular: true } opened && opened.Identity == status.Identity)
        {
            return source;
        }

        source.Dispose();
        throw new FileException(input.Name, "was replaced while it was being opened");
    }

    private static string? WhyNotReplaceable(FileStatus status, bool force, bool isFromFolder) =>
        !status.IsRegular ? WhyNotRegular(status.Kind, isFromFolder)
        : force ? null
        : status.Links > 1 ? "has other hard links -- ignored (force it with -f)"
        : (status.Mode & SpecialBits) != 0 ? "has the setuid, setgid or sticky bit -- ignored (force it with -f)"
        : null;

    private static string WhyNotRegular(FileKind kind, bool isFromFolder) => kind switch
    {
        FileKind.Folder => isFromFolder ? "is a link to a directory -- ignored" : "is a directory -- ignored (enter it with -r)",
        FileKind.SymbolicLink => "is a symbolic link -- ignored" + (isFromFolder ? "" : " (read it with -c)"),
        _ => "is not a regular file -- ignored" + (isFromFolder ? "" : " (read it with -c)"),
    };
}
