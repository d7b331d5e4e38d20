namespace Smz.Models.Memory;

/// <summary>
/// Tells the garbage collector of native memory. It sees only small objects otherwise, and would never come to finalize the ones
/// that were not disposed.
/// </summary>
internal sealed class Pressure : IDisposable
{
    // Telling it of less would cost a short message more time than its model takes.
    private const long Step = 256 << 10;

    private long _reported;

    ~Pressure() => Withdraw();

    /// <summary>The most that has been taken so far.</summary>
    public long Bytes { get; private set; }

    public void RaiseTo(long bytes)
    {
        Bytes = Math.Max(Bytes, bytes);
        if (Bytes - _reported >= Step)
        {
            GC.AddMemoryPressure(Bytes - _reported);
            _reported = Bytes;
        }
    }

    public void Dispose()
    {
        Withdraw();
        GC.SuppressFinalize(this);
    }

    private void Withdraw()
    {
        if (Interlocked.Exchange(ref _reported, 0) is > 0 and long reported)
        {
            GC.RemoveMemoryPressure(reported);
        }
    }
}
