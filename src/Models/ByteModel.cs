using Smz.Models.Memory;
using Smz.Models.Numerics;

namespace Smz.Models;

/// <summary>
/// Predicts the next byte, then learns it. The same recipe, memory and bytes give the same probabilities, to the bit,
/// on every machine. Not safe for use by two threads at once.
/// </summary>
public sealed class ByteModel : IDisposable
{
    /// <summary>The least memory that a model can work in.</summary>
    public const long MinMemory = 8L << 20;

    /// <summary>The most memory that a model can use.</summary>
    public const long MaxMemory = 4096L << 20;

    private readonly Kernel _kernel;
    private readonly Pressure _pressure = new();
    private ByteModel? _origin;
    private long _version;
    private long _originVersion;
    private bool _disposed;

    /// <summary>Makes a model that has read nothing.</summary>
    /// <param name="recipe">What the model computes.</param>
    /// <param name="memory">The most bytes to use. They are taken as the input grows, and a full context tree restarts.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The memory is not from <see cref="MinMemory"/> to <see cref="MaxMemory"/>.
    /// </exception>
    /// <exception cref="OutOfMemoryException">The system has no room.</exception>
    public ByteModel(Recipe recipe, long memory)
    {
        ArgumentNullException.ThrowIfNull(recipe);
        ArgumentOutOfRangeException.ThrowIfLessThan(memory, MinMemory);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(memory, MaxMemory);
        Rounding.RequireNearest();
        (Recipe, Memory) = (recipe, memory);
        _kernel = recipe.Settings.Start(recipe, memory);
        EndChange();
    }

    /// <summary>What this model computes.</summary>
    public Recipe Recipe { get; }

    /// <summary>The most memory that this model takes, in bytes.</summary>
    public long Memory { get; }

    /// <summary>
    /// The length of the context that the next byte is predicted from: the longest suffix known to have occurred before.
    /// </summary>
    public int ContextLength
    {
        get
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            return _kernel.ContextLength;
        }
    }

    /// <inheritdoc cref="Kernel.Restarts"/>
    internal int Restarts => _kernel.Restarts;

    /// <inheritdoc cref="Kernel.MemoryInUse"/>
    internal long MemoryInUse => _pressure.Bytes;

    /// <inheritdoc cref="Kernel.MostGrowthPerByte"/>
    internal int MostGrowthPerByte => _kernel.MostGrowthPerByte;

    /// <summary>Encodes <paramref name="bytes"/> and learns them.</summary>
    public void Encode<TCoder>(ref TCoder coder, ReadOnlySpan<byte> bytes)
        where TCoder : struct, ICoder, allows ref struct
    {
        BeginChange();
        _kernel.Encode(ref coder, bytes);
        EndChange();
    }

    /// <summary>Fills <paramref name="bytes"/> from a decoder and learns them.</summary>
    public void Decode<TCoder>(ref TCoder coder, Span<byte> bytes)
        where TCoder : struct, ICoder, allows ref struct
    {
        BeginChange();
        _kernel.Decode(ref coder, bytes);
        EndChange();
    }

    /// <summary>Learns <paramref name="bytes"/> exactly as coding them would, and returns their code length in bits.</summary>
    public double Learn(ReadOnlySpan<byte> bytes)
    {
        CodeLength length = new();
        Encode(ref length, bytes);
        return length.Bits;
    }

    /// <summary>Copies this model. Many threads may fork one model at once.</summary>
    /// <remarks>Beside its own <see cref="Memory"/>, the copy keeps a journal of up to a 64th of what the origin uses.</remarks>
    public ByteModel Fork()
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        ByteModel fork = new(Recipe, Memory) { _origin = this, _originVersion = _version };
        fork.Rewind();
        return fork;
    }

    /// <summary>
    /// Returns a fork to the state that it was forked in. The time taken grows with what the fork has read since,
    /// and not with what its origin had read.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// This is not a fork, or its origin has since read more or been disposed.
    /// </exception>
    public void Rewind()
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        if (_origin is not { _disposed: false } origin || origin._version != _originVersion)
        {
            throw new InvalidOperationException("Only a fork can be rewound, and only while its origin is unchanged.");
        }

        _kernel.RewindTo(origin._kernel);
        _version++;
        EndChange();
    }

    /// <summary>Frees the model's memory. A model that is never disposed is freed by a finalizer.</summary>
    public void Dispose()
    {
        _disposed = true;
        _kernel.Dispose();
        _pressure.Dispose();
    }

    private void BeginChange()
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        Rounding.RequireNearest();
        _version++;
    }

    // Using the kernel here also keeps its memory from being finalized while it was at work.
    private void EndChange() => _pressure.RaiseTo(Math.Min(Memory, _kernel.MemoryInUse));
}
