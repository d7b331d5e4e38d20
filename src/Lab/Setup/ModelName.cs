namespace Smz.Lab;

/// <summary>The choices of --model.</summary>
internal enum ModelName
{
    Sm,
    Hpylm,
    Vpylm,
    Pdia,
    Topics,
}

/// <summary>The choices of --tables.</summary>
internal enum Tables
{
    One,
    Sampled,
}

internal static class ModelNames
{
    public static ModelName Name(this SequenceModel model) => model switch
    {
        SequenceMemoizer => ModelName.Sm,
        Hpylm => ModelName.Hpylm,
        Vpylm => ModelName.Vpylm,
        Pdia => ModelName.Pdia,
        _ => ModelName.Topics,
    };

    /// <summary>The particle filter leaves the memoizer little to gain from sweeps, while the PDIA's chain mixes slowly.</summary>
    public static Schedule UsualSchedule(this ModelName model) => model switch
    {
        ModelName.Sm => new(),
        ModelName.Pdia => new() { BurnIn = 2000, Samples = 500, Thinning = 5 },
        _ => new() { BurnIn = 30, Samples = 10 },
    };
}
