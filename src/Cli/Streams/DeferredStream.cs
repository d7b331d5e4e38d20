namespace Smz.Cli.Streams;

/// <summary>Holds one job's output back until the jobs before it have written theirs. A writer that is too far ahead waits.</summary>
internal sealed class DeferredStream(Stream inner, int capacity) : SequentialStream
{
    private readonly object gate = new();
    private MemoryStream? held = new();

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        lock (gate)
        {
            while (held is not null && held.Length + buffer.Length > capacity)
            {
                Monitor.Wait(gate);
            }

            (held ?? inner).Write(buffer);
        }
    }

    /// <summary>Writes what is held, and lets all later output straight through.</summary>
    public void Release()
    {
        lock (gate)
        {
            held?.WriteTo(inner);
            held = null;
            Monitor.Pulse(gate);
        }
    }
}
