namespace Smz.Codec;

/// <summary>
/// The fast pass ahead of the model: cuts a block into chunks, so that the model is spared long repeats and noise.
/// </summary>
internal sealed class ChunkPlanner
{
    private readonly RepeatFinder _repeats = new();
    private readonly NoiseFinder _noise = new();

    /// <summary>Forgets the last block, but keeps the tables' memory.</summary>
    public void Reset() => _repeats.Reset();

    /// <summary>Adds to <paramref name="chunks"/> a plan for <paramref name="block"/> from <paramref name="start"/> on.</summary>
    public void Plan(ReadOnlySpan<byte> block, int start, Queue<Stretch> chunks, CancellationToken cancellation)
    {
        List<Stretch> stretches = [];
        foreach (Stretch copy in _repeats.Find(block, start, cancellation))
        {
            NoiseFinder.AddGranules(stretches, start, copy.Start);
            stretches.Add(copy);
            start = copy.End;
        }

        NoiseFinder.AddGranules(stretches, start, block.Length);
        _noise.MarkStored(block, stretches, cancellation);
        for (int i = 0; i < stretches.Count;)
        {
            Stretch joined = stretches[i++];
            while (i < stretches.Count && stretches[i].Kind == joined.Kind && joined.Kind != ChunkKind.Copy)
            {
                joined = joined with { Length = joined.Length + stretches[i++].Length };
            }

            Cut(joined, chunks);
        }
    }

    private static void Cut(Stretch stretch, Queue<Stretch> chunks)
    {
        int most = stretch.Kind == ChunkKind.Copy ? ChunkHeader.MaxCopy : ChunkHeader.MaxContent;
        for (int start = stretch.Start; start < stretch.End; start += most)
        {
            chunks.Enqueue(stretch with { Start = start, Length = Math.Min(most, stretch.End - start) });
        }
    }
}
