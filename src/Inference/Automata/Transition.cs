namespace Smz.Inference;

/// <summary>One edge of a learned automaton.</summary>
public sealed class Transition
{
    internal Transition(int from, int symbol, int to, int count, double probability) =>
        (From, Symbol, To, Count, Probability) = (from, symbol, to, count, probability);

    /// <summary>The state that emits the symbol. States are numbered as the training data reaches them, from 0.</summary>
    public int From { get; }

    /// <summary>The symbol.</summary>
    public int Symbol { get; }

    /// <summary>The state that follows.</summary>
    public int To { get; }

    /// <summary>How often the training data takes this edge.</summary>
    public int Count { get; }

    /// <summary>The predictive probability of the symbol in the state.</summary>
    public double Probability { get; }
}
