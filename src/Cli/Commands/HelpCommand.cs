using System.Reflection;
using Smz.Cli.Platform;

namespace Smz.Cli.Commands;

/// <summary>--help and --version.</summary>
internal static class HelpCommand
{
    // Laid out by hand, in two columns, to fit 80 by 24.
    private const string Usage = """
        Usage: smz [OPTION]... [FILE]...
        Replace each FILE with FILE.smz. With no FILE, or with -, work as a filter.

         -d, --decompress  restore FILE        -1 .. -9   --fast .. --best (default -6)
         -c, --stdout      write to stdout     -T, --threads N     default: all cores
         -k, --keep        keep the source     --model NAME        mixed, sm or vpylm
         -f, --force       overwrite output    --block-size SIZE   unit of parallel work
         -t, --test        check FILE.smz      --window SIZE       reach of repeats (1G)
         -l, --list        sizes (or --json)   --unpack, --no-unpack  look in zip, PDF..
         -r, --recursive   enter folders       --memlimit SIZE     such as 500M or 2G
         -q, --quiet       -v, --verbose       --max-output SIZE   stop a larger output
         -S, --suffix SUF  instead of .smz     --range START:LENGTH   a part, with -dc
         -o, --output OUT  --output-dir DIR    --flush-timeout MS  for live streams
         --rm              remove FILE too     --verify            decode before removal
         --only-if-smaller, --no-sparse        --recover           save what is whole
         --progress, --no-progress             -D, --dictionary FILE  start from samples
         -h, --help        -V, --version       --train FILE... -o OUT [--dict-size SIZE]
                                               --bench PATH... [--against LIST|all]
        Examples:
          smz -9 notes.txt                 smz -d notes.txt.smz
          smz -dc app.log.smz | less       tar -I smz -cf site.tar.smz site

        Exit status: 0 success, 1 error, 2 warning. The full manual: man smz
        """;

    public static void PrintUsage() => StandardStreams.PrintLine(Usage);

    public static void PrintVersion() =>
        StandardStreams.PrintLine($"smz {Assembly.GetExecutingAssembly().GetName().Version?.ToString(3)}");
}
