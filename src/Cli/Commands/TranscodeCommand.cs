using Smz.Cli.Arguments;
using Smz.Cli.Files;
using Smz.Cli.Jobs;
using Smz.Cli.Reporting;

namespace Smz.Cli.Commands;

/// <summary>Compresses, decompresses, tests or recovers each input.</summary>
internal static class TranscodeCommand
{
    private static readonly TimeSpan LongWork = TimeSpan.FromMilliseconds(500);

    public static void Run(Settings settings, DictionaryFile? dictionary, Report report)
    {
        List<Job> jobs = InputFinder.Find(settings, report).ConvertAll(input => new Job(input, settings, dictionary?.Status));
        using ProgressDisplay? progress = ProgressDisplay.Start(settings, elapsed => Measure(jobs, elapsed), LongWork);
        new Scheduler(settings, report).Run(jobs);
    }

    private static ProgressState Measure(List<Job> jobs, TimeSpan elapsed) => new(
        Name: jobs is [Job only] ? only.Input.Name : $"{jobs.Count(job => job.IsFinished)}/{jobs.Count} files",
        Done: jobs.Sum(job => job.IsFinished && job.Input.Size is { } size ? size : job.Transcoder.BytesRead),
        Total: jobs.TrueForAll(job => job.Input.Size is not null) ? jobs.Sum(job => job.Input.Size) : null,
        Compressed: jobs.Sum(job => job.Transcoder.Compressed),
        Uncompressed: jobs.Sum(job => job.Transcoder.Uncompressed),
        elapsed);
}
