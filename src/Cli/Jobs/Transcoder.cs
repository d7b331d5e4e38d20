using Smz.Cli.Arguments;
using Smz.Cli.Files;
using Smz.Cli.Reporting;
using Smz.Cli.Streams;
using Smz.Codec;

namespace Smz.Cli.Jobs;

/// <summary>Passes one input through the library, in the direction that the run asks for.</summary>
internal sealed class Transcoder(string name, Settings settings, Report report) : IProgress<SmzProgress>
{
    private long _bytesRead, _bytesWritten;

    public long BytesRead => Volatile.Read(ref _bytesRead);

    public long Compressed => settings.ReadsCompressed ? BytesRead : Volatile.Read(ref _bytesWritten);

    public long Uncompressed => settings.ReadsCompressed ? Volatile.Read(ref _bytesWritten) : BytesRead;

    /// <summary>Whether the input holds something that the output does not, so that it must be kept.</summary>
    public bool HasTrailingData { get; private set; }

    public static string DescribeTrailingData(string name, long offset) => $"{name}: trailing garbage at offset {offset} ignored";

    /// <param name="from">The input.</param>
    /// <param name="to">The output.</param>
    /// <param name="threads">The most threads to use, or 0 for all cores.</param>
    /// <param name="passesPlainInput">Whether input that is not compressed is copied as it is, as by -dcf.</param>
    public void Run(Stream from, Stream to, int threads, bool passesPlainInput = false)
    {
        switch (settings.Mode)
        {
            case Mode.Compress:
                Finish(SmzCodec.Compress(from, to, settings.Compression with { Threads = threads }, this));
                break;
            case Mode.Recover:
                Recover(from, to, threads);
                break;
            case Mode.Decompress when settings.Range is { } range:
                CopyRange(from, to, range, threads, passesPlainInput);
                break;
            case Mode.Decompress when passesPlainInput:
                DecompressOrCopy(from, to, threads);
                break;
            default:
                Finish(SmzCodec.Decompress(from, to, settings.Decompression with { Threads = threads }, this));
                break;
        }
    }

    /// <summary>Runs, then reads the output back from its file and checks that it stands for the same bytes.</summary>
    public void RunAndVerify(Stream from, NewFile file, int threads)
    {
        using HashingStream plain = new(settings.ReadsCompressed ? file.Stream : from);
        Run(settings.ReadsCompressed ? from : plain, settings.ReadsCompressed ? plain : file.Stream, threads);
        if (HashBack(file.ReadBack(), threads) != plain.Hash)
        {
            throw new FileException(name, "the output failed verification -- discarded");
        }
    }

    void IProgress<SmzProgress>.Report(SmzProgress value) => Count(value.BytesRead, value.BytesWritten);

    private static string Describe(SmzLoss loss)
    {
        string original = loss.Length switch
        {
            null => $"lost an unknown number of bytes from {loss.Offset}",
            0 => $"lost no bytes at {loss.Offset}",
            long length => $"lost bytes {loss.Offset}-{loss.Offset + length - 1}",
        };
        string skipped = loss.CompressedLength > 0
            ? $", skipping compressed bytes {loss.CompressedOffset}-{loss.CompressedOffset + loss.CompressedLength - 1}"
            : "";
        return $"{original} of the original{skipped}: {loss.Error.Message}";
    }

    private ulong? HashBack(Stream file, int threads)
    {
        if (settings.ReadsCompressed)
        {
            return HashingStream.HashOf(file);
        }

        using HashingStream restored = new(Stream.Null);
        try
        {
            SmzDecompressionOptions strict = settings.Decompression with { MaxOutput = null, AllowTrailingData = false };
            SmzCodec.Decompress(file, restored, strict with { Threads = threads });
            return restored.Hash;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private void DecompressOrCopy(Stream from, Stream to, int threads)
    {
        using PeekedStream peeked = new(from, PlainInput.Evidence);
        if (PlainInput.IsPlain(peeked))
        {
            peeked.CopyTo(to);
        }
        else
        {
            Run(peeked, to, threads);
        }
    }

    private void CopyRange(Stream from, Stream to, ByteRange range, int threads, bool passesPlainInput)
    {
        using Stream content = RangeCopy.OpenContent(from, settings.Decompression with { Threads = threads }, passesPlainInput);
        RangeCopy.Run(content, to, range, written => Count(0, written));
    }

    private void Recover(Stream from, Stream to, int threads)
    {
        IReadOnlyList<SmzLoss> losses = SmzCodec.Recover(from, to, settings.Decompression with { Threads = threads }, this);
        foreach (SmzLoss loss in losses)
        {
            report.Add($"{name}: {Describe(loss)}", ExitCode.Warning);
        }

        if (losses.Count > 0 && Uncompressed == 0)
        {
            throw new FileException(name, "nothing could be recovered");
        }
    }

    private void Finish(SmzResult result)
    {
        Count(result.BytesRead, result.BytesWritten);
        HasTrailingData = result.HasTrailingData;
        if (HasTrailingData)
        {
            report.Warn(DescribeTrailingData(name, result.BytesRead));
        }
    }

    private void Count(long read, long written)
    {
        Volatile.Write(ref _bytesRead, read);
        Volatile.Write(ref _bytesWritten, written);
    }
}
