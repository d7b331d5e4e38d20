using Smz.Models;

namespace Smz.Codec;

/// <summary>
/// How to decompress. Set <see cref="MemoryLimit"/> and <see cref="MaxOutput"/> for input that you do not trust.
/// </summary>
public sealed record SmzDecompressionOptions
{
    /// <summary>
    /// The most bytes of memory that all threads together may take for models, buffers and the window. It is held against what
    /// is really taken, and decoding fails just before it would be passed. The default is what the machine or container has.
    /// </summary>
    public long? MemoryLimit { get; init => field = Require.InRange(value, 0, long.MaxValue); }

    /// <summary>
    /// The most bytes to produce. A longer output fails before it passes this length. By default there is no limit.
    /// </summary>
    public long? MaxOutput { get; init => field = Require.InRange(value, 0, long.MaxValue); }

    /// <summary>
    /// The most blocks to decompress at once, or 0 for one per core. The default, 1, works on the calling thread.
    /// </summary>
    public int Threads { get; init => field = Require.InRange(value, 0, int.MaxValue); } = 1;

    /// <summary>The dictionary for frames that were made with one. Other frames ignore it.</summary>
    public SmzDictionary? Dictionary { get; init; }

    /// <summary>
    /// Whether to stop after one frame, leaving every later byte unread. By default, frames in a row decode as one.
    /// </summary>
    public bool SingleFrame { get; init; }

    /// <summary>
    /// Whether bytes after the last frame that are not a frame just end the input, and set
    /// <see cref="SmzResult.HasTrailingData"/>. By default they are an error, which comes after all the output.
    /// </summary>
    public bool AllowTrailingData { get; init; }

    /// <summary>Lets a fuzzer reach what lies behind the checks.</summary>
    internal bool SkipChecks { get; init; }

    /// <inheritdoc cref="Track.Observer"/>
    internal Action<long, double, int, Recipe>? Observer { get; init; }
}
