namespace Smz.Inference;

/// <summary>The counts and the Pitman-Yor parameters of one sample.</summary>
public sealed class SamplerState
{
    internal SamplerState(int dishes, int tables, IReadOnlyList<PitmanYor> levels)
    {
        (Dishes, Tables, Levels) = (dishes, tables, levels);
        Discounts = [.. levels.Select(level => level.Discount)];
        Concentrations = [.. levels.Select(level => level.Concentration)];
    }

    /// <summary>The number of pairs of a restaurant and a symbol that it serves.</summary>
    public int Dishes { get; }

    /// <summary>The number of tables in all the restaurants.</summary>
    public int Tables { get; }

    /// <summary>
    /// The discount at each depth from the root, as given or as sampled, down to the deepest restaurant. The memoizer's end
    /// where the last one repeats. A <see cref="TopicModel"/> as a whole gives those of its generic topic.
    /// </summary>
    public IReadOnlyList<double> Discounts { get; }

    /// <summary>The concentration at each of the depths in <see cref="Discounts"/>.</summary>
    public IReadOnlyList<double> Concentrations { get; }

    internal IReadOnlyList<PitmanYor> Levels { get; }
}
