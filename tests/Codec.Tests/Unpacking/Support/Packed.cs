using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;

namespace Smz.Codec.Tests;

/// <summary>Packs bytes as files do, with none of the code under test.</summary>
internal static class Packed
{
    public static string Folder { get; } = Path.Combine(Repository.Root, "tests", "Codec.Tests", "Unpacking");

    public static byte[] Gzip(byte[] plain, int level = 6, ZLibCompressionStrategy strategy = default)
    {
        ZLibCompressionOptions options = new() { CompressionLevel = level, CompressionStrategy = strategy };
        return Through(plain, output => new GZipStream(output, options));
    }

    public static byte[] Zlib(byte[] plain) => Through(plain, output => new ZLibStream(output, CompressionLevel.Optimal));

    public static byte[] Gunzip(byte[] packed) => Drain(new GZipStream(new MemoryStream(packed), CompressionMode.Decompress));

    public static byte[] Inflate(byte[] packed) => Drain(new DeflateStream(new MemoryStream(packed), CompressionMode.Decompress));

    public static byte[] Zip(params byte[][] members)
    {
        using MemoryStream output = new();
        using (ZipArchive archive = new(output, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach ((int index, byte[] member) in members.Index())
            {
                ZipArchiveEntry entry = archive.CreateEntry($"member-{index}");
                entry.LastWriteTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using Stream stream = entry.Open();
                stream.Write(member);
            }
        }

        return output.ToArray();
    }

    public static string Base64(byte[] plain, int width, string separator) =>
        Fold(Convert.ToBase64String(plain), width, separator);

    public static string Fold(string text, int width, string separator) =>
        string.Join(separator, text.Chunk(width).Select(line => new string(line)));

    public static byte[] Mail(byte[] attachment) =>
        Bytes($"Subject: a file\nContent-Transfer-Encoding: base64\n\n{Base64(attachment, 76, "\n")}\n\n--end--\n");

    public static byte[] Pdf(string dictionary, byte[] plain) =>
        [.. Bytes($"%PDF-1.5\n1 0 obj\n<<{dictionary}/Filter/FlateDecode>>\nstream\n"), .. Zlib(plain), .. "\nendstream"u8];

    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    /// <summary>Smooth bytes with a little noise.</summary>
    public static byte[] Pixels(int rowLength, int rows) =>
        [.. Samples.Noise(rowLength * rows).Select((noise, i) => (byte)((i % rowLength / 5) + (i / rowLength) + (noise % 4)))];

    /// <summary>The rows under each of PNG's filters in turn.</summary>
    public static byte[] Filter(byte[] pixels, int rowLength, int pixelLength)
    {
        List<byte> rows = [];
        for (int i = 0; i < pixels.Length; i++)
        {
            (int x, int filter) = (i % rowLength, (4 + (i / rowLength)) % 5);
            int a = x >= pixelLength ? pixels[i - pixelLength] : 0;
            int b = i >= rowLength ? pixels[i - rowLength] : 0;
            int c = x >= pixelLength && i >= rowLength ? pixels[i - rowLength - pixelLength] : 0;
            int[] guesses = [0, a, b, (a + b) / 2, new[] { a, b, c }.MinBy(value => Math.Abs(a + b - c - value))];
            rows.AddRange(x == 0 ? [(byte)filter] : []);
            rows.Add((byte)(pixels[i] - guesses[filter]));
        }

        return [.. rows];
    }

    /// <summary>A PNG whose IDAT chunks have the given lengths, over and over.</summary>
    public static byte[] Png(int width, int height, int bits, int colourType, bool isInterlaced, byte[] rows, params int[] chunks)
    {
        List<byte> file = [0x89, .. "PNG\r\n\x1a\n"u8];
        byte interlacing = (byte)(isInterlaced ? 1 : 0);
        Add("IHDR", [.. BigEndian(width), .. BigEndian(height), (byte)bits, (byte)colourType, 0, 0, interlacing]);
        Add("tEXt", Bytes("Title\0A test"));
        byte[] data = Zlib(rows);
        for (int at = 0, i = 0; at < data.Length; at += chunks[i++ % chunks.Length])
        {
            Add("IDAT", data[at..Math.Min(data.Length, at + chunks[i % chunks.Length])]);
        }

        Add("IEND", []);
        return [.. file];

        void Add(string type, byte[] content)
        {
            byte[] checkedPart = [.. Bytes(type), .. content];
            file.AddRange([.. BigEndian(content.Length), .. checkedPart, .. BigEndian((int)Crc32.HashToUInt32(checkedPart))]);
        }
    }

    public static byte[] RgbPng(int width, int height, params int[] chunks) =>
        Png(width, height, 8, 2, false, Filter(Pixels(3 * width, height), 3 * width, 3), chunks);

    private static byte[] BigEndian(int value)
    {
        byte[] bytes = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(bytes, value);
        return bytes;
    }

    private static byte[] Through(byte[] plain, Func<Stream, Stream> wrap)
    {
        MemoryStream output = new();
        using (Stream stream = wrap(output))
        {
            stream.Write(plain);
        }

        return output.ToArray();
    }

    private static byte[] Drain(Stream stream)
    {
        using MemoryStream output = new();
        using (stream)
        {
            stream.CopyTo(output);
        }

        return output.ToArray();
    }
}
