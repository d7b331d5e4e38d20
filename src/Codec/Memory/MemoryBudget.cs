namespace Smz.Codec;

/// <summary>
/// The most that the work can take. Encoder, decoder and listing share this one account: what is made under a limit decodes under
/// it.
/// </summary>
internal static class MemoryBudget
{
    // A block's novel bytes, their compressed form, and its share of the finished blocks that wait for an earlier one.
    private const int BuffersPerBlock = 3;
    private const int Scratch = 1 << 20;

    private const long ModelBase = 16 << 20;

    /// <summary>
    /// Nine tenths of what the machine or container has. The collector's other figure is the limit of its own heap, which has no
    /// bearing on native memory.
    /// </summary>
    public static long Available { get; } =
        Math.Max(GC.GetGCMemoryInfo().HighMemoryLoadThresholdBytes, SmzCompressionOptions.MinMemoryLimit);

    /// <summary>What threads may share. Unless told to, they leave a quarter of the machine to everything else.</summary>
    public static long ForThreads(long? limit) => limit ?? Available / 6 * 5;

    /// <summary>The memory for one block. With a dictionary there are two models: the primed one, and the block's copy.</summary>
    public static long ForBlock(long modelMemory, int capacity, bool hasDictionary) =>
        (modelMemory * (hasDictionary ? 2 : 1)) + ((long)capacity * BuffersPerBlock) + Scratch;

    /// <summary>The memory that a frame's blocks share while it is decoded: for copies, and for rebuilding parcels.</summary>
    public static long ForFrame(long reach, int longestParcel) =>
        (reach > 0 ? reach + Window.Slack : 0) + (longestParcel > 0 ? Repacker.MemoryFor(longestParcel) + longestParcel : 0);

    /// <summary>The same as a header shows it, which is before any parcel has.</summary>
    public static long ForFrame(BlockHeader header) =>
        ForFrame(header.Reach, header.Reach > 0 ? Math.Min(header.Capacity, ChunkHeader.MaxPlain) : 0);

    /// <summary>The largest model for which <see cref="ForBlock"/> is within <paramref name="limit"/>.</summary>
    public static long LargestModel(long limit, int capacity, bool hasDictionary) =>
        (limit - ForBlock(0, capacity, false)) / (hasDictionary ? 2 : 1);

    /// <summary>The memory for a model that will read only <paramref name="length"/> bytes.</summary>
    public static long ShortModel(long length, long memoryPerByte) => MemoryCode.RoundUp(ModelBase + (length * memoryPerByte));
}
