namespace Smz.Inference;

/// <summary>
/// The Gibbs samplers of Gasthaus and Teh (2010), section 5.1. All three have the same stationary distribution.
/// </summary>
public enum MemoizerSampler
{
    /// <summary>Draws table sizes that fit the counts, reseats the customers, and forgets the sizes again.</summary>
    Reinstantiating = 0,

    /// <summary>Reseats the customers of an imagined seating, by ratios of Stirling numbers.</summary>
    Original = 1,

    /// <summary>Draws each dish's number of tables from its conditional distribution.</summary>
    Direct = 2,
}

/// <summary>The options of a <see cref="SequenceMemoizer"/>.</summary>
public sealed record MemoizerOptions : ModelOptions
{
    /// <summary>Gives every dish one table, as Kneser-Ney smoothing does. Nothing is then left to sample.</summary>
    public bool OneTablePerDish { get; init; }

    /// <summary>The sampler that <see cref="SequenceModel.Sweep"/> uses.</summary>
    public MemoizerSampler Sampler
    {
        get;
        init => field = Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(nameof(Sampler));
    }
}
