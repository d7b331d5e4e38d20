using Smz.Cli.Arguments;
using Smz.Models;

namespace Smz.Cli.Tests.Arguments;

public sealed class CommandLineTests
{
    [Theory]
    [InlineData("-dc", "--decompress --stdout")]
    [InlineData("-dc", "--uncompress --to-stdout")]
    [InlineData("-dc", "--decomp --std")]
    [InlineData("-dc", "-d -c -d -cc")]
    [InlineData("-9kf", "--best --keep --force")]
    [InlineData("-1", "--fast")]
    [InlineData("-trq", "--test --rec --silent")]
    [InlineData("-lv", "--list --verbose")]
    [InlineData("-kS.z", "--keep --suffix .z")]
    [InlineData("-kS .z", "-S .y --keep --suffix=.z")]
    [InlineData("-T2 -oout -Ddict", "--threads=2 --output out --dictionary dict")]
    [InlineData("-nN --no-name --name --synchronous", "-6")]
    [InlineData("-o x", "--out x")]
    [InlineData("-o x", "--o x")]
    [InlineData("-h", "--help")]
    [InlineData("-V", "--version")]
    [InlineData("-9 -1 -9 -3", "-3")]
    [InlineData("-vq", "-q")]
    [InlineData("-qv", "-v")]
    [InlineData("-o x --rm -k", "-o x")]
    public void Spellings_of_one_request_agree(string one, string other) =>
        Assert.Equal(Parse(one) with { Files = [] }, Parse(other) with { Files = [] });

    [Fact]
    public void Each_digit_is_its_level_and_6_is_the_default()
    {
        Assert.All(Enumerable.Range(1, 9), level => Assert.Equal(level, Parse($"-{level}").Compression.Level));
        Assert.Equal(6, Parse("file").Compression.Level);
    }

    [Fact]
    public void Options_reach_the_library()
    {
        Settings settings = Parse("--model=vpylm -T3 --block-size 64K --memlimit=1.5G --max-output 1MiB --flush-timeout 200");
        TimeSpan timeout = TimeSpan.FromSeconds(0.2);
        Assert.Equal(
            new() { Model = ModelKind.Vpylm, Threads = 3, BlockSize = 65536, MemoryLimit = 3L << 29, FlushTimeout = timeout },
            settings.Compression with { Window = null });
        Assert.Equal(
            new() { Threads = 3, MemoryLimit = 3L << 29, MaxOutput = 1 << 20, AllowTrailingData = true }, settings.Decompression);
    }

    [Theory]
    [InlineData("a", 1L << 30, null)]
    [InlineData("--window 0 --unpack", 0L, true)]
    [InlineData("--unpack --window=8G --no-unpack", 8L << 30, false)]
    public void The_window_and_unpacking_reach_the_library(string line, long window, bool? unpack) =>
        Assert.Equal((window, unpack), (Parse(line).Compression.Window, Parse(line).Compression.Unpack));

    [Theory]
    [InlineData("smz @list [x] true a=b a:b - -k", "smz @list [x] true a=b a:b -")]
    [InlineData("-k false", "false")]
    [InlineData("a -- -k -- --help", "a -k -- --help")]
    [InlineData("-S -k a", "a")]
    [InlineData("-S -- a", "a")]
    [InlineData("-k", "-")]
    public void Only_options_are_taken_for_options(string line, string files) =>
        Assert.Equal(files.Split(' '), Parse(line).Files);

    [Theory]
    [InlineData("-k")]
    [InlineData("@a")]
    [InlineData("a=b:c")]
    [InlineData("=a")]
    [InlineData("\"a b\"")]
    [InlineData("--")]
    public void A_value_is_taken_as_it_is(string value) => Assert.Equal(value, CommandLine.Parse(["-o", value, "file"]).Output);

    [Theory]
    [InlineData("a", true)]
    [InlineData("-d a", true)]
    [InlineData("-o b --rm a", true)]
    [InlineData("-k a", false)]
    [InlineData("-o b a", false)]
    [InlineData("-c --rm a", false)]
    [InlineData("-o - --rm a", false)]
    [InlineData("-t --rm a", false)]
    [InlineData("--recover --rm a", false)]
    [InlineData("-d --range 0: -o b --rm a", false)]
    public void The_source_is_removed_only_in_place_or_with_rm(string line, bool removes) =>
        Assert.Equal(removes, Parse(line).RemovesSource);

