using System.Runtime.ExceptionServices;

namespace Smz.Codec;

/// <summary>What an <see cref="Engine"/> needs its driver to do next.</summary>
internal enum Need
{
    /// <summary>Take <see cref="Engine.Output"/>.</summary>
    Drain,

    /// <summary>Write input. If none is at hand and <see cref="Engine.Working"/> is set, output may come first.</summary>
    Input,

    /// <summary>Wait for <see cref="Engine.Working"/>.</summary>
    Wait,

    /// <summary>Nothing: all output has been taken.</summary>
    Nothing,
}

/// <summary>
/// The core beneath every public method: takes input, hands blocks to threads, and gives their output in order. It does no I/O
/// and never waits, so the same engine serves spans, streams and pipes, with and without async. One caller drives it at a time.
/// </summary>
internal abstract class Engine(int threads, CancellationToken cancellation) : IDisposable
{
    // Less content than this is done sooner than a thread would start.
    private const int WorthAThread = 32 << 10;

    private readonly Workers _workers = new(cancellation);
    private readonly List<BlockJob> _jobs = [];

    // Streams are often disposed from another thread to abort a read. That must not free native memory that is in use.
    private readonly Lock _polling = new();
    private ExceptionDispatchInfo? _failure;
    private bool _isDisposed;

    /// <summary>The bytes to take, after <see cref="Need.Drain"/>. They stay valid until the next poll.</summary>
    public ReadOnlyMemory<byte> Output { get; private set; }

    /// <summary>
    /// As of the last poll: a task that completes when another thread has made progress, or null if none is running.
    /// </summary>
    public Task? Working { get; private set; }

    public SmzProgress Progress => _workers.Progress;

    public abstract SmzResult Result { get; }

    /// <summary>The most bytes that may be fetched from the source without taking any that the engine will leave.</summary>
    public virtual int ReadLimit => int.MaxValue;

    /// <summary>Whether more input is sure to come, whatever becomes of the output.</summary>
    public virtual bool IsInsideRecord => false;

    protected IReadOnlyList<BlockJob> Jobs => _jobs;

    /// <summary>Cancelled by the caller's token, and by <see cref="Abort"/>.</summary>
    protected CancellationToken Stopping => _workers.Stopping;

    protected long BytesWritten { get; private set; }

    /// <summary>The length of the content that has been given to jobs.</summary>
    protected long ContentLength { get; set; }

    /// <summary>
    /// Whether another job may start. A few finished ones may queue behind a slow one, so that no thread waits for it.
    /// </summary>
    protected bool HasFreeThread =>
        _jobs.Count < threads + (threads / 2) && _jobs.FindAll(job => !IsFinished(job)).Count < threads;

    private bool UsesThreads => threads > 1 && ContentLength > WorthAThread;

    /// <summary>Takes what it can of <paramref name="input"/>, after <see cref="Need.Input"/>, and returns how much.</summary>
    public abstract int Write(ReadOnlySpan<byte> input);

    /// <summary>Says that no input follows, after <see cref="Need.Input"/>.</summary>
    public abstract void EndInput();

    /// <summary>
    /// Does any work that falls to this thread. After an exception the engine is freed, and throws it for ever.
    /// </summary>
    public Need Poll()
    {
        using Lock.Scope scope = _polling.EnterScope();
        _failure?.Throw();
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        try
        {
            return Output.IsEmpty ? Decide() : Need.Drain;
        }
        catch (Exception exception)
        {
            _failure = ExceptionDispatchInfo.Capture(exception);
            Dispose();

            // The jobs saw a linked token, which the caller would not recognise.
            cancellation.ThrowIfCancellationRequested();
            throw;
        }
    }

    public void Advance(int count)
    {
        Output = Output[count..];
        BytesWritten += count;
    }

    /// <summary>Moves as much output as fits to <paramref name="destination"/>, and returns how much.</summary>
    public int MoveOutputTo(Span<byte> destination)
    {
        int count = Math.Min(destination.Length, Output.Length);
        Output.Span[..count].CopyTo(destination);
        Advance(count);
        return count;
    }

    /// <summary>Stops all work within a few kilobytes, for good. Any thread may call it.</summary>
    public void Abort() => _workers.Stop();

    public void Dispose()
    {
        if (!Interlocked.Exchange(ref _isDisposed, true))
        {
            Abort();
            using Lock.Scope scope = _polling.EnterScope();
            _workers.Dispose();
            _jobs.ForEach(job => job.Dispose());
            Free();
        }
    }

    protected void Add(BlockJob job) => _jobs.Add(job);

    /// <summary>What is needed when there is no output, or null to be asked again because a job has been changed.</summary>
    protected abstract Need? NextNeed();

    /// <summary>The next output of the oldest job, which may be empty, or null if it has nothing new.</summary>
    protected abstract ReadOnlyMemory<byte>? TakeOutput(BlockJob job);

    /// <summary>Takes back the buffers of a job whose output has all been taken.</summary>
    protected abstract void Retire(BlockJob job);

    /// <summary>Frees what the jobs have shared. No thread is running.</summary>
    protected abstract void Free();

    private Need Decide()
    {
        while (true)
        {
            if (UsesThreads)
            {
                _jobs.ForEach(_workers.Start);
            }

            // In this order, threads that left because of cancellation are never taken for threads that finished.
            Working = _workers.Watch();
            Stopping.ThrowIfCancellationRequested();
            if (_jobs.Count > 0 && TendFirstJob())
            {
                if (!Output.IsEmpty)
                {
                    return Need.Drain;
                }
            }
            else if (NextNeed() is { } need)
            {
                return need;
            }
        }
    }

    /// <summary>Takes output from the oldest job, or runs it, or retires it. Returns whether there was anything to do.</summary>
    private bool TendFirstJob()
    {
        // Idleness is noted first: the output of a job that is still running may grow at any moment.
        BlockJob job = _jobs[0];
        bool isIdle = _workers.IsIdle(job);
        if (TakeOutput(job) is { } output)
        {
            Output = output;
            return true;
        }

        if (!isIdle)
        {
            if (!UsesThreads)
            {
                _workers.Step(job);
            }

            return !UsesThreads;
        }

        job.Failure?.Throw();
        if (job.IsClosed)
        {
            job.Dispose();
            _jobs.RemoveAt(0);
            Retire(job);
        }

        return job.IsClosed;
    }

    /// <summary>Whether the job is done. If so its model is freed at once, since the next job is about to make one.</summary>
    private bool IsFinished(BlockJob job)
    {
        bool finished = job.IsClosed && _workers.IsIdle(job);
        if (finished)
        {
            job.Dispose();
        }

        return finished;
    }
}
