using Smz.Cli.Arguments;
using Smz.Cli.Files;
using Smz.Cli.Jobs;
using Smz.Cli.Reporting;

namespace Smz.Cli.Commands;

/// <summary>Compresses, decompresses, tests or recovers each input.</summary>
internal static class TranscodeCommand
{
    public static void Run(Settings settings, DictionaryFile? dictionary, Report report)
    {
        List<Input> inputs = InputFinder.Find(settings, report);
        ProtectedFiles protectedFiles = new(inputs.Where(input => WillBeRead(input, settings)), dictionary);
        List<Job> jobs = inputs.ConvertAll(input => new Job(input, settings, protectedFiles));
        using ProgressDisplay? progress = ProgressDisplay.Start(
            settings,
            elapsed => settings.Range is null ? Measure(jobs, elapsed) : AsRange(Measure(jobs, elapsed)),
            ProgressDisplay.LongWork);
        new Scheduler(settings, report).Run(jobs);
    }

    /// <summary>In smz -df *, a plain file is no input, and its compressed twin may replace it.</summary>
    private static bool WillBeRead(Input input, Settings settings) =>
        !settings.DerivesOutput || input.IsStandardInput || Suffixes.OutputFor(input, settings) is not null;

    /// <summary>How much of the input a range needs is not known beforehand.</summary>
    private static ProgressState AsRange(ProgressState state) =>
        state with { Done = state.Uncompressed, Total = null, Compressed = null };

    private static ProgressState Measure(List<Job> jobs, TimeSpan elapsed) => new(
        Name: jobs is [Job only] ? only.Input.Name : $"{jobs.Count(job => job.IsFinished)}/{jobs.Count} files",
        Done: jobs.Sum(job => job.IsFinished && job.Input.Size is { } size ? size : job.Transcoder.BytesRead),
        Total: jobs.TrueForAll(job => job.Input.Size is not null) ? jobs.Sum(job => job.Input.Size) : null,
        Compressed: jobs.Sum(job => job.Transcoder.Compressed),
        Uncompressed: jobs.Sum(job => job.Transcoder.Uncompressed),
        elapsed);
}
