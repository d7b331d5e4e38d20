using Microsoft.Win32.SafeHandles;
using Smz.Cli.Streams;

namespace Smz.Cli.Posix;

/// <summary>
/// An open file, read and written by the plain system calls. .NET's own streams will not do: the console's swallows a broken
/// pipe, and a FileStream keeps a private offset, so two programs that share one output would overwrite each other.
/// </summary>
internal sealed class Descriptor : SequentialStream
{
    private readonly int _number;
    private bool? _canSeek;

    private Descriptor(int number, string name, bool owned) => (_number, Name, Handle) = (number, name, new(number, owned));

    /// <summary>What messages call this file.</summary>
    public string Name { get; }

    public SafeFileHandle Handle { get; }

    /// <summary>Whether a write has failed, after which more output would follow a gap.</summary>
    public bool IsBroken { get; private set; }

    public bool IsTerminal => LibC.isatty(Handle) == 1;

    public FileStatus? Status => FileStatus.Of(_number);

    public override bool CanSeek => _canSeek ??= Status is { IsRegular: true };

    public override long Length => Status?.Size ?? throw FileException.FromErrno(Name);

    /// <summary>One of the three standard streams.</summary>
    public static Descriptor Inherit(int number, string name)
    {
        // If we were started with it closed, the runtime has taken the number for a file of its own, marked close-on-exec.
        bool inherited = LibC.fcntl(number, LibC.F_GETFD) == 0;
        return new(inherited ? number : -1, name, owned: false);
    }

    public static Descriptor Open(string path, int flags) => TryOpen(path, flags, path) ?? throw FileException.FromErrno(path);

    /// <summary>
    /// Null on failure, with the reason in <see cref="LibC.Errno"/>. A file that this creates is private to its owner.
    /// </summary>
    public static Descriptor? TryOpen(string path, int flags, string name)
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        int number;
        do
        {
            number = LibC.open(NativeName.ToPath(path), flags | LibC.O_CLOEXEC | LibC.O_NOCTTY, (uint)Private);
        }
        while (number < 0 && LibC.Errno == LibC.EINTR);

        return number < 0 ? null : new(number, name, owned: true);
    }

    public override int Read(Span<byte> buffer)
    {
        nint count;
        while ((count = LibC.read(Handle, buffer, buffer.Length)) < 0)
        {
            if (!WaitToRetry(LibC.POLLIN))
            {
                throw FileException.FromErrno(Name, "cannot read");
            }
        }

        return (int)count;
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (TryWrite(buffer))
        {
            return;
        }

        if (LibC.Errno == LibC.EPIPE)
        {
            // The reader has all it wants. Shells and tar expect a silent death by this signal.
            Signals.Die(LibC.SIGPIPE);
        }

        IsBroken = true;
        throw FileException.FromErrno(Name, "cannot write");
    }

    /// <summary>False on failure, with the reason in <see cref="LibC.Errno"/>.</summary>
    public bool TryWrite(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            nint count = LibC.write(Handle, buffer, buffer.Length);
            if (count >= 0)
            {
                buffer = buffer[(int)count..];
            }
            else if (!WaitToRetry(LibC.POLLOUT))
            {
                return false;
            }
        }

        return true;
    }

    public override long Seek(long offset, SeekOrigin origin) =>
        LibC.lseek(Handle, offset, origin) is >= 0 and long position
            ? position
            : throw FileException.FromErrno(Name, "cannot seek");

    /// <summary>Waits until the file is on the disk, unless its file system has no such notion.</summary>
    public void Sync()
    {
        if (LibC.fsync(Handle) != 0 && LibC.Errno is not (LibC.EINVAL or LibC.ENOSYS or LibC.EOPNOTSUPP))
        {
            throw FileException.FromErrno(Name, "cannot write");
        }
    }

    /// <summary>Closes an output. Network and FUSE file systems may report a lost write only now.</summary>
    public void Finish()
    {
        Handle.SetHandleAsInvalid();
        if (_number >= 0 && LibC.close(_number) != 0 && !IsBroken)
        {
            throw FileException.FromErrno(Name, "cannot write");
        }
    }

    protected override void Dispose(bool disposing)
    {
        Handle.Dispose();
        base.Dispose(disposing);
    }

    private bool WaitToRetry(short readiness)
    {
        if (LibC.Errno != LibC.EAGAIN)
        {
            return LibC.Errno == LibC.EINTR;
        }

        // Another program can make a pipe or terminal that it shares with us non-blocking.
        LibC.PollRequest request = new(_number, readiness);
        _ = LibC.poll(ref request, 1, timeout: -1);
        return true;
    }
}
