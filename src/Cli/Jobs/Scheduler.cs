using Smz.Cli.Arguments;
using Smz.Cli.Platform;
using Smz.Cli.Reporting;
using Smz.Cli.Streams;

namespace Smz.Cli.Jobs;

/// <summary>
/// Runs the jobs. However many run at once, their messages and their standard output come in the order of the jobs.
/// </summary>
internal sealed class Scheduler(Settings settings, Report report)
{
    // How far each worker may run ahead of the oldest unfinished job. Less if the output must be held in memory meanwhile.
    private const int JobsAhead = 256, PrintingJobsAhead = 4, HeldBytesPerJob = 8 << 20;

    private readonly Stream _output = settings.Sparse ? SparseStream.Over(StandardStreams.Output) : StandardStreams.Output;

    private static bool CanGoOn => !StandardStreams.Output.IsBroken;

    public void Run(List<Job> jobs)
    {
        foreach (Batch batch in Batch.Plan(jobs, settings))
        {
            if (!CanGoOn)
            {
                return;
            }

            if (batch.Jobs is [Job only])
            {
                only.Run(settings.Threads, _output);
                report.Print(only.Report);
            }
            else
            {
                RunSideBySide(batch);
            }
        }
    }

    private void RunSideBySide(Batch batch)
    {
        // The pool would add threads beyond the number of cores only slowly.
        ThreadPool.SetMinThreads(Math.Min(batch.Workers, batch.Jobs.Count), 1);

        // Jobs start in order, so the oldest one, which the others may be waiting for, always has a worker.
        TaskFactory workers = new(new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, batch.Workers).ConcurrentScheduler);
        long window = (long)batch.Workers * (settings.Output is null ? JobsAhead : PrintingJobsAhead);
        Queue<Job> waiting = new(batch.Jobs);
        Queue<Started> started = new();
        while (CanGoOn && waiting.Count + started.Count > 0)
        {
            if (started.Count < window && waiting.TryDequeue(out Job? job))
            {
                DeferredStream output = new(_output, HeldBytesPerJob);
                started.Enqueue(new Started(job, output, workers.StartNew(() => job.Run(threads: 1, output))));
            }
            else
            {
                Finish(started.Dequeue());
            }
        }
    }

    private void Finish(Started oldest)
    {
        oldest.Output.Release();
        oldest.Work.Wait();
        report.Print(oldest.Job.Report);
    }

    private sealed record Started(Job Job, DeferredStream Output, Task Work);
}
