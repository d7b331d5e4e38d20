using Smz.Models;

namespace Smz.Codec;

/// <summary>
/// A model that has read a dictionary, and its idle forks. It counts its users, the dictionary among them, because a fork needs
/// the original to stay alive.
/// </summary>
internal sealed class PrimedModel(byte[] sample, Recipe recipe, long memory)
{
    // A fork copies its origin's history whole, although the origin may not have touched it. That is under this share.
    private const int UntouchedShare = 16;

    private readonly Lock _priming = new();
    private readonly Lock _lock = new();
    private readonly Stack<ByteModel> _idle = new();
    private ByteModel? _original;
    private int _users = 1;

    public bool Matches(Recipe otherRecipe, long otherMemory) => recipe == otherRecipe && memory == otherMemory;

    public void AddUser() => Interlocked.Increment(ref _users);

    /// <summary>
    /// Lends a fork to a user that has been added. The end of the lease, or a failure here, releases that user.
    /// </summary>
    public ModelLease Lend(MemoryMeter meter, CancellationToken cancellation)
    {
        try
        {
            ByteModel original = Prime(meter, cancellation);
            long fork = Math.Min(memory, original.MemoryInUse + (memory / UntouchedShare));
            return new(() => TakeIdle() ?? original.Fork(), fork, meter, this, beside: original.MemoryInUse);
        }
        catch
        {
            Release();
            throw;
        }
    }

    /// <summary>Takes back a fork for the next user, unless enough are idle already.</summary>
    public bool TryKeep(ByteModel fork)
    {
        fork.Rewind();
        lock (_lock)
        {
            bool wanted = _idle.Count < 2 * Environment.ProcessorCount;
            if (wanted)
            {
                _idle.Push(fork);
            }

            return wanted;
        }
    }

    public void Release()
    {
        if (Interlocked.Decrement(ref _users) == 0)
        {
            while (TakeIdle() is { } fork)
            {
                fork.Dispose();
            }

            _original?.Dispose();
        }
    }

    private ByteModel? TakeIdle()
    {
        lock (_lock)
        {
            return _idle.TryPop(out ByteModel? fork) ? fork : null;
        }
    }

    private ByteModel Prime(MemoryMeter meter, CancellationToken cancellation)
    {
        lock (_priming)
        {
            return _original ??= ReadSample(meter, cancellation);
        }
    }

    private ByteModel ReadSample(MemoryMeter meter, CancellationToken cancellation)
    {
        byte[] bytes = [.. sample];
        Filter.Apply(recipe, bytes, plain: 0, position: 0);
        using ModelLease lease = ModelLease.Fresh(recipe, memory, meter);
        lease.Learn(bytes, cancellation);
        return lease.Keep();
    }
}
