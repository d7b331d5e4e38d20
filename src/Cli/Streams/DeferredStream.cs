namespace Smz.Cli.Streams;

/// <summary>
/// Holds one job's output back until the jobs before it have written theirs. A writer that is too far ahead waits.
/// </summary>
internal sealed class DeferredStream(Stream inner, int capacity) : SequentialStream
{
    private readonly object _gate = new();
    private MemoryStream? _held = new();

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        lock (_gate)
        {
            while (_held is not null && _held.Length + buffer.Length > capacity)
            {
                Monitor.Wait(_gate);
            }

            (_held ?? inner).Write(buffer);
        }
    }

    /// <summary>Writes what is held, and lets all later output straight through.</summary>
    public void Release()
    {
        lock (_gate)
        {
            _held?.WriteTo(inner);
            _held = null;
            Monitor.Pulse(_gate);
        }
    }
}
