using System.Diagnostics;

namespace Smz.Cli.Tests.Harness;

/// <summary>The smz under test: the one that SMZ_PROGRAM names, else one that is published once for the whole run.</summary>
internal static class PublishedProgram
{
    private static readonly Lazy<string> Location = new(() =>
        Environment.GetEnvironmentVariable("SMZ_PROGRAM") is { Length: > 0 } named
            ? Path.GetFullPath(named, Repository.Root)
            : Publish());

    public static string FullPath => Location.Value;

    public static string Folder => Path.GetDirectoryName(FullPath)!;

    private static string Publish()
    {
        // A build folder of its own keeps this from rewriting files that other test projects are being built from.
        string artifacts = Path.Combine(Repository.Root, "artifacts", "under-test");
        string folder = Path.Combine(artifacts, "smz");
        ProcessStartInfo start = new(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [
                "publish", "src/Cli", "-c", "Release", "-o", folder, "--artifacts-path", artifacts, "--disable-build-servers",

                // The build of the tests has run the analyzers over the same source.
                "-p:RunAnalyzers=false",
            ])
        {
            WorkingDirectory = Repository.Root,
        };
        using Running publish = new(start);
        Result result = publish.Finish(TimeSpan.FromMinutes(10));
        return result.Code == 0 ? Path.Combine(folder, "smz") : throw new InvalidOperationException(result.Text + result.Errors);
    }
}
