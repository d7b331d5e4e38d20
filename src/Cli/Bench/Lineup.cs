using Smz.Cli.Arguments;
using Smz.Cli.Reporting;
using Smz.Codec;

namespace Smz.Cli.Bench;

/// <summary>Chooses the compressors of a run.</summary>
internal static class Lineup
{
    /// <summary>smz, gzip, and the installed peers among those that --against names.</summary>
    public static List<ICompressor> Choose(SmzCompressionOptions options, string? against, Report report)
    {
        string[] names = against?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        HashSet<Peer> wanted = [Peer.Gzip, .. names.SelectMany(Named)];

        List<ICompressor> compressors = [LibraryCompressor.ForSmz(options)];
        foreach (Peer peer in Peer.All.Where(wanted.Contains))
        {
            if (peer.Locate() is string program)
            {
                compressors.Add(new ProgramCompressor(peer, program));
            }
            else if (peer == Peer.Gzip)
            {
                compressors.Add(LibraryCompressor.DotNetGzip);
            }
            else
            {
                report.Warn($"{peer.Programs[0]} is not installed -- left out", ExitCode.Success);
            }
        }

        return compressors;
    }

    private static IEnumerable<Peer> Named(string name) => name.ToLowerInvariant() switch
    {
        "all" => Peer.All,
        "ppmd" => [Peer.Ppmd],
        string program when Peer.All.FirstOrDefault(peer => peer.Programs.Contains(program)) is Peer peer => [peer],
        _ => throw new UsageException(
            $"--against takes {string.Join(", ", Peer.All.Select(peer => peer.Programs[0]))} or all, not '{name}'"),
    };
}
