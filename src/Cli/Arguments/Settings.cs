using Smz.Codec;

namespace Smz.Cli.Arguments;

/// <summary>What a run does.</summary>
internal enum Mode
{
    Compress,
    Decompress,
    Recover,
    Test,
    List,
    Train,
    Bench,
    Help,
    Version,
}

/// <summary>How much a run says on standard error.</summary>
internal enum Verbosity
{
    Quiet,
    Normal,
    Verbose,
}

/// <summary>When long work shows its progress.</summary>
internal enum ProgressChoice
{
    OnTerminal,
    Always,
    Never,
}

/// <summary>What the command line asks for.</summary>
internal sealed record Settings
{
    /// <summary>The file name that stands for standard input or output.</summary>
    public const string StandardStream = "-";

    public const string DefaultSuffix = ".smz";

    /// <summary>A dictionary is read again by every run that uses it, so a larger one costs time on each.</summary>
    public const int DefaultDictionarySize = 256 << 10;

    /// <summary>More than the library's: archives are long, and only as much is taken as the input fills.</summary>
    public const long DefaultWindow = 1 << 30;

    public required Mode Mode { get; init; }

    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>Where all output goes: a path, <see cref="StandardStream"/>, or null for beside each input.</summary>
    public string? Output { get; init; }

    /// <summary>The folder for the outputs, in place of each input's own.</summary>
    public string? OutputFolder { get; init; }

    public string Suffix { get; init; } = DefaultSuffix;

    /// <summary>The only part of each input's content to write, if not all.</summary>
    public ByteRange? Range { get; init; }

    public bool Force { get; init; }

    public bool Recursive { get; init; }

    public bool RemovesSource { get; init; }

    public bool Verify { get; init; }

    public bool OnlyIfSmaller { get; init; }

    /// <summary>Whether long runs of zeros are written as holes.</summary>
    public bool Sparse { get; init; }

    public bool Json { get; init; }

    public Verbosity Verbosity { get; init; } = Verbosity.Normal;

    public ProgressChoice Progress { get; init; }

    public string? DictionaryPath { get; init; }

    public int DictionarySize { get; init; }

    public string? Against { get; init; }

    public SmzCompressionOptions Compression { get; init; } = new();

    public SmzDecompressionOptions Decompression { get; init; } = new();

    /// <summary>The most threads for the whole run, or 0 for one per core. It is the same in both directions.</summary>
    public int Threads => Decompression.Threads;

    /// <summary>The most memory for the whole run, if the user has set a limit. It is the same in both directions.</summary>
    public long? MemoryLimit => Decompression.MemoryLimit;

    public bool ReadsCompressed => Mode is Mode.Decompress or Mode.Recover or Mode.Test or Mode.List;

    /// <summary>Whether each named file gets an output that is named after it.</summary>
    public bool DerivesOutput => Output is null && Mode is Mode.Compress or Mode.Decompress or Mode.Recover;

    /// <summary>Whether that output lies beside it.</summary>
    public bool InPlace => DerivesOutput && OutputFolder is null;

    /// <summary>Whether the result for this input goes to standard output.</summary>
    public bool PrintsResultOf(string input) => Output == StandardStream || (DerivesOutput && input == StandardStream);
}
