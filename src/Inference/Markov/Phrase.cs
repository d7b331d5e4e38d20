namespace Smz.Inference;

/// <summary>A context and a symbol that it generates (Mochihashi and Sumita 2007, section 3.4).</summary>
public sealed class Phrase
{
    internal Phrase(int[] symbols, double probability, int count) =>
        (Symbols, Probability, Count) = (symbols, probability, count);

    /// <summary>The context and then the symbol.</summary>
    public IReadOnlyList<int> Symbols { get; }

    /// <summary>p(s, n | h): the chance of stopping at this context and generating this symbol there.</summary>
    public double Probability { get; }

    /// <summary>The customers for the symbol in the context's restaurant.</summary>
    public int Count { get; }
}
