using Smz.Models;

namespace Smz.Codec;

/// <summary>Compression options with their defaults filled in, fitted to the memory limit.</summary>
internal sealed class EncoderSettings
{
    private const long DefaultWindow = 64 << 20;
    private const int FirstUnpackingLevel = 5;

    // The parts of a memory limit that a block may take: one of the default size, and one whose size the user chose.
    private const int DefaultBlockShare = 28;
    private const int ChosenBlockShare = 10;

    // The parts of it that the window may take even if the model must shrink, and that unpacking may take.
    private const int WindowShare = 6;
    private const int UnpackingShare = 6;

    // A parcel lies in one block, so a block may end short of its size by this part.
    private const int ParcelsPerBlock = 4;
    private const int LeastParcel = 1 << 10;

    // A block shorter than this gets its level's memory in proportion, and compresses just as well as with all of it.
    private const int NeedsFullMemory = 512 << 10;

    // A dictionary's model counts twice, and the services that send messages are often short of memory.
    private const int MemoryPerDictionaryByte = 256;

    public EncoderSettings(SmzCompressionOptions options)
    {
        Options = options;
        long limit = MemoryBudget.ForThreads(options.MemoryLimit);
        int usualBlock = (options.Model != ModelKind.Mixed || options.Level <= 2 ? 12 : options.Level <= 6 ? 16 : 32) << 20;
        int share = options.BlockSize is null ? DefaultBlockShare : ChosenBlockShare;
        BlockSize = (int)Math.Min(options.BlockSize ?? usualBlock, limit / share);
        Capacity = (int)SizeCode.RoundUp(BlockSize);
        LongestParcel = FitParcel(limit);

        // A longer block gains nothing unless the model grows with it.
        long wanted = Recipe.DefaultMemory(options.Model, options.Level) * Math.Max(BlockSize, usualBlock) / usualBlock;
        wanted = MemoryCode.RoundDown(Math.Min(wanted, AmpleModel(BlockSize + (Dictionary?.Length ?? 0))));
        limit -= LongestParcel > 0 ? Unpacker.MemoryFor(LongestParcel) : 0;
        long spare = limit - MemoryBudget.ForBlock(wanted, Capacity, Dictionary is not null);
        Window = FitWindow(Math.Max(limit / WindowShare, spare));
        while (LargestModel() < MemoryCode.Smallest)
        {
            // The least limit leaves no room for a dictionary's two models beside so long a block.
            (Capacity, Window) = ((int)SizeCode.RoundUp(BlockSize /= 2), 0);
            LongestParcel = Math.Min(LongestParcel, BlockSize / ParcelsPerBlock);
        }

        ModelMemory = MemoryCode.RoundDown(Math.Min(wanted, LargestModel()));
        MemoryPerThread = MemoryBudget.ForBlock(ModelMemory, Capacity, Dictionary is not null);
        Threads = (int)Math.Clamp((limit - SharedMemory(Window)) / MemoryPerThread, 1, Workers.Size(options.Threads));

        long LargestModel() => MemoryBudget.LargestModel(limit - SharedMemory(Window), Capacity, Dictionary is not null);
    }

    public SmzCompressionOptions Options { get; }

    public int BlockSize { get; }

    /// <summary>What a block of unknown length declares.</summary>
    public int Capacity { get; }

    public long Window { get; }

    /// <summary>The most bytes in a parcel, or 0 if nothing is unpacked.</summary>
    public int LongestParcel { get; }

    /// <summary>What the models of one block share.</summary>
    public long ModelMemory { get; }

    public long MemoryPerThread { get; }

    public int Threads { get; }

    public SmzDictionary? Dictionary => Options.Dictionary;

    /// <summary>
    /// Whether each kind of content gets a model. A dictionary has read for one, and a named model is the only one.
    /// </summary>
    public bool Sorts => Options.Model == ModelKind.Mixed && Dictionary is null;

    /// <summary>The most that <paramref name="length"/> bytes take when they are stored, whatever the options.</summary>
    public static long MaxCompressedLength(long length)
    {
        // The worst case is the least block size, with a mark, a header and a chunk for each. The block that is added for the
        // remainder also pays for the signature and the end.
        const int PerBlock = 38;
        return checked(length + (((length / SmzCompressionOptions.MinBlockSize) + 1) * PerBlock));
    }

    /// <summary>The memory beyond which a model that reads this many bytes would gain nothing.</summary>
    public long AmpleModel(long length) =>
        MemoryBudget.ShortModel(length, Recipe.DefaultMemory(Options.Model, Options.Level) / NeedsFullMemory);

    /// <summary>
    /// A dictionary is primed once for each amount of memory, so it gets just two: for messages, and for all else.
    /// </summary>
    public long DictionaryModel(int capacity) => capacity == SizeCode.Smallest
        ? Math.Min(ModelMemory, MemoryBudget.ShortModel(Dictionary!.Length + capacity, MemoryPerDictionaryByte))
        : ModelMemory;

    private int FitParcel(long limit)
    {
        bool unpacks = Options.Unpack ?? (Options.Model == ModelKind.Mixed && Options.Level >= FirstUnpackingLevel);
        int longest = unpacks && !Options.OnlyStores ? Math.Min(BlockSize / ParcelsPerBlock, ChunkHeader.MaxPlain) : 0;
        while (longest >= LeastParcel && Unpacker.MemoryFor(longest) > limit / UnpackingShare)
        {
            longest /= 2;
        }

        return longest >= LeastParcel ? longest : 0;
    }

    private long FitWindow(long room)
    {
        long window = Options.OnlyStores ? 0 : Options.Window ?? DefaultWindow;
        while (window > 0 && SharedMemory(window) > room)
        {
            window = window > SizeCode.Smallest ? SizeCode.RoundDown(window - 1) : 0;
        }

        return window;
    }

    /// <summary>The encoder's, which is more than the decoder's.</summary>
    private long SharedMemory(long window) => CopyFinder.MemoryFor(SizeCode.RoundUp(Math.Max(window, Capacity)));
}
