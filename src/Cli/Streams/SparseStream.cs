using Smz.Cli.Platform;

namespace Smz.Cli.Streams;

/// <summary>Writes long runs of zeros as holes. Nothing is held back: after each write the file has its full length.</summary>
internal sealed class SparseStream : SequentialStream
{
    /// <summary>A file system frees only whole blocks, and many small holes would scatter a file over the disk.</summary>
    private const int Unit = 16 << 10;

    private readonly OpenFile _file;
    private long _offset;

    private SparseStream(OpenFile file) => (_file, _offset) = (file, file.Position);

    /// <summary>The file itself, if it is not one that can have holes.</summary>
    public static Stream Over(OpenFile file) => file.CanSeek ? new SparseStream(file) : file;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            int length = LengthOfStretch(buffer, out bool isZeros);
            if (!(isZeros && buffer.Length >= Unit / 4 && _file.TryAppendHole(length)))
            {
                _file.Write(buffer[..length]);
            }

            _offset += length;
            buffer = buffer[length..];
        }
    }

    /// <summary>Measures the first units that are all zeros, or all not. Units are aligned in the file.</summary>
    private int LengthOfStretch(ReadOnlySpan<byte> buffer, out bool isZeros)
    {
        int length = (int)Math.Min(buffer.Length, Unit - (_offset % Unit));
        isZeros = !buffer[..length].ContainsAnyExcept((byte)0);
        while (length < buffer.Length)
        {
            ReadOnlySpan<byte> unit = buffer.Slice(length, Math.Min(Unit, buffer.Length - length));
            if (unit.ContainsAnyExcept((byte)0) == isZeros)
            {
                break;
            }

            length += unit.Length;
        }

        return length;
    }
}