    [Theory]
    [InlineData("--bogus", "unknown option --bogus")]
    [InlineData("-kx", "unknown option -x in -kx")]
    [InlineData("-0", "unknown option -0")]
    [InlineData("--ver", "--ver could be --verbose or --version or --verify")]
    [InlineData("--keep=yes", "--keep takes no value")]
    [InlineData("-o", "--output needs a value")]
    [InlineData("--suffix= a", "--suffix needs a value")]
    [InlineData("-S a/b", "--suffix needs a suffix without a slash, not 'a/b'")]
    [InlineData("-T -1", "--threads needs a number of threads, not '-1'")]
    [InlineData("--model=ppm", "--model needs mixed, sm or vpylm, not 'ppm'")]
    [InlineData("--block-size=1", "--block-size needs at least 4 KiB, not '1'")]
    [InlineData("--block-size=2G", "--block-size needs at most 1 GiB, not '2G'")]
    [InlineData("--memlimit=lots", "--memlimit needs a size such as")]
    [InlineData("--memlimit=1K", "--memlimit needs at least 32 MiB to compress")]
    [InlineData("-c -o x", "-c cannot be used with -o")]
    [InlineData("-t -o x", "-o cannot be used with")]
    [InlineData("-o x a b", "-o takes one input file")]
    [InlineData("-r -o x a", "-o takes one input file")]
    [InlineData("--json a", "--json needs -l or --bench")]
    [InlineData("--against xz a", "--against needs --bench")]
    [InlineData("--bench", "--bench needs files or folders")]
    [InlineData("--bench -d a", "cannot be used with -d")]
    [InlineData("--train a", "--train needs -o")]
    [InlineData("--dict-size 1K a", "--dict-size needs --train")]
    [InlineData("--recover -t a", "--recover cannot be used with -t")]
    [InlineData("--verify -c a", "--verify reads the output back")]
    [InlineData("--only-if-smaller -c a", "--only-if-smaller may drop the output")]
    [InlineData("--output-dir d -c a", "--output-dir cannot be used with")]
    [InlineData("--window 9G", "--window needs at most 8 GiB")]
    [InlineData("-dc --range 5", "--range needs START:LENGTH, such as 1G:64K, not '5'")]
    [InlineData("-dc --range -1:5", "--range needs START:LENGTH")]
    [InlineData("-dc --range :5", "--range needs START:LENGTH")]
    [InlineData("-c --range 0:5 a", "--range needs -d")]
    [InlineData("-d --range 0:5 a.smz", "use -c or -o")]
    [InlineData("-D -", "cannot both be standard input")]
    public void Nonsense_is_refused_with_its_reason(string line, string message) =>
        Assert.Contains(message, Assert.Throws<UsageException>(() => Parse(line)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("-9 -k", "a", "-9 -k a")]
    [InlineData("-9 -T4 -v", "-1 -T2 -q a", "-1 -T2 -q a")]
    [InlineData("  -k   --rm ", "a", "a")]
    [InlineData("-k", "--rm a", "a")]
    [InlineData("--verify --only-if-smaller --output-dir d --dict-size 256K", "-c a", "-c a")]
    [InlineData("-c", "-o x a", "-o x a")]
    public void Defaults_yield_to_the_command_line(string defaults, string line, string meaning) => Assert.Equal(
        Parse(meaning) with { Files = [] }, CommandLine.Parse(line.Split(' '), defaults: defaults) with { Files = [] });

    [Theory]
    [InlineData("-9 file", "SMZ_OPT holds options and never file names, so not 'file'")]
    [InlineData("-- -k", "never file names")]
    [InlineData("-o out", "never file names")]
    [InlineData("-S", "SMZ_OPT: --suffix needs a value")]
    [InlineData("--bogus", "SMZ_OPT: unknown option --bogus")]
    public void Defaults_are_whole_options_and_no_files(string defaults, string message) => Assert.Contains(
        message,
        Assert.Throws<UsageException>(() => CommandLine.Parse(["a"], defaults: defaults)).Message,
        StringComparison.Ordinal);

    private static Settings Parse(string line) => CommandLine.Parse(line.Split(' '));
}
