namespace Smz.Lab;

/// <summary>The automata poster's baseline: a hidden Markov model, trained by EM from a random start.</summary>
internal sealed class HiddenMarkovModel
{
    /// <summary>Added to every expected count, so that no test text is impossible.</summary>
    private const double Smoothing = 0.01;

    private readonly int _states;

    public HiddenMarkovModel(int states, int alphabetSize, Random random)
    {
        _states = states;
        Moves = Normalized(Table(states + 1, states, random.NextDouble));
        Emissions = Normalized(Table(states, alphabetSize, random.NextDouble));
    }

    /// <summary>The chances of the next state from each state, and in a last row, at the start of a sequence.</summary>
    public double[][] Moves { get; private set; }

    /// <summary>The chances of the symbols in each state.</summary>
    public double[][] Emissions { get; private set; }

    public double Perplexity(Corpus data) => Math.Exp(
        -Enumerable.Range(0, data.SequenceCount).Sum(sequence => Forward(data[sequence]).Chances.Sum(Math.Log))
            / data.Symbols.Length);

    /// <summary>One step of Baum and Welch's algorithm.</summary>
    public void Improve(Corpus data)
    {
        double[][] moves = Table(_states + 1, _states, () => Smoothing);
        double[][] emissions = Table(_states, Emissions[0].Length, () => Smoothing);
        for (int sequence = 0; sequence < data.SequenceCount; sequence++)
        {
            AddExpectedCounts(data[sequence], moves, emissions);
        }

        (Moves, Emissions) = (Normalized(moves), Normalized(emissions));
    }

    private static double[][] Table(int rows, int columns, Func<double> cell) =>
        [.. Enumerable.Range(0, rows).Select(_ => Enumerable.Range(0, columns).Select(_ => cell()).ToArray())];

    private static double[][] Normalized(double[][] rows)
    {
        Array.ForEach(rows, row => Normalize(row));
        return rows;
    }

    /// <returns>The sum that the weights had.</returns>
    private static double Normalize(double[] weights)
    {
        double sum = weights.Sum();
        foreach (ref double weight in weights.AsSpan())
        {
            weight /= sum;
        }

        return sum;
    }

    /// <returns>The chances of the rows of <see cref="Moves"/> after each prefix, and of each next symbol.</returns>
    private (double[][] Beliefs, double[] Chances) Forward(ReadOnlySpan<int> symbols)
    {
        (double[][] beliefs, double[] chances) = (new double[symbols.Length + 1][], new double[symbols.Length]);
        beliefs[0] = [.. new double[_states], 1];
        for (int i = 0; i < symbols.Length; i++)
        {
            double[] next = beliefs[i + 1] = new double[_states];
            for (int from = 0; from < beliefs[i].Length; from++)
            {
                (double belief, double[] moves) = (beliefs[i][from], Moves[from]);
                for (int to = 0; to < next.Length; to++)
                {
                    next[to] += belief * moves[to];
                }
            }

            for (int to = 0; to < next.Length; to++)
            {
                next[to] *= Emissions[to][symbols[i]];
            }

            chances[i] = Normalize(next);
        }

        return (beliefs, chances);
    }

    private void AddExpectedCounts(ReadOnlySpan<int> symbols, double[][] moves, double[][] emissions)
    {
        (double[][] beliefs, double[] chances) = Forward(symbols);

        // How much likelier each state makes the rest of the sequence.
        double[] later = [.. Enumerable.Repeat(1.0, _states + 1)];
        double[] arriving = new double[_states];
        for (int i = symbols.Length - 1; i >= 0; i--)
        {
            for (int to = 0; to < _states; to++)
            {
                emissions[to][symbols[i]] += beliefs[i + 1][to] * later[to];
                arriving[to] = Emissions[to][symbols[i]] * later[to] / chances[i];
            }

            for (int from = 0; from < beliefs[i].Length; from++)
            {
                (double belief, double[] chance, double[] counts, double sum) = (beliefs[i][from], Moves[from], moves[from], 0);
                for (int to = 0; to < arriving.Length; to++)
                {
                    sum += chance[to] * arriving[to];
                    counts[to] += belief * chance[to] * arriving[to];
                }

                later[from] = sum;
            }
        }
    }
}
