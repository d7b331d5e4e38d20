namespace Smz.Codec;

/// <summary>Why input could not be decompressed.</summary>
public enum SmzErrorKind
{
    /// <summary>The input is not in this format. The message names gzip, xz, zstd, zip and the like.</summary>
    NotSmz = 0,

    /// <summary>The input ends inside a frame, or is empty.</summary>
    Truncated = 1,

    /// <summary>The input has been changed.</summary>
    Corrupt = 2,

    /// <summary>The input was made by a newer smz.</summary>
    Unsupported = 3,

    /// <summary>The last frame is followed by something else.</summary>
    TrailingData = 4,

    /// <summary>The input was made with a dictionary, and none was given.</summary>
    MissingDictionary = 5,

    /// <summary>The input was made with another dictionary than the one given.</summary>
    WrongDictionary = 6,

    /// <summary>The input needs more than <see cref="SmzDecompressionOptions.MemoryLimit"/>.</summary>
    MemoryLimit = 7,

    /// <summary>The output is longer than <see cref="SmzDecompressionOptions.MaxOutput"/>.</summary>
    OutputLimit = 8,
}
