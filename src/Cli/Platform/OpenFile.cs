using Microsoft.Win32.SafeHandles;
using Smz.Cli.Streams;

namespace Smz.Cli.Platform;

/// <summary>An open file, device or pipe, with no buffer. A failure is a <see cref="FileException"/> that names it.</summary>
internal abstract class OpenFile(SafeFileHandle handle, string name) : SequentialStream
{
    private bool? _canSeek;

    public SafeFileHandle Handle => handle;

    /// <summary>What messages call this file.</summary>
    public string Name => name;

    /// <summary>Whether a write has failed, after which more output would follow a gap.</summary>
    public bool IsBroken { get; protected set; }

    public abstract bool IsTerminal { get; }

    public FileStatus? Status => handle.IsInvalid ? null : FileSystem.Current.StatusOf(handle);

    public sealed override bool CanSeek => _canSeek ??= Status is { IsRegular: true };

    public sealed override long Length => Status?.Size ?? throw FileException.FromSystem(Name);

    /// <summary>Adds zeros that take no room. False if this file cannot, or would not be written at its end.</summary>
    public virtual bool TryAppendHole(long length) => false;

    /// <summary>Waits until the file is on the disk, unless its file system has no such notion.</summary>
    public virtual void Sync() => throw new NotSupportedException();

    /// <summary>Closes an output. Network and FUSE file systems may report a lost write only now.</summary>
    public virtual void Finish() => Dispose();

    protected override void Dispose(bool disposing)
    {
        handle.Dispose();
        base.Dispose(disposing);
    }
}
