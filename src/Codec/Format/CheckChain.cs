using System.Buffers.Binary;
using K4os.Hash.xxHash;

namespace Smz.Codec;

/// <summary>
/// The checks of a block's chunks. Each seeds the next, which ties a chunk to its place. Each covers the payload, so that no bit
/// of a file is slack, and the content, so that a model that strays can never give wrong bytes.
/// </summary>
internal sealed class CheckChain
{
    private uint _previous;

    public CheckChain(BlockHeader header, long contentOffset, ulong dictionaryHash)
    {
        Span<byte> place = stackalloc byte[16 + BlockHeader.MaxLength];
        BinaryPrimitives.WriteInt64LittleEndian(place, contentOffset);
        BinaryPrimitives.WriteUInt64LittleEndian(place[8..], dictionaryHash);
        _previous = XXH32.DigestOf(place[..(16 + header.Write(place[16..]))]);
    }

    public uint Next(ChunkHeader chunk, ReadOnlySpan<byte> payload, ReadOnlySpan<byte> content)
    {
        // Headers have only one valid spelling, so writing one again gives the bytes that were read.
        Span<byte> fields = stackalloc byte[ChunkHeader.MaxLength];
        XXH32.State hash = default;
        XXH32.Reset(ref hash, _previous);
        XXH32.Update(ref hash, fields[..chunk.WriteFields(fields)]);
        XXH32.Update(ref hash, payload);
        if (chunk.Kind != ChunkKind.Stored)
        {
            XXH32.Update(ref hash, content);
        }

        return _previous = XXH32.Digest(in hash);
    }
}
