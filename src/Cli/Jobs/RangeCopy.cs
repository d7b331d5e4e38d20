using Smz.Cli.Arguments;
using Smz.Cli.Streams;
using Smz.Codec;

namespace Smz.Cli.Jobs;

/// <summary>--range: a file is decoded only where it must be, and a pipe up to the end of the part.</summary>
internal static class RangeCopy
{
    private const int Step = 256 << 10;

    /// <summary>The content of an input, which can seek if the input can. Disposing of it leaves the input open.</summary>
    public static Stream OpenContent(Stream input, SmzDecompressionOptions options, bool passesPlainInput)
    {
        PeekedStream peeked = new(input, PlainInput.Evidence);
        if (passesPlainInput && PlainInput.IsPlain(peeked))
        {
            return peeked;
        }

        if (!input.CanSeek)
        {
            return new SmzStream(peeked, options, leaveOpen: true);
        }

        input.Seek(-peeked.Ahead.Length, SeekOrigin.Current);
        return SmzCodec.OpenRead(input, options, leaveOpen: true);
    }

    /// <param name="content">At its start.</param>
    /// <param name="output">Where the part goes.</param>
    /// <param name="range">The part.</param>
    /// <param name="progress">Is told how many bytes have been written.</param>
    public static void Run(Stream content, Stream output, ByteRange range, Action<long> progress)
    {
        byte[] buffer = new byte[Step];
        if (content.CanSeek)
        {
            content.Position = range.Start;
        }
        else
        {
            Copy(content, Stream.Null, range.Start, buffer, progress: null);
        }

        Copy(content, output, range.Length, buffer, progress);
    }

    private static void Copy(Stream from, Stream to, long length, byte[] buffer, Action<long>? progress)
    {
        long done = 0;
        while (done < length && from.Read(buffer, 0, (int)Math.Min(buffer.Length, length - done)) is > 0 and int count)
        {
            to.Write(buffer, 0, count);
            done += count;
            progress?.Invoke(done);
        }
    }
}
