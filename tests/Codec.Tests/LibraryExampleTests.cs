using System.Buffers;
using System.IO.Compression;
using System.IO.Pipelines;
using System.Text;

namespace Smz.Codec.Tests;

/// <summary>The examples of docs/library.md, word for word.</summary>
public class LibraryExampleTests
{
    [Fact]
    public void Every_example_in_the_manual_is_in_this_file()
    {
        string[] examples = [.. Unindented("docs/library.md").Split("```csharp\n").Skip(1).Select(rest => rest.Split("```")[0])];
        string tests = Unindented("tests/Codec.Tests/LibraryExampleTests.cs");

        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Contains(example, tests));
    }

    [Fact]
    public void Bytes_come_back()
    {
        byte[] data = Samples.Text(500);

        byte[] packed = SmzCodec.Compress(data, new SmzCompressionOptions { Level = 9 });
        byte[] restored = SmzCodec.Decompress(packed);

        byte[] buffer = new byte[SmzCodec.GetMaxCompressedLength(data.Length)];
        bool fitted = SmzCodec.TryCompress(data, buffer, out int length);

        Assert.True(fitted);
        Assert.Equal(data, restored);
        Assert.Equal(data, SmzCodec.Decompress(buffer.AsSpan(0, length)));
    }

    [Fact]
    public async Task A_file_is_written_and_read_through_streams()
    {
        (byte[] data, string path) = (Samples.Text(500), Path.GetTempFileName());
        try
        {
            await using (SmzStream writer = new(File.Create(path), CompressionLevel.Optimal))
            {
                await writer.WriteAsync(data);
            }

            using StreamReader reader = new(new SmzStream(File.OpenRead(path), CompressionMode.Decompress));
            string text = await reader.ReadToEndAsync();

            using Stream content = SmzCodec.OpenRead(File.OpenRead(path));
            content.Position = 300;
            byte[] part = new byte[100];
            content.ReadExactly(part);

            Assert.Equal(Encoding.ASCII.GetString(data), text);
            Assert.Equal(data[300..400], part);
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Fact]
    public void A_flushed_line_can_be_read_at_once()
    {
        using MemoryStream connection = new();

        using SmzStream sender = new(connection, CompressionMode.Compress, leaveOpen: true);
        sender.Write("Are you there?\n"u8);
        sender.Flush();

        using StreamReader receiver = new(new SmzStream(new MemoryStream(connection.ToArray()), CompressionMode.Decompress));
        Assert.Equal("Are you there?", receiver.ReadLine());
    }

    [Fact]
    public async Task A_pipe_is_compressed()
    {
        using MemoryStream packed = new();
        PipeReader source = PipeReader.Create(new MemoryStream(Samples.Text(500)));
        PipeWriter destination = PipeWriter.Create(packed);
        (Progress<SmzProgress> progress, CancellationToken cancellationToken) = (new(), default);

        SmzCompressionOptions options = new() { Threads = 0, FlushTimeout = TimeSpan.FromMilliseconds(200) };
        SmzResult result = await SmzCodec.CompressAsync(source, destination, options, progress, cancellationToken);
        await destination.CompleteAsync();

        Assert.Equal(500, result.BytesRead);
        Assert.Equal(Samples.Text(500), SmzCodec.Decompress(packed.ToArray()));
    }

    [Fact]
    public void Spans_are_decoded()
    {
        ReadOnlySpan<byte> input = (byte[])[.. SmzCodec.Compress(Samples.Text(900)), 42];
        using MemoryStream output = new();

        using SmzDecoder decoder = new(new SmzDecompressionOptions { SingleFrame = true });
        Span<byte> buffer = stackalloc byte[256];
        OperationStatus status;
        do
        {
            status = decoder.Decompress(input, buffer, out int consumed, out int written, isFinalBlock: true);
            output.Write(buffer[..written]);
            input = input[consumed..];
        }
        while (status == OperationStatus.DestinationTooSmall);

        Assert.Equal(Samples.Text(900), output.ToArray());
        Assert.Equal([42], input.ToArray());
    }

    [Fact]
    public void A_limit_is_caught()
    {
        byte[] packed = SmzCodec.Compress(Samples.Text(1001));
        using StringWriter log = new();

        try
        {
            SmzCodec.Decompress(packed, new SmzDecompressionOptions { MemoryLimit = 256 << 20, MaxOutput = 1000 });
        }
        catch (InvalidDataException exception) when (SmzError.From(exception) is { Kind: SmzErrorKind.OutputLimit } error)
        {
            log.WriteLine(error.Message);
        }

        Assert.Contains("limit of 1000 bytes", log.ToString());
    }

    [Fact]
    public void A_dictionary_is_trained_and_used()
    {
        ReadOnlyMemory<byte>[] pastMessages = [.. Make.Lines(Samples.Text(5000))];
        byte[] message = Samples.Text(80, 2);

        byte[] sample = SmzDictionary.Train(pastMessages, size: 64 << 10);
        using SmzDictionary dictionary = new(sample);

        byte[] packed = SmzCodec.Compress(message, new SmzCompressionOptions { Dictionary = dictionary });
        byte[] restored = SmzCodec.Decompress(packed, new SmzDecompressionOptions { Dictionary = dictionary });

        Assert.Equal(message, restored);
    }

    private static string Unindented(string path) =>
        string.Join('\n', File.ReadLines(Path.Combine(Repository.Root, path)).Select(line => line.Trim()));
}
