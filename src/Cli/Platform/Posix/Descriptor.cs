namespace Smz.Cli.Platform.Posix;

/// <summary>An open file, read and written by the plain system calls.</summary>
internal sealed class Descriptor(int number, string name, bool owned = true) : OpenFile(new(number, owned), name)
{
    public override bool IsTerminal => LibC.isatty(Handle) == 1;

    /// <summary>One of the three standard streams.</summary>
    public static Descriptor Inherit(int number, string name)
    {
        // If we were started with it closed, the runtime has taken the number for a file of its own, marked close-on-exec.
        bool inherited = LibC.fcntl(number, LibC.F_GETFD) == 0;
        return new(inherited ? number : -1, name, owned: false);
    }

    /// <summary>Waits until the entry for this path is on the disk. A folder that we may not read cannot be synced.</summary>
    public static void SyncFolderOf(string path)
    {
        int opened = LibC.open(NativeName.ToPath(FileSystem.FolderOf(path) + "."), LibC.O_RDONLY);
        if (opened >= 0)
        {
            using Descriptor folder = new(opened, path);
            folder.Sync();
        }
        else if (LibC.Errno != LibC.EACCES)
        {
            throw FileException.FromSystem(path, "cannot sync its folder");
        }
    }

    public override int Read(Span<byte> buffer)
    {
        nint count;
        while ((count = LibC.read(Handle, buffer, buffer.Length)) < 0)
        {
            if (!WaitToRetry(LibC.POLLIN))
            {
                throw FileException.FromSystem(Name, "cannot read");
            }
        }

        return (int)count;
    }

    public override void Write(ReadOnlySpan<byte> buffer)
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
                throw WriteFailure();
            }
        }
    }

    public override long Seek(long offset, SeekOrigin origin) =>
        LibC.lseek(Handle, checked((nint)offset), origin) is >= 0 and nint position
            ? position
            : throw FileException.FromSystem(Name, "cannot seek");

    public override bool TryAppendHole(long length)
    {
        // Others may be appending to the file too, and setting its length could cut their bytes off.
        if (!Environment.Is64BitProcess || (LibC.fcntl(number, LibC.F_GETFL) & LibC.AppendFlag) != 0 || Position != Length)
        {
            return false;
        }

        if (LibC.ftruncate(Handle, (nint)(Position + length)) != 0)
        {
            return LibC.Explain(LibC.Errno).Fault == Fault.LostWrite ? throw WriteFailure() : false;
        }

        Seek(length, SeekOrigin.Current);
        return true;
    }

    public override void Sync()
    {
        if (LibC.fsync(Handle) != 0 && LibC.Errno != LibC.EINVAL && LibC.Errno != LibC.ENOSYS && LibC.Errno != LibC.ENOTSUP)
        {
            throw WriteFailure();
        }
    }

    public override void Finish()
    {
        Handle.SetHandleAsInvalid();
        if (number >= 0 && LibC.close(number) != 0 && !IsBroken)
        {
            throw WriteFailure();
        }
    }

    private FileException WriteFailure()
    {
        int error = LibC.Errno;
        if (error == LibC.EPIPE && this != StandardStreams.Error)
        {
            Signals.DieOfBrokenPipe();
        }

        IsBroken = true;
        return FileException.FromCode(error, Name, "cannot write");
    }

    private bool WaitToRetry(short readiness)
    {
        if (LibC.Errno != LibC.EAGAIN)
        {
            return LibC.Errno == LibC.EINTR;
        }

        // Another program can make a pipe or terminal that it shares with us non-blocking.
        LibC.PollRequest request = new(number, readiness);
        _ = LibC.poll(ref request, 1, timeout: -1);
        return true;
    }
}
