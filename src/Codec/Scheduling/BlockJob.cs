using System.Runtime.ExceptionServices;

namespace Smz.Codec;

/// <summary>The coding of one block, a chunk at a time. Its steps run one after another, on any thread.</summary>
internal abstract class BlockJob : IDisposable
{
    private volatile ExceptionDispatchInfo? _failure;
    private volatile bool _isClosed;

    /// <summary>What went wrong, to be thrown once the output before it has been taken.</summary>
    public ExceptionDispatchInfo? Failure => _failure;

    /// <summary>The thread that is running steps, if any. The <see cref="Workers"/> keep it, under their lock.</summary>
    public Task? Worker { get; set; }

    /// <summary>Whether the block has all its input.</summary>
    public bool IsClosed => _isClosed;

    public bool OwesSteps => _failure is null && HasWork;

    public bool CanStep => OwesSteps && !IsStalled;

    protected abstract bool HasWork { get; }

    /// <summary>Whether its output must be taken before it makes more.</summary>
    protected virtual bool IsStalled => false;

    public virtual void Close() => _isClosed = true;

    /// <summary>Codes one chunk, and returns how much that read and wrote. Never throws.</summary>
    public SmzProgress RunStep(CancellationToken cancellation)
    {
        try
        {
            return CodeChunk(cancellation);
        }
        catch (Exception exception)
        {
            _failure = ExceptionDispatchInfo.Capture(exception);
            return default;
        }
    }

    /// <summary>Frees the models. The output stays.</summary>
    public abstract void Dispose();

    protected abstract SmzProgress CodeChunk(CancellationToken cancellation);
}
