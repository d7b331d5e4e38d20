namespace Smz.Codec;

/// <summary>
/// Fetches any plain bytes of a frame. It follows them back through the plans to novel bytes, which runs no model, and then
/// decodes only the chunks that hold those, in the order in which they lie.
/// </summary>
internal sealed class CopyTracer(NovelCache cache, MemoryMeter meter)
{
    // With room for each list to double.
    private const int BytesPerEntry = 64;

    private readonly Stack<Wanted> _wanted = new();
    private readonly List<Source> _sources = [];
    private readonly Stack<Repeat> _repeats = new();

    /// <summary>How many more steps may be followed. Copies of copies can make far more work than output.</summary>
    public long StepsLeft { get; set; } = long.MaxValue;

    /// <summary>Fills <paramref name="bytes"/> from this plain offset on, unless that takes more steps than are left.</summary>
    public bool TryFetch(IndexedFrame frame, long plain, Span<byte> bytes, CancellationToken cancellation)
    {
        using MemoryCharge lists = new(meter);
        _wanted.Clear();
        _sources.Clear();
        _repeats.Clear();
        for (_wanted.Push(new(plain, 0, bytes.Length)); _wanted.TryPop(out Wanted wanted); Follow(frame, wanted))
        {
            cancellation.ThrowIfCancellationRequested();
            lists.Set((long)(_wanted.Count + _sources.Count + _repeats.Count) * BytesPerEntry);
            if (--StepsLeft < 0)
            {
                return false;
            }
        }

        _sources.Sort((one, other) => one.Chunk.Chunk.Offset.CompareTo(other.Chunk.Chunk.Offset));
        foreach (Source source in _sources)
        {
            cache.NovelOf(source.Chunk, cancellation).Slice(source.Novel, source.Length).CopyTo(bytes[source.At..]);
        }

        // A repeat inside another's first period was found after it, and must be filled in before it.
        while (_repeats.TryPop(out Repeat repeat))
        {
            Window.Repeat(bytes.Slice(repeat.At, repeat.Length), repeat.Period);
        }

        return true;
    }

    /// <summary>Deals with as much of what is wanted as lies in one step.</summary>
    private void Follow(IndexedFrame frame, Wanted wanted)
    {
        IndexedChunk chunk = frame.AtPlain(wanted.Plain);
        StepTable table = chunk.Block.StepsOf(chunk.Number);
        int index = table.Find((int)(wanted.Plain - chunk.Chunk.Place.Plain));
        (Step step, int into) = (table.Steps[index], (int)(wanted.Plain - chunk.Chunk.Place.Plain) - table.PlainStarts[index]);
        int length = Math.Min(wanted.Length, step.Length - into);
        Want(wanted.Plain + length, wanted.At + length, wanted.Length - length);
        if (step.Source != Step.Copy)
        {
            _sources.Add(new(chunk, table.NovelStarts[index] + into, wanted.At, length));
            return;
        }

        // A copy that is longer than its distance repeats the bytes before it, and may be entered in the middle of them.
        (long distance, long phase) = (step.Argument, into % step.Argument);
        int period = (int)Math.Min(length, distance);
        int first = (int)Math.Min(period, distance - phase);
        Want(wanted.Plain - into - distance + phase, wanted.At, first);
        Want(wanted.Plain - into - distance, wanted.At + first, period - first);
        if (length > period)
        {
            _repeats.Push(new(wanted.At, length, period));
        }
    }

    private void Want(long plain, int at, int length)
    {
        if (length > 0)
        {
            _wanted.Push(new(plain, at, length));
        }
    }

    private readonly record struct Wanted(long Plain, int At, int Length);

    private readonly record struct Source(IndexedChunk Chunk, int Novel, int At, int Length);

    private readonly record struct Repeat(int At, int Length, int Period);
}
