namespace Smz.Codec;

/// <summary>A chunk's plan, and where each of its steps starts among the chunk's plain bytes and among its novel ones.</summary>
internal sealed record StepTable(Step[] Steps, int[] PlainStarts, int[] NovelStarts)
{
    /// <summary>The step that holds this byte of the chunk.</summary>
    public int Find(int plain) => Array.BinarySearch(PlainStarts, plain) is var index && index >= 0 ? index : ~index - 1;
}

/// <summary>A block's chunks, and their plans, which are read when they are first needed.</summary>
internal sealed class IndexedBlock(BlockStart start, ChunkIndex index, MemoryMeter meter, bool skipChecks)
{
    private const int BytesPerStep = 24;

    private readonly List<StepTable> _tables = [];
    private PlanReader? _plans;

    public BlockStart Start => start;

    public List<PlacedChunk> Chunks { get; } = [];

    public StepTable StepsOf(int number)
    {
        if (_plans is null)
        {
            _tables.Clear();
        }

        // A reader that has failed has learned from half a plan, so it is not kept.
        PlanReader plans = _plans ?? new(start, skipChecks);
        for (_plans = null; _tables.Count <= number;)
        {
            PlacedChunk chunk = Chunks[_tables.Count];
            Step[] steps = plans.Read(chunk, index.ReadPayload(chunk, chunk.Header.PlanLength)).Steps;
            meter.Take((long)steps.Length * BytesPerStep);
            _tables.Add(Tabulate(steps));
        }

        _plans = plans;
        return _tables[number];
    }

    private static StepTable Tabulate(Step[] steps)
    {
        StepTable table = new(steps, new int[steps.Length], new int[steps.Length]);
        for (int i = 1; i < steps.Length; i++)
        {
            table.PlainStarts[i] = table.PlainStarts[i - 1] + steps[i - 1].Length;
            table.NovelStarts[i] = table.NovelStarts[i - 1] + (steps[i - 1].Source == Step.Copy ? 0 : steps[i - 1].Length);
        }

        return table;
    }
}
