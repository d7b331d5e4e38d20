using Smz.Models.Numerics;

namespace Smz.Models.Tree;

/// <summary>The part of a recipe that shapes the memoizer and says how it learns.</summary>
internal sealed record MemoizerSettings
{
    /// <summary>The most restaurants to visit for one byte, up to <see cref="ContextPath.Longest"/>.</summary>
    public int LongestPath { get; init; } = 8;

    /// <summary>How many of them, when there are more, are taken from the root's end. The rest are the deepest.</summary>
    public int ShallowKept { get; init; } = 2;

    /// <summary>
    /// A guess that is more probable than this is put to the coder first, and if it is right nothing else is worked out.
    /// </summary>
    public float Confidence { get; init; } = 0.35f;

    /// <summary>A restaurant's counts are halved when one dish has this many customers. At most 255.</summary>
    public int MostCustomers { get; init; } = 160;

    /// <summary>The Beta prior on stopping at a depth, if the model is a VPYLM.</summary>
    public OrderPrior? Orders { get; init; }

    /// <summary>
    /// The discount at each depth, if the hyperparameters are the paper's and not learned. The last one repeats.
    /// </summary>
    public float[]? FixedDiscounts { get; init; }

    /// <summary>The learning rate starts at the sum of this and <see cref="LateRate"/>.</summary>
    public float EarlyRate { get; init; } = 0.4f;

    /// <summary>The number of bytes after which <see cref="EarlyRate"/> counts for half.</summary>
    public float EarlyBytes { get; init; } = 60000;

    public float LateRate { get; init; } = 0.04f;

    /// <summary>The relative learning rates of the discount, the concentration and the bonus.</summary>
    public Four Rates { get; init; } = new(0.67f, 1, 2);

    /// <summary>The hyperparameters learn from each of the first this many bytes.</summary>
    public int EagerBytes { get; init; } = 300_000;

    /// <summary>After those, they learn from one byte in this many, on average.</summary>
    public int LateInterval { get; init; } = 4;

    public HyperparameterPrior Prior { get; init; } = new();
}

/// <summary>The imaginary customers that stop at a restaurant and that pass through it, before any real one.</summary>
internal sealed record OrderPrior(float Stops, float Passes);

/// <summary>
/// Where learning starts: a linear model of the base-2 logarithms of the discount, the concentration and the bonus,
/// each divided by one minus the discount. The classes are those of <see cref="Hyperparameters"/>.
/// </summary>
internal sealed record HyperparameterPrior
{
    public Four Intercept { get; init; } = new(0.1f, 1.4f, -1);

    public Four PerDepthClass { get; init; } = new(0.25f, 0.05f, 0);

    public Four PerEdgeClass { get; init; } = new(-1, -0.5f, 0);

    public Four IfDeepest { get; init; } = new(0, 0, -1);

    public Four PerDishClass { get; init; } = new(0, 0.7f, 0.3f);

    public Four IfOneDish { get; init; } = new(-0.3f, -1.6f, -0.6f);

    public Four PerCustomerClass { get; init; } = new(-0.3f, 0, 0.3f);

    public Four IfParentHasSameLatest { get; init; } = new(-0.7f, 0, -0.5f);

    public Four IfParentHasSameDishes { get; init; } = new(0, 0.8f, 0);

    public Four IfDeepestHasSameLatest { get; init; } = new(0.4f, 0, 0);
}
