namespace Smz.Codec.Tests;

/// <summary>A chunk, and where it lies in the compressed data and in the content.</summary>
internal sealed record Placed(ChunkHeader Header, BlockHeader Block, int BlockNumber, int Offset, int End, int ContentOffset);

internal static class Inspect
{
    public static List<Placed> Chunks(byte[] packed)
    {
        FrameReader reader = new();
        HeaderWalker walker = new(new MemoryStream(packed), reader, default);
        List<Placed> chunks = [];
        for (int block = -1, content = 0; walker.Next() is (Found.Block or Found.Chunk) and Found found;)
        {
            if (found == Found.Block)
            {
                block++;
                continue;
            }

            int end = (int)reader.Offset + reader.PayloadLeft;
            chunks.Add(new(reader.Chunk, reader.Block, block, (int)reader.RecordOffset, end, content));
            content += reader.Chunk.Length;
        }

        return chunks;
    }

    /// <summary>Asserts that the content comes back, and returns its compressed form.</summary>
    public static byte[] RoundTrip(byte[] content, SmzCompressionOptions? options = null)
    {
        byte[] packed = SmzCodec.Compress(content, options);
        Assert.Equal(content, SmzCodec.Decompress(packed, new() { Dictionary = options?.Dictionary }));
        Assert.InRange(packed.Length, 1, SmzCodec.GetMaxCompressedLength(content.Length));
        return packed;
    }

    /// <summary>Asserts that decompression fails, and returns why and what it wrote first.</summary>
    public static (SmzError Error, byte[] Written) Failure(byte[] packed, SmzDecompressionOptions? options = null)
    {
        using MemoryStream written = new();
        InvalidDataException exception =
            Assert.Throws<InvalidDataException>(() => SmzCodec.Decompress(new MemoryStream(packed), written, options));
        return (SmzError.From(exception)!, written.ToArray());
    }
}
