using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Smz.Codec;
using Smz.Models;

namespace Smz.Cli.Arguments;

/// <summary>Every option, and the values that it accepts.</summary>
internal static class Flags
{
    public static readonly Option<bool>
        Stdout = Switch("--stdout", "-c", "--to-stdout"),
        Decompress = Switch("--decompress", "-d", "--uncompress"),
        Force = Switch("--force", "-f"),
        Keep = Switch("--keep", "-k"),
        List = Switch("--list", "-l"),
        Quiet = Switch("--quiet", "-q", "--silent"),
        Recursive = Switch("--recursive", "-r"),
        Test = Switch("--test", "-t"),
        Verbose = Switch("--verbose", "-v"),
        Help = Switch("--help", "-h"),
        Version = Switch("--version", "-V"),
        Remove = Switch("--rm"),
        Verify = Switch("--verify"),
        OnlyIfSmaller = Switch("--only-if-smaller"),
        NoSparse = Switch("--no-sparse"),
        Unpack = Switch("--unpack"),
        NoUnpack = Switch("--no-unpack"),
        Recover = Switch("--recover"),
        Progress = Switch("--progress"),
        NoProgress = Switch("--no-progress"),
        Json = Switch("--json"),
        Train = Switch("--train"),
        Bench = Switch("--bench");

    /// <summary>The levels in order, from the fastest.</summary>
    public static readonly Option[] Levels =
    [
        Switch("--fast", "-1"), Switch("-2"), Switch("-3"), Switch("-4"), Switch("-5"), Switch("-6"), Switch("-7"), Switch("-8"),
        Switch("--best", "-9"),
    ];

    public static readonly Option<string>
        Suffix = new("--suffix", "-S") { CustomParser = ParseSuffix },
        Output = new("--output", "-o"),
        OutputFolder = new("--output-dir"),
        Dictionary = new("--dictionary", "-D"),
        Against = new("--against");

    public static readonly Option<ModelKind> Model = new("--model") { CustomParser = ParseModel };

    public static readonly Option<ByteRange> Range = new("--range")
    {
        CustomParser = result => ByteRange.Parse(Text(result)) ?? Reject<ByteRange>(result, "START:LENGTH, such as 1G:64K"),
    };

    public static readonly Option<long>
        Threads = Count("a number of threads", "--threads", "-T"),
        FlushTimeout = Count("a number of milliseconds", "--flush-timeout"),
        BlockSize = Size("--block-size", SmzCompressionOptions.MinBlockSize, SmzCompressionOptions.MaxBlockSize),
        Window = Size("--window", 0, SmzCompressionOptions.MaxWindow),
        MemoryLimit = Size("--memlimit", 1, long.MaxValue),
        MaxOutput = Size("--max-output", 0, long.MaxValue),
        DictionarySize = Size("--dict-size", 1, SmzDictionary.MaxLength);

    public static readonly Argument<string[]> Files = new("FILE");

    /// <summary>
    /// The options that gzip has too. The last three ask for nothing: no name is stored, and output is always synced.
    /// </summary>
    public static readonly Option[] OfGzip =
    [
        Stdout, Decompress, Force, Keep, List, Quiet, Recursive, Suffix, Test, Verbose, Help, Version, .. Levels,
        Switch("--no-name", "-n"), Switch("--name", "-N"), Switch("--synchronous"),
    ];

    public static readonly Option[] OfFirstRelease =
    [
        .. OfGzip, Output, Remove, Verify, Recover, Model, Threads, BlockSize, MemoryLimit, MaxOutput, FlushTimeout,
        Progress, NoProgress, Json, Dictionary, Train, DictionarySize, Bench, Against,
    ];

    public static readonly Option[] All = [.. OfFirstRelease, OutputFolder, OnlyIfSmaller, NoSparse, Window, Unpack, NoUnpack, Range];

    /// <summary>What --model and -l call each <see cref="ModelKind"/>.</summary>
    public static readonly string[] ModelNames = ["mixed", "sm", "vpylm"];

    private static Option<bool> Switch(string name, params string[] aliases) => new(name, aliases) { Arity = ArgumentArity.Zero };

    private static Option<long> Count(string meaning, string name, params string[] aliases) => new(name, aliases)
    {
        CustomParser = result => int.TryParse(Text(result), NumberStyles.None, CultureInfo.InvariantCulture, out int count)
            ? count
            : Reject<long>(result, meaning),
    };

    private static Option<long> Size(string name, long least, long most) => new(name)
    {
        CustomParser = result =>
            !ByteSize.TryParse(Text(result), out long size) ? Reject<long>(result, "a size such as 4096, 64K, 500M or 1.5G")
            : size < least ? Reject<long>(result, $"at least {ByteSize.Format(least)}")
            : size > most ? Reject<long>(result, $"at most {ByteSize.Format(most)}")
            : size,
    };

    private static ModelKind ParseModel(ArgumentResult result) =>
        Array.IndexOf(ModelNames, Text(result)) is >= 0 and int kind
            ? (ModelKind)kind
            : Reject<ModelKind>(result, "mixed, sm or vpylm");

    private static string? ParseSuffix(ArgumentResult result) =>
        Text(result).IndexOfAny(['/', Path.DirectorySeparatorChar]) >= 0
            ? Reject<string>(result, "a suffix without a slash")
            : Text(result);

    private static string Text(ArgumentResult result) => result.Tokens[0].Value;

    private static T? Reject<T>(ArgumentResult result, string expected)
    {
        result.AddError($"{result.Argument.Name} needs {expected}, not '{Text(result)}'");
        return default;
    }
}
