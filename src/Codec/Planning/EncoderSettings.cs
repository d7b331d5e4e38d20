using Smz.Models;

namespace Smz.Codec;

/// <summary>Compression options with their defaults filled in, fitted to the memory limit.</summary>
internal sealed class EncoderSettings
{
    // The parts of a memory limit that a block may take: one of the default size, and one whose size the user chose.
    private const int DefaultBlockShare = 28;
    private const int ChosenBlockShare = 8;

    // A block shorter than this gets its level's memory in proportion, and compresses just as well as with all of it.
    private const int NeedsFullMemory = 512 << 10;

    // A dictionary's model counts twice, and the services that send messages are often short of memory.
    private const int MemoryPerDictionaryByte = 256;

    private readonly SmzCompressionOptions _options;
    private readonly long _modelMemory;

    public EncoderSettings(SmzCompressionOptions options)
    {
        _options = options;
        long limit = options.MemoryLimit ?? MemoryBudget.Available;
        int usualBlock = (options.Model != ModelKind.Mixed || options.Level <= 2 ? 12 : options.Level <= 6 ? 16 : 32) << 20;
        int share = options.BlockSize is null ? DefaultBlockShare : ChosenBlockShare;
        BlockSize = (int)Math.Min(options.BlockSize ?? usualBlock, limit / share);

        // A longer block gains nothing unless the model grows with it.
        long wanted = Recipe.DefaultMemory(options.Model, options.Level) * Math.Max(BlockSize, usualBlock) / usualBlock;
        int capacity = (int)SizeCode.RoundUp(BlockSize);
        long ample = AmpleModel(BlockSize + (Dictionary?.Length ?? 0));
        long allowed = MemoryBudget.LargestModel(limit, capacity, Dictionary is not null);
        _modelMemory = SizeCode.RoundDown(Math.Min(wanted, Math.Min(ample, allowed)));
        MemoryPerThread = MemoryBudget.Footprint(_modelMemory, capacity, Dictionary is not null);
        Threads = (int)Math.Clamp(MemoryBudget.ForThreads(options.MemoryLimit) / MemoryPerThread, 1, Crew.Size(options.Threads));
    }

    public int BlockSize { get; }

    public long MemoryPerThread { get; }

    public int Threads { get; }

    public SmzDictionary? Dictionary => _options.Dictionary;

    /// <summary>The most that <paramref name="length"/> bytes can take without flushes, whatever the options.</summary>
    public static long MaxCompressedLength(long length)
    {
        // The worst case is the least block size, with a mark, a header and a chunk for each. Longer blocks may be cut into more
        // chunks, but never as densely. The block that is added for the remainder also pays for the signature and the end.
        const int PerBlock = BlockMark.Length + BlockHeader.MaxLength + ChunkHeader.MaxLength;
        return checked(length + (((length / SmzCompressionOptions.MinBlockSize) + 1) * PerBlock));
    }

    /// <summary>The header for a block that starts with <paramref name="content"/>.</summary>
    /// <param name="content">All that is known of the block.</param>
    /// <param name="isWhole">Whether no more can follow, so that the block need declare no more memory than it will use.</param>
    public BlockHeader HeaderFor(ReadOnlySpan<byte> content, bool isWhole)
    {
        (ModelKind model, int level) = (_options.Model, _options.Level);
        int longest = isWhole ? content.Length : BlockSize;
        int capacity = (int)SizeCode.RoundUp(longest);

        // A dictionary is primed once for each amount of memory, so it gets just two: one for messages, one for all else.
        long memory = Dictionary is null ? AmpleModel(longest)
            : capacity == SizeCode.Smallest ? MemoryBudget.ShortModel(Dictionary.Length + capacity, MemoryPerDictionaryByte)
            : _modelMemory;
        Recipe recipe = Dictionary?.RecipeFor(model, level) ?? Recipe.Choose(model, level, content);
        BlockHeader header = new(model, level, recipe, Math.Min(memory, _modelMemory), capacity, (ushort?)Dictionary?.Id);
        return _options.AdjustHeader?.Invoke(header) ?? header;
    }

    private long AmpleModel(int length) =>
        MemoryBudget.ShortModel(length, Recipe.DefaultMemory(_options.Model, _options.Level) / NeedsFullMemory);
}
