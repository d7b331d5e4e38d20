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
}
