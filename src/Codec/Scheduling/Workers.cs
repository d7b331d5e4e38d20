namespace Smz.Codec;

/// <summary>Runs the steps of jobs, on the calling thread or on a thread for each job, and signals when one is done.</summary>
internal sealed class Workers : IDisposable
{
    private const int MaxSize = 1024;

    private readonly Lock _lock = new();
    private readonly CancellationTokenSource _stop;
    private readonly CancellationTokenRegistration _link;
    private readonly HashSet<Task> _running = [];
    private TaskCompletionSource? _changed;
    private SmzProgress _progress;

    public Workers(CancellationToken cancellation)
    {
        _stop = new();
        _link = cancellation.Register(Stop);
    }

    public CancellationToken Stopping => _stop.Token;

    public SmzProgress Progress
    {
        get
        {
            lock (_lock)
            {
                return _progress;
            }
        }
    }

    /// <summary>The most threads that an option of <paramref name="threads"/> stands for.</summary>
    public static int Size(int threads) => Math.Min(MaxSize, threads == 0 ? Environment.ProcessorCount : threads);

    /// <summary>
    /// A task that completes after the next step on another thread, or null if no such thread is running. Take it before
    /// looking at the jobs: then no change can fall between the look and the wait.
    /// </summary>
    public Task? Watch()
    {
        lock (_lock)
        {
            return _running.Count == 0 ? null : (_changed ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
        }
    }

    /// <summary>Whether the job has nothing to do, and no thread is still busy with it.</summary>
    public bool IsIdle(BlockJob job)
    {
        lock (_lock)
        {
            return job.Worker is null && !job.OwesSteps;
        }
    }

    /// <summary>Runs one step on this thread.</summary>
    public void Step(BlockJob job)
    {
        SmzProgress step = job.RunStep(_stop.Token);
        lock (_lock)
        {
            _progress = new(_progress.BytesRead + step.BytesRead, _progress.BytesWritten + step.BytesWritten);
            Signal();
        }
    }

    /// <summary>Makes sure that a thread runs the job's steps for as long as it has any.</summary>
    public void Start(BlockJob job)
    {
        lock (_lock)
        {
            if (job.Worker is null && job.CanStep)
            {
                // A block takes seconds, which would starve the thread pool.
                job.Worker = Task.Factory.StartNew(
                    () => Work(job), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
                _running.Add(job.Worker);
            }
        }
    }

    // The source is never disposed: it has no timer, and this may be called at any time.
    public void Stop() => _stop.Cancel();

    /// <summary>Stops all threads and waits for them, since their models are about to be freed.</summary>
    public void Dispose()
    {
        Task[] workers;
        lock (_lock)
        {
            workers = [.. _running];
        }

        Stop();
        Task.WaitAll(workers);
        _link.Dispose();
    }

    private void Work(BlockJob job)
    {
        do
        {
            Step(job);
        }
        while (!TryLeave(job));
    }

    private bool TryLeave(BlockJob job)
    {
        lock (_lock)
        {
            if (job.CanStep && !_stop.IsCancellationRequested)
            {
                return false;
            }

            _running.Remove(job.Worker!);
            job.Worker = null;
            Signal();
            return true;
        }
    }

    private void Signal()
    {
        _changed?.SetResult();
        _changed = null;
    }
}
