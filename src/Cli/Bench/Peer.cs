namespace Smz.Cli.Bench;

/// <summary>Another compressor's program, and the settings that it is compared at: strong, and on one thread.</summary>
/// <param name="Name">How reports name it.</param>
/// <param name="Programs">The names that the program is installed under, the usual one first.</param>
/// <param name="Suffix">What it adds to a file's name.</param>
/// <param name="Compress">The arguments that compress <see cref="Input"/> and keep it.</param>
/// <param name="Decompress">The arguments that restore <see cref="Input"/>.</param>
internal sealed record Peer(string Name, string[] Programs, string Suffix, string Compress, string Decompress)
{
    /// <summary>Every input is copied to this name, so that no program can take a user's for an option or a wildcard.</summary>
    public const string Input = "input";

    public static Peer Gzip { get; } = new("gzip -9", ["gzip"], ".gz", "-9nk input", "-d input.gz");

    public static Peer Ppmd { get; } =
        new("7z PPMd", ["7z", "7zz", "7za"], ".7z", "a -m0=PPMd:o=16:mem=256m -mmt=1 input.7z input", "x -mmt=1 input.7z");

    public static Peer Zpaq { get; } = new("zpaq -m5", ["zpaq"], ".zpaq", "a input.zpaq input -m5 -t1", "x input.zpaq -t1");

    public static IReadOnlyList<Peer> All { get; } =
    [
        Gzip,
        new("bzip2 -9", ["bzip2"], ".bz2", "-9k input", "-d input.bz2"),
        new("xz -9e", ["xz"], ".xz", "-9ek -T1 input", "-d -T1 input.xz"),
        new("zstd -19", ["zstd"], ".zst", "-19 -q -T1 input", "-d -q input.zst"),
        new("brotli -11", ["brotli"], ".br", "-q 11 -w 24 input", "-d input.br"),
        new("bzip3", ["bzip3"], ".bz3", "-e -k input", "-d input.bz3"),
        Ppmd,
        Zpaq,
    ];

    /// <summary>Environment variables through which a user's own settings would reach these programs.</summary>
    public static IReadOnlyList<string> SettingVariables { get; } = ["GZIP", "BZIP", "BZIP2", "XZ_DEFAULTS", "XZ_OPT", "SMZ_OPT"];

    /// <summary>The program's full path, or null if it is not installed.</summary>
    public string? Locate()
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string extension = OperatingSystem.IsWindows() ? ".exe" : "";
        return Programs
            .SelectMany(program => folders.Select(folder => Path.GetFullPath(Path.Combine(folder, program + extension))))
            .FirstOrDefault(IsExecutable);
    }

    private static bool IsExecutable(string path) =>
        File.Exists(path) && (OperatingSystem.IsWindows() || File.GetUnixFileMode(path).HasFlag(UnixFileMode.UserExecute));
}
