namespace Smz.Models;

/// <summary>The numbers of one recipe, of a type that knows which kernel they are for.</summary>
internal abstract record KernelSettings
{
    /// <summary>Makes a kernel that has read nothing, and that will never take more than <paramref name="memory"/>.</summary>
    public abstract Kernel Start(Recipe recipe, long memory);
}

/// <summary>
/// What a <see cref="ByteModel"/> runs. Encoding and decoding share one per-byte loop, generic over the coder, so that the two
/// cannot drift apart. What a kernel computes never depends on how its input is cut into spans.
/// </summary>
internal abstract class Kernel : IDisposable
{
    /// <inheritdoc cref="ByteModel.ContextLength"/>
    public abstract int ContextLength { get; }

    /// <summary>How many times the context tree has filled its memory and begun again.</summary>
    public abstract int Restarts { get; }

    /// <summary>No less than the memory taken from the system so far. A memory limit is held against this.</summary>
    public abstract long MemoryInUse { get; }

    /// <summary>The most that reading one byte can add to the memory taken.</summary>
    public abstract int MostGrowthPerByte { get; }

    public abstract void Encode<TCoder>(ref TCoder coder, ReadOnlySpan<byte> bytes)
        where TCoder : struct, ICoder, allows ref struct;

    public abstract void Decode<TCoder>(ref TCoder coder, Span<byte> bytes)
        where TCoder : struct, ICoder, allows ref struct;

    /// <summary>Makes this a copy of a kernel with the same recipe and memory, which is unchanged since the last call.</summary>
    public abstract void RewindTo(Kernel origin);

    public abstract void Dispose();
}
