using Smz.Models;

namespace Smz.Codec;

/// <summary>What the headers of compressed data say.</summary>
public sealed record SmzListing
{
    internal SmzListing()
    {
    }

    /// <summary>The length of all frames, without any trailing data.</summary>
    public long CompressedLength { get; internal init; }

    /// <summary>The length of the content.</summary>
    public long UncompressedLength { get; internal init; }

    /// <summary>The number of frames.</summary>
    public long Frames { get; internal init; }

    /// <summary>The number of blocks, which is the most threads that decompression can use.</summary>
    public long Blocks { get; internal init; }

    /// <summary>The model of the first frame.</summary>
    public ModelKind Model { get; internal init; }

    /// <summary>The level of the first frame, or 0 if its model has no levels.</summary>
    public int Level { get; internal init; }

    /// <summary>A <see cref="SmzDecompressionOptions.MemoryLimit"/> that is sure to be enough. Most data takes less.</summary>
    public long MemoryNeeded { get; internal init; }

    /// <summary>The <see cref="SmzDictionary.Id"/> of the first dictionary that is needed, or null if none is.</summary>
    public uint? DictionaryId { get; internal init; }

    /// <summary>Whether something that is not a frame starts at offset <see cref="CompressedLength"/>.</summary>
    public bool HasTrailingData { get; internal init; }

    /// <summary>Where the bytes went, the largest share of the output first.</summary>
    public IReadOnlyList<SmzShare> Shares { get; internal init; } = [];
}
