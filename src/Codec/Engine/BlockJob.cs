using System.Runtime.ExceptionServices;
using Smz.Models;

namespace Smz.Codec;

/// <summary>The coding of one block, a chunk at a time. Its steps run one after another, on any thread.</summary>
internal abstract class BlockJob(ByteLog output, SmzDictionary? dictionary) : IDisposable
{
    // Streams are often disposed from another thread to abort a read. That must not free a model that is in use.
    private readonly Lock _modelInUse = new();
    private ModelLease? _lease;
    private bool _isDisposed;
    private volatile ExceptionDispatchInfo? _failure;
    private volatile bool _isClosed;

    public ByteLog Output => output;

    /// <summary>What went wrong, to be thrown once the output before it has been taken.</summary>
    public ExceptionDispatchInfo? Failure => _failure;

    /// <summary>The thread that is running steps, if any. The <see cref="Crew"/> keeps it, under its lock.</summary>
    public Task? Worker { get; set; }

    /// <summary>Whether the block has all its input.</summary>
    public bool IsClosed => _isClosed;

    public bool CanStep => _failure is null && HasWork;

    protected abstract bool HasWork { get; }

    protected ulong DictionaryHash => dictionary?.Hash ?? 0;

    public virtual void Close() => _isClosed = true;

    /// <summary>Codes one chunk, and returns how much that read and wrote. Never throws.</summary>
    public SmzProgress Step(CancellationToken cancellation)
    {
        using Lock.Scope scope = _modelInUse.EnterScope();
        try
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            int before = output.Length;
            int read = CodeChunk(cancellation);
            return new(read, output.Length - before);
        }
        catch (Exception exception)
        {
            _lease?.Discard();
            _failure = ExceptionDispatchInfo.Capture(exception);
            return default;
        }
    }

    /// <summary>Frees the model. The output stays.</summary>
    public void Dispose()
    {
        using Lock.Scope scope = _modelInUse.EnterScope();
        _isDisposed = true;
        _lease?.Dispose();
    }

    /// <summary>Adds one chunk's worth to the output, and returns the length of the input that it stands for.</summary>
    protected abstract int CodeChunk(CancellationToken cancellation);

    /// <summary>The block's model, made on first use: a block of noise or of copies needs none.</summary>
    protected ByteModel ModelFor(BlockHeader header, int bytesToRead, CancellationToken cancellation)
    {
        _lease ??= dictionary?.Lend(header.Recipe, header.ModelMemory, cancellation)
            ?? new(new ByteModel(header.Recipe, header.ModelMemory), lender: null);
        return _lease.Use(bytesToRead);
    }
}
