using Smz.Cli.Platform.Posix;
using Smz.Cli.Platform.Windows;

namespace Smz.Cli.Platform.Portable;

/// <summary>An open file, read and written through .NET.</summary>
internal sealed class PortableFile(FileStream stream, string name) : OpenFile(stream.SafeFileHandle, name)
{
    private const string WriteFailure = "cannot write";

    public override bool IsTerminal => OperatingSystem.IsWindows() ? Kernel32.IsConsole(Handle) : LibC.isatty(Handle) == 1;

    public override int Read(Span<byte> buffer)
    {
        try
        {
            return stream.Read(buffer);
        }
        catch (Exception failure) when (PortableFileSystem.Translate(failure, Name, "cannot read") is { } translated)
        {
            throw translated;
        }
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            stream.Write(buffer);
        }
        catch (Exception failure) when (PortableFileSystem.Translate(failure, Name, WriteFailure) is { } translated)
        {
            IsBroken = true;
            throw translated;
        }
    }

    public override long Seek(long offset, SeekOrigin origin) => stream.Seek(offset, origin);

    public override bool TryAppendHole(long length)
    {
        if (Position != Length || (OperatingSystem.IsWindows() && !Kernel32.TryMakeSparse(Handle)))
        {
            return false;
        }

        PortableFileSystem.Attempt(Name, WriteFailure, () => stream.SetLength(Position + length));
        Seek(length, SeekOrigin.Current);
        return true;
    }

    public override void Sync()
    {
        if (CanSeek)
        {
            PortableFileSystem.Attempt(Name, WriteFailure, () => stream.Flush(flushToDisk: true));
        }
    }

    protected override void Dispose(bool disposing)
    {
        stream.Dispose();
        base.Dispose(disposing);
    }
}
