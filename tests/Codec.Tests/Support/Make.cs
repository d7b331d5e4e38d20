using System.Buffers.Binary;
using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using Smz.Models;

namespace Smz.Codec.Tests;

/// <summary>Options, inputs and compressed data that many tests need.</summary>
internal static class Make
{
    public const int SmallBlock = SmzCompressionOptions.MinBlockSize;

    /// <summary>For tests of the codec, to which the model makes no difference.</summary>
    public static SmzCompressionOptions Fast { get; } = new() { Model = ModelKind.SequenceMemoizer };

    public static SmzCompressionOptions SmallBlocks { get; } = Fast with { BlockSize = SmallBlock };

    public static SmzCompressionOptions With(Recipe recipe, long memory = 16 << 20) =>
        new() { AdjustHeader = header => header with { Recipe = recipe, ModelMemory = memory } };

    public static Recipe RecipeNumbered(int id) => Recipe.WithParameter(
        id, Recipe.TakesStride(
            id) ? 12 : Recipe.TakesParameter(id) ? new SampleLayout(SampleType.Int16, false, 2, 40).Pack() : 0)!;

    /// <summary>One frame, flushed after each piece but the last.</summary>
    public static byte[] Flushed(SmzCompressionOptions options, params IEnumerable<byte[]> pieces)
    {
        using MemoryStream packed = new();
        using (SmzStream stream = new(packed, options))
        {
            foreach (byte[] piece in pieces)
            {
                stream.Flush();
                stream.Write(piece);
            }
        }

        return packed.ToArray();
    }

    /// <summary>Something like machine code: a few instructions, which refer to a few places.</summary>
    public static byte[] Code(int length)
    {
        byte[][] instructions = [[0x55], [0x48, 0x89, 0xE5], [0x85, 0xC0], [0xC3], [0xE8], [0xE8], [0xE9], [0x8B, 0x05]];
        List<byte> code = [];
        byte[] operand = new byte[4];
        for (ulong seed = 1; code.Count < length;)
        {
            int choice = Samples.Next(ref seed, instructions.Length);
            code.AddRange(instructions[choice]);
            BinaryPrimitives.WriteInt32LittleEndian(operand, (Samples.Next(ref seed, 20) * 208) - code.Count - 4);
            code.AddRange(choice >= 4 ? operand : []);
        }

        return [.. code[..length]];
    }

    /// <summary>Rows of a table, as text.</summary>
    public static byte[] Table(int length, ulong seed = 1)
    {
        StringBuilder text = new();
        for (int row = 0; text.Length < length; row++)
        {
            text.AppendJoin(
                ',', row, Samples.Next(ref seed, 900), Samples.Next(ref seed, 100), Samples.Next(ref seed, 7)).Append('\n');
        }

        return Encoding.ASCII.GetBytes(text.ToString(0, length));
    }

    /// <summary>Binary records of 24 bytes.</summary>
    public static byte[] Records(int length) =>
        [.. Samples.Noise(length).Select(
            (noise, i) => (byte)((i % 24) switch { 0 => i / 24, 5 => noise, 9 => noise & 3, int at => at * 7 % 31 }))];

    public static byte[] Gzip(byte[] content)
    {
        using MemoryStream packed = new();
        using (GZipStream gzip = new(packed, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }

    public static byte[] Tar(params IEnumerable<byte[]> files)
    {
        using MemoryStream archive = new();
        using (TarWriter writer = new(archive, TarEntryFormat.Ustar))
        {
            foreach ((int number, byte[] file) in files.Index())
            {
                writer.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, $"file{number}")
                {
                    DataStream = new MemoryStream(file),
                    ModificationTime = DateTimeOffset.UnixEpoch,
                });
            }
        }

        return archive.ToArray();
    }

    public static byte[] Base64(int length) => Encoding.ASCII.GetBytes(Convert.ToBase64String(Samples.Noise(length)))[..length];

    public static List<byte[]> Lines(byte[] text) =>
        [.. Encoding.Latin1.GetString(text).Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => Encoding.Latin1.GetBytes(line + "\n"))];

    public static byte[] Flip(byte[] bytes, long offset, int mask = 1)
    {
        byte[] copy = [.. bytes];
        copy[offset] ^= (byte)mask;
        return copy;
    }
}
