namespace Smz.Inference;

/// <summary>The options of an <see cref="Hpylm"/>, and those that a <see cref="Vpylm"/> shares with it.</summary>
public record MarkovOptions : ModelOptions
{
    /// <summary>The highest <see cref="Order"/>.</summary>
    public static int MaxOrder => 128;

    /// <summary>
    /// The n of an n-gram: contexts are at most n - 1 symbols long. If null, an <see cref="Hpylm"/> takes 3,
    /// and a <see cref="Vpylm"/> is limited by its threshold and <see cref="MaxOrder"/> alone.
    /// </summary>
    public int? Order { get; init => field = value is { } given ? InRange(given, 1, MaxOrder, nameof(Order)) : null; }

    /// <summary>Gives every dish one table, which makes the HPYLM interpolated Kneser-Ney smoothing.</summary>
    public bool OneTablePerDish { get; init; }
}

/// <summary>The options of a <see cref="Vpylm"/>, or of each one in a <see cref="TopicModel"/>.</summary>
public sealed record VpylmOptions : MarkovOptions
{
    /// <summary>ε, from 0 to 1: the descent ends where the prior chance of going deeper falls below this.</summary>
    public double Threshold { get; init => field = InRange(value, 0, 1, nameof(Threshold)); } = 1e-8;

    /// <summary>α in each node's Beta prior, from 0.001 to 1000: the weight of stopping there.</summary>
    public double StopWeight { get; init => field = InRange(value, StopPrior.Least, StopPrior.Most, nameof(StopWeight)); } = 1;

    /// <summary>β in each node's Beta prior, from 0.001 to 1000: the weight of passing on.</summary>
    public double PassWeight { get; init => field = InRange(value, StopPrior.Least, StopPrior.Most, nameof(PassWeight)); } = 1;

    /// <summary>Fits α and β to the nodes' counts after each sweep.</summary>
    public bool EmpiricalBayes { get; init; }
}
