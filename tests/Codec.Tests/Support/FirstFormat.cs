using Smz.Models;

namespace Smz.Codec.Tests;

/// <summary>
/// Writes format 1 as release 1 did for content with no noise and no long repeat. The pinned hashes hold it to that.
/// </summary>
internal static class FirstFormat
{
    public static byte[] Write(
        byte[] content, Recipe recipe, long memory = ByteModel.MinMemory, int level = 6, int blockSize = 1 << 20)
    {
        List<byte> file = [.. Signature.Bytes];
        uint? frameId = null;
        for (int start = 0; start < content.Length; start += blockSize)
        {
            byte[] block = content[start..Math.Min(content.Length, start + blockSize)];
            BlockHeader header =
                new(ModelKind.Mixed, level, recipe, memory, (int)SizeCode.RoundUp(block.Length), null) { Version = 1 };
            FieldWriter fields = new(new byte[BlockHeader.MaxLength]);
            FirstHeader.Write(header, ref fields);
            file.AddRange([.. start == 0 ? [] : new BlockMark(frameId!.Value, start).ToBytes(), .. fields.Written]);
            using Track track = new CodingContext(null, new()).FirstTrack(header);
            FirstChecks checks = new(header, start, 0);
            for (int done = 0; done < block.Length; done += ChunkHeader.MaxNovel)
            {
                byte[] bytes = block[done..Math.Min(block.Length, done + ChunkHeader.MaxNovel)];
                byte[] payload = new byte[bytes.Length];
                payload = payload[..track.Encode([new(0, bytes.Length, done, 0)], bytes, payload, default)];
                ChunkHeader chunk =
                    new(ChunkKind.Coded, bytes.Length, payload.Length, start + done + bytes.Length == content.Length);
                chunk = chunk with { Check = checks.Next(chunk, payload, bytes) };
                frameId ??= chunk.Check;
                file.AddRange([.. Craft.Spelling(chunk), .. payload]);
            }
        }

        return [.. file];
    }
}
