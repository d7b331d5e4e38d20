using K4os.Hash.xxHash;

namespace Smz.Codec;

/// <summary>
/// The checks of a block's chunks. Each is seeded by the one before and by its offsets, which ties a chunk to its place. Each
/// covers the payload, so that no bit of a file is slack, and the novel bytes, so that a model that strays can never give wrong
/// ones.
/// </summary>
internal static class Checks
{
    /// <summary>Stands for the check before a block's first.</summary>
    public static uint OfHeader(BlockHeader header)
    {
        FieldWriter fields = new(stackalloc byte[BlockHeader.MaxLength]);
        header.Write(ref fields);
        return XXH32.DigestOf(fields.Written);
    }

    public static uint Seed(uint previous, Place place, ulong dictionaryHash = 0)
    {
        FieldWriter fields = new(stackalloc byte[28]);
        fields.FourBytes(previous);
        fields.EightBytes(place.Content);
        fields.EightBytes(place.Plain);
        fields.EightBytes((long)dictionaryHash);
        return XXH32.DigestOf(fields.Written);
    }

    /// <summary>Hashes a chunk's header, but for its check, and then two runs of bytes.</summary>
    public static uint Hash(uint seed, ChunkHeader chunk, ReadOnlySpan<byte> first, ReadOnlySpan<byte> second)
    {
        // Headers have only one valid spelling, so writing one again gives the bytes that were read.
        FieldWriter fields = new(stackalloc byte[ChunkHeader.MaxLength]);
        chunk.WriteFields(ref fields);
        XXH32.State hash = default;
        XXH32.Reset(ref hash, seed);
        XXH32.Update(ref hash, fields.Written);
        XXH32.Update(ref hash, first);
        XXH32.Update(ref hash, second);
        return XXH32.Digest(in hash);
    }

    /// <summary>Folds the XXH32 of one more copy's bytes into the check of a chunk's copies, which starts as 0.</summary>
    public static uint AddCopy(uint check, uint hash) => uint.RotateLeft(check, 1) + hash;
}
