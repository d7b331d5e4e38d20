using System.Text;

namespace Smz.Cli.Platform.Windows;

/// <summary>One of the three standard streams on Windows.</summary>
internal sealed class StandardHandle(int number, string name)
    : OpenFile(new(Kernel32.GetStdHandle(Kernel32.FirstStandardHandle - number), ownsHandle: false), name)
{
    private readonly Decoder _utf8 = Encoding.UTF8.GetDecoder();
    private bool? _isTerminal;

    public override bool IsTerminal => _isTerminal ??= Kernel32.IsConsole(Handle);

    /// <summary>A pipe whose writer has finished counts as broken.</summary>
    public override int Read(Span<byte> buffer) =>
        Kernel32.ReadFile(Handle, buffer, buffer.Length, out int count, 0) != 0 || Kernel32.LastError == Kernel32.BrokenPipe
            ? count
            : throw FileException.FromSystem(Name, "cannot read");

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (IsTerminal)
        {
            Show(buffer);
            return;
        }

        for (int count; !buffer.IsEmpty; buffer = buffer[count..])
        {
            Check(Kernel32.WriteFile(Handle, buffer, buffer.Length, out count, 0));
        }
    }

    public override long Seek(long offset, SeekOrigin origin) =>
        Kernel32.SetFilePointerEx(Handle, offset, out long position, origin) != 0
            ? position
            : throw FileException.FromSystem(Name, "cannot seek");

    /// <summary>A console would read bytes in its own code page, which is seldom UTF-8.</summary>
    private void Show(ReadOnlySpan<byte> buffer)
    {
        Span<char> room = stackalloc char[4096];
        while (!buffer.IsEmpty)
        {
            _utf8.Convert(buffer, room, flush: false, out int used, out int made, out _);
            buffer = buffer[used..];
            for (int start = 0, count; start < made; start += count)
            {
                Check(Kernel32.WriteConsoleW(Handle, room[start..made], made - start, out count, 0));
            }
        }
    }

    private void Check(int result)
    {
        if (result != 0)
        {
            return;
        }

        int error = Kernel32.LastError;
        if (error is Kernel32.BrokenPipe or Kernel32.NoData or Kernel32.PipeNotConnected && this != StandardStreams.Error)
        {
            Signals.DieOfBrokenPipe();
        }

        IsBroken = true;
        throw FileException.FromCode(error, Name, "cannot write");
    }
}
