using Smz.Models;

namespace Smz.Codec;

/// <summary>
/// How to compress. The output depends on the input, these options and the flushes, but never on <see cref="Threads"/>.
/// </summary>
public sealed record SmzCompressionOptions
{
    /// <summary>The fastest level.</summary>
    public const int MinLevel = 1;

    /// <summary>The level used unless another is asked for.</summary>
    public const int DefaultLevel = 6;

    /// <summary>The level with the smallest output.</summary>
    public const int MaxLevel = 9;

    /// <summary>The least <see cref="BlockSize"/>: 4 KiB.</summary>
    public const int MinBlockSize = 4 << 10;

    /// <summary>The greatest <see cref="BlockSize"/>: 1 GiB.</summary>
    public const int MaxBlockSize = 1 << 30;

    /// <summary>The greatest <see cref="Window"/>: 8 GiB.</summary>
    public const long MaxWindow = 8L << 30;

    /// <summary>The least <see cref="MemoryLimit"/>: 32 MiB.</summary>
    public const long MinMemoryLimit = 32 << 20;

    /// <summary>From <see cref="MinLevel"/> to <see cref="MaxLevel"/>. The default is <see cref="DefaultLevel"/>.</summary>
    public int Level { get; init => field = Require.InRange(value, MinLevel, MaxLevel); } = DefaultLevel;

    /// <summary>The model. Only the default, <see cref="ModelKind.Mixed"/>, has levels.</summary>
    public ModelKind Model { get; init => field = (ModelKind)Require.InRange((int)value, 0, (int)ModelKind.Vpylm); }

    /// <summary>
    /// The bytes, not counting copies, that are read before fresh models start. Blocks are the unit of parallel work, of ranges
    /// and of recovery, and larger ones compress better. The default is 12 MiB at levels 1 and 2, 16 MiB up to level 6, and 32
    /// MiB above.
    /// </summary>
    public int? BlockSize { get; init => field = Require.InRange(value, MinBlockSize, MaxBlockSize); }

    /// <summary>
    /// How many bytes back a repeat is found, up to <see cref="MaxWindow"/>. Compressing and decompressing each take this much
    /// memory once the input is as long. The default is 64 MiB, and 0 makes blocks independent.
    /// </summary>
    public long? Window { get; init => field = Require.InRange(value, 0, MaxWindow); }

    /// <summary>
    /// Whether to look inside deflate streams, base64 and UTF-16, which come back bit for bit. By default it is done from level
    /// 5.
    /// </summary>
    public bool? Unpack { get; init; }

    /// <summary>
    /// The most bytes of memory that all threads together may take for models, buffers and the window. A low limit first uses
    /// fewer threads, then a smaller window, model and block, which costs size. The default is what the machine or container has.
    /// </summary>
    public long? MemoryLimit { get; init => field = Require.InRange(value, MinMemoryLimit, long.MaxValue); }

    /// <summary>
    /// The most blocks to compress at once, or 0 for one per core. The default, 1, works on the calling thread.
    /// </summary>
    public int Threads { get; init => field = Require.InRange(value, 0, int.MaxValue); } = 1;

    /// <summary>A sample that each block's model has already read. Decompression needs the same one.</summary>
    public SmzDictionary? Dictionary { get; init; }

    /// <summary>
    /// Makes the stream and pipe methods of <see cref="SmzCodec"/> flush once they have waited this long in all for input
    /// while holding bytes that cannot be decoded yet. By default they never flush.
    /// </summary>
    public TimeSpan? FlushTimeout
    {
        get;
        init => field = Require.InRange(value, TimeSpan.Zero, TimeSpan.FromMilliseconds(int.MaxValue));
    }

    /// <summary>
    /// The most bytes of memory that one thread takes with these options, however long the input. The <see cref="Window"/> comes
    /// on top, once for all threads.
    /// </summary>
    public long MemoryPerThread => new EncoderSettings(this).MemoryPerThread;

    /// <summary>Lets tests make a block with any recipe and memory.</summary>
    internal Func<BlockHeader, BlockHeader>? AdjustHeader { get; init; }

    /// <summary>Whether to store every byte as it is: the way out when all else would lengthen the input too much.</summary>
    internal bool OnlyStores { get; init; }
}
