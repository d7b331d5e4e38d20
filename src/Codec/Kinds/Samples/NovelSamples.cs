namespace Smz.Codec;

/// <summary>
/// Shows a range of a block's novel bytes as samples. Far copies have cut pieces of any length out of them, so as they lie they
/// may lose their phase at each copy.
/// </summary>
internal readonly struct NovelSamples(BlockDraft draft, int start, int end)
{
    private const int MostGathered = 4 << 20;

    /// <summary>The longest part that no copy interrupts.</summary>
    public Range LongestRun()
    {
        (int longestStart, int longest) = (start, 0);
        for (int at = start, length; at < end; at += length)
        {
            length = RunAt(at).Length;
            (longestStart, longest) = length > longest ? (at, length) : (longestStart, longest);
        }

        return longestStart..(longestStart + longest);
    }

    /// <summary>
    /// The bytes as a model would read them, with filler for any copies, and then only the first few MiB.
    /// </summary>
    /// <param name="origin">A plain offset at which a row, or an instant, starts.</param>
    /// <param name="period">The bytes in one.</param>
    public ReadOnlySpan<byte> InPhase(long origin, int period)
    {
        if (RunAt(start).Length == end - start)
        {
            return draft.Novel[Math.Min(start + Shortfall(draft.PlainOf(start) - origin, period), end)..end];
        }

        byte[] bytes = new byte[Math.Min(draft.PlainOf(end - 1) - draft.PlainOf(start) + period, MostGathered)];
        int length = 0;
        for (int at = start; at < end && length < bytes.Length; at += RunAt(at).Length)
        {
            int filled = Math.Min(length + Shortfall(origin + length - draft.PlainOf(at), period), bytes.Length);
            for (; length < filled; length++)
            {
                bytes[length] = length < period ? (byte)0 : bytes[length - period];
            }

            ReadOnlySpan<byte> run = RunAt(at);
            run = run[..Math.Min(run.Length, bytes.Length - length)];
            run.CopyTo(bytes.AsSpan(length));
            length += run.Length;
        }

        return bytes.AsSpan(0, length);
    }

    /// <summary>What must be added to a number to make it a multiple of the period.</summary>
    private static int Shortfall(long number, int period) => (int)((period - (number % period)) % period);

    private ReadOnlySpan<byte> RunAt(int novel)
    {
        ReadOnlySpan<byte> run = draft.RunFrom(novel);
        return run[..Math.Min(run.Length, end - novel)];
    }
}
