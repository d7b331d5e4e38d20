using Smz.Models.Clues;
using Smz.Models.Mixing;
using Smz.Models.Numerics;

namespace Smz.Models.Released;

/// <summary>The part of a recipe that says what is mixed with the memoizer, and how the mixer learns.</summary>
internal sealed record MixerSettings
{
    public SideContext[] Contexts { get; init; } = [];

    /// <summary>Each of these picks a set of weights. An input's weight is the sum over the sets and its own two rows.</summary>
    public Clue[] Selectors { get; init; } = [];

    /// <summary>Whether to follow the echo for the sake of its vote, even if no context or selector uses it.</summary>
    public bool Echoes { get; init; } = true;

    /// <summary>The mixer's share of the model's memory.</summary>
    public int MemoryPercent { get; init; } = 30;

    /// <summary>A nibble that the memoizer gives more than this is coded without mixing.</summary>
    public float Certainty { get; init; } = 0.999f;

    /// <summary>A nibble that was given all but this much probability trains no weights.</summary>
    public float Tolerance { get; init; } = 0.001f;

    /// <summary>What a customer adds to a count in a tally. Counts stop at 255.</summary>
    public int Increment { get; init; } = 40;

    /// <summary>What is kept of the other counts at each customer, in 256ths.</summary>
    public int Retention { get; init; } = 248;

    /// <summary>What is added, in 256ths, before a decayed count is rounded down. Small counts thus never decay.</summary>
    public int Rounding { get; init; } = 80;

    /// <summary>The weight of the memoizer's distribution as a tally's base, on the scale of its counts.</summary>
    public float Concentration { get; init; } = 12;

    /// <summary>What is added to each count for a tally's own frequencies.</summary>
    public float Smoothing { get; init; } = 48;

    /// <summary>The first weights of the inputs of <see cref="Backbone"/>.</summary>
    public Four BackboneStart { get; init; } = new(0.65f, 0.3f, 0.4f, 0.4f);

    /// <summary>
    /// Their learning rates. More contexts make more noise, so these and the next two are divided by the root of their
    /// number.
    /// </summary>
    public Four BackboneRates { get; init; } = new(0.05f, 0.06f, 0.3f, 0.3f);

    /// <summary>
    /// The first weights of the inputs of <see cref="SideInputs"/>, before they are shared out among the contexts.
    /// </summary>
    public Four SideStart { get; init; } = new(0.95f, 0.3f, 0.6f, 0);

    /// <summary>Their learning rates.</summary>
    public Four SideRates { get; init; } = new(0.03f, 0.06f, 0.12f, 0.06f);

    /// <summary>The rate of the selected sets, relative to that of an input's own rows.</summary>
    public float SetRate { get; init; } = 1.4f;

    /// <summary>The learning rate of <see cref="Tally.Trust"/>.</summary>
    public float TrustRate { get; init; } = 0.005f;

    /// <summary>The learning rate of the biases: a term for each nibble, given the memoizer's guess.</summary>
    public float BiasRate { get; init; } = 0.03f;

    /// <summary>Whether any input or selector draws on this clue.</summary>
    public bool Uses(Clue clue)
    {
        bool uses = Echoes && clue == Clue.Echo;
        foreach (Clue selector in Selectors)
        {
            uses |= selector == clue;
        }

        foreach (SideContext context in Contexts)
        {
            uses |= context.First == clue || context.Second == clue || context.Third == clue;
        }

        return uses;
    }
}
