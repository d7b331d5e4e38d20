namespace Smz.Codec;

/// <summary>Holds a limit against the memory that is really taken. Whoever takes some asks here first.</summary>
internal sealed class MemoryMeter(long limit = long.MaxValue)
{
    private long _taken;

    public long Limit => limit;

    public long Free => limit - Volatile.Read(ref _taken);

    /// <summary>What a refusal names: the block that is being decoded, and a limit that would be enough for it.</summary>
    public (long Offset, long Needed) Culprit { get; set; }

    /// <exception cref="InvalidDataException">That would pass the limit.</exception>
    public void Take(long bytes)
    {
        if (Interlocked.Add(ref _taken, bytes) is long taken && bytes > 0 && taken > limit)
        {
            Give(bytes);
            throw Errors.MemoryLimit(Math.Max(Culprit.Needed, taken), limit, Culprit.Offset);
        }
    }

    public void Give(long bytes) => Interlocked.Add(ref _taken, -bytes);
}

/// <summary>One owner's part of what a <see cref="MemoryMeter"/> counts.</summary>
internal sealed class MemoryCharge(MemoryMeter meter) : IDisposable
{
    private long _bytes;

    public long Bytes => Volatile.Read(ref _bytes);

    public void Add(long bytes)
    {
        meter.Take(bytes);
        Interlocked.Add(ref _bytes, bytes);
    }

    public void Set(long bytes) => Add(bytes - Bytes);

    public void Dispose() => meter.Give(Interlocked.Exchange(ref _bytes, 0));
}
