namespace Smz.Inference;

/// <summary>
/// The variable-order Pitman-Yor language model, in which each symbol has its own hidden Markov order:
/// Mochihashi and Sumita, "The Infinite Markov Model" (2007). A Markov order of 0 uses no context.
/// </summary>
public sealed class Vpylm : MarkovModel
{
    /// <summary>Seats the training data once, in random order.</summary>
    /// <param name="training">The data.</param>
    /// <param name="options">The options, or null for the defaults.</param>
    public Vpylm(Corpus training, VpylmOptions? options = null)
        : base(training, options ?? new(), variable: true)
    {
    }

    internal Vpylm(ModelReader reader, Corpus training, ulong seed)
        : base(reader, training, seed, variable: true)
    {
    }

    /// <summary>The Beta prior's α and β, as given or as empirical Bayes has fitted them.</summary>
    public (double StopWeight, double PassWeight) Prior => (Tree.Prior.Alpha, Tree.Prior.Beta);

    /// <summary>The Markov order of each training symbol in this sample (Figure 7).</summary>
    public ReadOnlySpan<byte> MarkovOrders => Depths;

    private protected override SavedKind Kind => SavedKind.Vpylm;

    /// <summary>
    /// The chance of each Markov order for one training symbol, given all the others (equation 7 and Figure 6).
    /// </summary>
    /// <remarks>The symbol's customer has to leave for this, and is seated again by a step of the Gibbs sampler.</remarks>
    public double[] OrderPosterior(int position)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(position);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(position, Training.Length);
        ReadOnlySpan<int> history = Training.History(position);
        int symbol = Training.Symbols[position];
        Tree.Remove(history, symbol, Depths[position]);
        double[] weights = [.. Tree.Weigh(history, symbol, new double[Tree.Order])];
        Depths[position] = (byte)Tree.Add(history, symbol);
        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }

    /// <summary>As <see cref="SequenceModel.Generate"/>, with the Markov order that each symbol came from (Figure 5).</summary>
    public (int Symbol, int MarkovOrder)[] GenerateWithOrders(int length, ReadOnlySpan<int> prompt = default)
    {
        int[] sequence = StartWith(prompt, length);
        (int Symbol, int MarkovOrder)[] drawn = new (int, int)[length];
        for (int i = 0, start = sequence.Length - length; i < length; i++)
        {
            drawn[i] = Tree.Draw(Training.LastSentence(sequence.AsSpan(0, start + i)));
            sequence[start + i] = drawn[i].Symbol;
        }

        return drawn;
    }

    /// <summary>The likeliest stochastic phrases, likeliest first (Figure 8).</summary>
    /// <param name="count">The most phrases to return.</param>
    /// <param name="minimumCount">The least <see cref="Phrase.Count"/> of a phrase.</param>
    public IReadOnlyList<Phrase> Phrases(int count, int minimumCount = 2) => Tree.Phrases(count, minimumCount);
}
