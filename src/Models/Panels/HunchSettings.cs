using Smz.Models.Clues;

namespace Smz.Models.Panels;

/// <summary>The shape of a <see cref="Hunch"/>, and how it learns.</summary>
internal sealed record HunchSettings
{
    /// <summary>Clues that are folded to a byte. Each value has a vector, and a prior has the first values of these.</summary>
    public Clue[] Narrow { get; init; } = [];

    /// <summary>Clues of many values, such as words. Their vectors are hashed, and always start at zero.</summary>
    public Clue[] Wide { get; init; } = [];

    public Prior Prior { get; init; } = Prior.None;

    /// <summary>The number of hidden units, a multiple of 32.</summary>
    public int Units { get; init; } = 64;

    /// <summary>The base-2 logarithm of the number of vectors that the wide clues share, if memory allows.</summary>
    public int WideBits { get; init; } = 14;

    /// <summary>The learning rates of the output weights and of the clues' vectors.</summary>
    public float OutputRate { get; init; } = 0.007f;
    public float NarrowRate { get; init; } = 0.02f;
    public float WideRate { get; init; } = 0.04f;

    /// <summary>It retires after this many bytes. What it knew beforehand is worth most while the counts know little.</summary>
    public long Lifetime { get; init; } = long.MaxValue;

    /// <summary>The part of the rates that fades has fallen by half after this many bytes.</summary>
    public float HalfLife { get; init; } = 4_000_000;
}
