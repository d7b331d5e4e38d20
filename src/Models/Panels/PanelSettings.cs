using Smz.Models.Clues;
using Smz.Models.Mixing;
using Smz.Models.Numerics;

namespace Smz.Models.Panels;

/// <summary>The part of a recipe that says which side contexts advise the memoizer, and how their advice is weighed.</summary>
internal sealed record PanelSettings
{
    public SideContext[] Contexts { get; init; } = [];

    /// <summary>Each of these picks a set of weights. An input's weight is the sum over the sets and its own two rows.</summary>
    public Clue[] Selectors { get; init; } = [];

    /// <summary>A network that advises beside the contexts.</summary>
    public HunchSettings? Hunch { get; init; }

    /// <summary>Where the learning of the weights starts.</summary>
    public Prior Prior { get; init; } = Prior.None;

    /// <summary>The panel's share of the model's memory.</summary>
    public int MemoryPercent { get; init; } = 30;

    /// <summary>
    /// The most bytes for tallies. Past this, rare contexts push each other out, and the rest stay nearer the cache.
    /// </summary>
    public long TallyMemory { get; init; } = long.MaxValue;

    /// <summary>A nibble that the memoizer is within this of being sure of is coded without advice.</summary>
    public float Doubt { get; init; } = 0.01f;

    /// <summary>A nibble that was given all but this much probability trains no weights.</summary>
    public float Tolerance { get; init; } = 0.001f;

    /// <summary>What a customer adds to a count in a tally. Counts stop at 255.</summary>
    public int Increment { get; init; } = 32;

    /// <summary>What the other counts lose at each customer, in 256ths.</summary>
    public int Decay { get; init; } = 5;

    /// <summary>What is added, in 256ths, before a decayed count is rounded down. Small counts thus never decay.</summary>
    public int Rounding { get; init; } = 80;

    /// <summary>The weight of the distribution so far as a tally's base, on the scale of its counts.</summary>
    public float Concentration { get; init; } = 10;

    /// <summary>What is added to each count for a tally's own frequencies.</summary>
    public float Smoothing { get; init; } = 40;

    /// <summary>
    /// The first weights of the memoizer's inputs, of the hunch's, and of the side contexts' before they are shared out.
    /// </summary>
    public Four MemoizerStart { get; init; } = new(0.6f, 0.4f, 0.3f, 0);
    public Four HunchStart { get; init; } = new(0.05f, 0.2f, 0, 0);
    public Four AdviceStart { get; init; } = new(0.95f, 0.3f, 0.6f, 0);

    /// <summary>
    /// The learning rates of the memoizer's inputs and of an adviser's, before the root of their number divides them.
    /// </summary>
    public Four MemoizerRates { get; init; } = new(0.05f, 0.3f, 0.06f, 0.3f);
    public Four AdviceRates { get; init; } = new(0.03f, 0.06f, 0.12f, 0.06f);

    /// <summary>The rates of an input's own rows and of the selected sets, relative to those.</summary>
    public float OwnRate { get; init; } = 0.8f;
    public float SetRate { get; init; } = 1.4f;

    /// <summary>The learning rate of <see cref="Tally.Trust"/>.</summary>
    public float TrustRate { get; init; } = 0.005f;

    /// <summary>The learning rate of the biases: a term for each nibble, given the memoizer's guess.</summary>
    public float BiasRate { get; init; } = 0.02f;

    /// <summary>Whether any context, selector or hunch draws on this clue.</summary>
    public bool Uses(Clue clue)
    {
        bool uses = false;
        foreach (Clue selector in (ReadOnlySpan<Clue>)[.. Selectors, .. Hunch?.Narrow ?? [], .. Hunch?.Wide ?? []])
        {
            uses |= selector == clue;
        }

        foreach (SideContext context in Contexts)
        {
            uses |= context.First == clue || context.Second == clue || context.Third == clue || context.FirstForLowNibble == clue;
        }

        return uses;
    }
}
