using Smz.Models;

namespace Smz.Codec;

/// <summary>
/// The one account of memory that encoder, decoder and listing share: what is made under a limit decodes under it.
/// </summary>
internal static class MemoryBudget
{
    // A block's content, its compressed form, and its share of the finished blocks that wait for an earlier one.
    private const int BuffersPerBlock = 3;
    private const int Scratch = 1 << 20;

    private const long ModelBase = 16 << 20;

    /// <summary>What the machine or container has.</summary>
    public static long Available { get; } =
        Math.Max(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, SmzCompressionOptions.MinMemoryLimit);

    /// <summary>What threads may share. Unless told to, they leave a quarter of the machine to everything else.</summary>
    public static long ForThreads(long? limit) => limit ?? Available / 4 * 3;

    /// <summary>The memory for one block. With a dictionary there are two models: the primed one, and the block's copy.</summary>
    public static long Footprint(long modelMemory, int capacity, bool hasDictionary) =>
        (modelMemory * (hasDictionary ? 2 : 1)) + ((long)capacity * BuffersPerBlock) + Scratch;

    /// <summary>The largest model whose <see cref="Footprint"/> is within <paramref name="limit"/>.</summary>
    public static long LargestModel(long limit, int capacity, bool hasDictionary) =>
        (limit - Footprint(0, capacity, false)) / (hasDictionary ? 2 : 1);

    /// <summary>The memory for a model that will read only <paramref name="length"/> bytes.</summary>
    public static long ShortModel(long length, long memoryPerByte) =>
        SizeCode.RoundUp(Math.Min(ByteModel.MaxMemory, ModelBase + (length * memoryPerByte)));
}
