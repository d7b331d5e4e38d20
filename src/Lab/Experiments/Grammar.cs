using MathNet.Numerics.Distributions;
using static System.Globalization.CultureInfo;

namespace Smz.Lab;

/// <summary>A known automaton, to draw data from and to compare a learned one with.</summary>
internal sealed class Grammar((double Probability, int Next)[][] states)
{
    /// <summary>A state with less than this share of the data is a way in from the start, not part of the machine.</summary>
    private const double TransientShare = 0.002;

    public int StateCount => states.Length;

    /// <summary>
    /// Reads the alphabet, then for each state its number and per symbol a probability, a zero and the next state.
    /// </summary>
    public static Grammar Read(string path, Host host)
    {
        string[] words = [.. new TextFiles(host).Read([path], new Tokenizer(Unit.Word))[0].Tokens];
        static (double, int) Edge(string[] row) =>
            (double.Parse(row[0], InvariantCulture), row[2] == "NONE" ? -1 : int.Parse(row[2], InvariantCulture));
        try
        {
            return new(
                [.. words[1..].Chunk(1 + (3 * words[0].Length)).Select(state => state[1..].Chunk(3).Select(Edge).ToArray())]);
        }
        catch (Exception error) when (error is FormatException or IndexOutOfRangeException)
        {
            throw new LabException($"{path}: not an automaton");
        }
    }

    /// <summary>The edges out of the states that a learned automaton keeps coming back to.</summary>
    private static ILookup<int, Transition> Core(IReadOnlyList<Transition> learned)
    {
        double least = TransientShare * learned.Sum(edge => edge.Count);
        return learned.GroupBy(edge => edge.From).Where(state => state.Sum(edge => edge.Count) >= least)
            .SelectMany(state => state).ToLookup(edge => edge.From);
    }

    public Corpus Generate(int length, Random random)
    {
        int[] symbols = new int[length];
        for (int i = 0, state = 0; i < length; i++)
        {
            symbols[i] = Categorical.Sample(random, Array.ConvertAll(states[state], edge => edge.Probability));
            state = states[state][symbols[i]].Next;
        }

        return new Corpus(states[0].Length, symbols);
    }

    /// <summary>Whether the core of a learned automaton is this one, edge for edge, under some numbering of its states.</summary>
    public bool Matches(IReadOnlyList<Transition> learned)
    {
        ILookup<int, Transition> core = Core(learned);
        return core.Count == states.Length && core.Any(start => Pairs(start.Key, 0, []));

        bool Pairs(int ours, int truth, Dictionary<int, int> paired) => !paired.TryAdd(ours, truth)
            ? paired[ours] == truth
            : core[ours].Count() == states[truth].Count(edge => edge.Probability > 0)
                && core[ours].All(edge => states[truth][edge.Symbol] is ( > 0, int next) && Pairs(edge.To, next, paired));
    }
}
