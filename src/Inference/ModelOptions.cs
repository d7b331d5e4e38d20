namespace Smz.Inference;

/// <summary>What every model here has: a hierarchy of Pitman-Yor processes, and a seed.</summary>
public abstract record ModelOptions
{
    private protected ModelOptions()
    {
    }

    /// <summary>
    /// The discounts from the root down, each above 0 and below 1. The last one repeats.
    /// If null, the memoizer takes its paper's (.62, .69, .74, .80, .95) and the other models sample them.
    /// </summary>
    public IReadOnlyList<double>? Discounts
    {
        get;
        init => field = value is null ? null
            : value.Count > 0 && value.All(PitmanYor.IsDiscount) ? [.. value]
            : throw new ArgumentOutOfRangeException(nameof(Discounts), "Give one or more discounts, each above 0 and below 1.");
    }

    /// <summary>
    /// From 0 to 1e9: the memoizer's concentration at the root, or the other models' at every depth.
    /// If null, the memoizer takes 0 and the other models sample one for each depth.
    /// </summary>
    public double? Concentration
    {
        get;
        init => field = value is { } given ? InRange(given, 0, PitmanYor.MaxConcentration, nameof(Concentration)) : null;
    }

    /// <summary>The same seed gives the same samples.</summary>
    public ulong Seed { get; init; } = 1;

    internal static T InRange<T>(T value, T least, T most, string name)
        where T : IComparable<T> =>
        value.CompareTo(least) >= 0 && value.CompareTo(most) <= 0
            ? value
            : throw new ArgumentOutOfRangeException(name, value, $"{name} must be from {least} to {most}.");
}
