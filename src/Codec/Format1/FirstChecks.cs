using K4os.Hash.xxHash;

namespace Smz.Codec;

/// <summary>The checks of a block of format 1. Each seeds the next.</summary>
internal sealed class FirstChecks
{
    private uint _previous;

    public FirstChecks(BlockHeader header, long contentOffset, ulong dictionaryHash)
    {
        FieldWriter fields = new(stackalloc byte[16 + BlockHeader.MaxLength]);
        fields.EightBytes(contentOffset);
        fields.EightBytes((long)dictionaryHash);
        FirstHeader.Write(header, ref fields);
        _previous = XXH32.DigestOf(fields.Written);
    }

    public uint Next(ChunkHeader chunk, ReadOnlySpan<byte> payload, ReadOnlySpan<byte> content) =>
        _previous = Checks.Hash(_previous, chunk, payload, chunk.Kind == ChunkKind.Stored ? [] : content);
}
