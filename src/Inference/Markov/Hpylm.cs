namespace Smz.Inference;

/// <summary>The hierarchical Pitman-Yor language model: an n-gram model whose customers all sit at depth n - 1.</summary>
public sealed class Hpylm : MarkovModel
{
    /// <summary>Seats the training data once, in random order.</summary>
    /// <param name="training">The data.</param>
    /// <param name="options">The options, or null for the defaults.</param>
    public Hpylm(Corpus training, MarkovOptions? options = null)
        : base(training, options ?? new(), variable: false)
    {
    }

    internal Hpylm(ModelReader reader, Corpus training, ulong seed)
        : base(reader, training, seed, variable: false)
    {
    }

    private protected override SavedKind Kind => SavedKind.Hpylm;
}
