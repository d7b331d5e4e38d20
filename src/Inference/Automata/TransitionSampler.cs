using System.Runtime.InteropServices;

namespace Smz.Inference;

/// <summary>
/// Metropolis-Hastings over δ: propose a next state from the prior, draw the edges that the data then needs,
/// accept by the ratio of likelihoods, and forget the edges that are left unused.
/// </summary>
/// <remarks>
/// The present next state stays seated while its rival and the new edges are drawn. The move and its reverse then draw
/// the same exchangeable set, so the prior cancels exactly. Unseating it first would leave a small bias.
/// </remarks>
/// <param name="machine">The automaton, with the training data counted.</param>
/// <param name="training">The data.</param>
/// <param name="path">The edge that each position takes.</param>
/// <param name="random">The generator.</param>
internal sealed class TransitionSampler(Machine machine, Corpus training, int[] path, SeededRandom random)
{
    /// <summary>The running likelihood ratio moves into its logarithm before it can leave the range of a double.</summary>
    private const double RatioLimit = 1e200;

    private readonly List<(int Position, int OldEdge)> _moves = [];
    private readonly bool[] _restarts = StartsOf(training);

    /// <summary>Goes through δ in an order that does not depend on δ, as a systematic scan must.</summary>
    public void Sweep()
    {
        for (int state = 0; state < machine.StateLimit; state++)
        {
            for (int symbol = 0; symbol < training.AlphabetSize && machine.Visits(state) > 0; symbol++)
            {
                if (machine.FindEdge(state, symbol) is int edge and not None)
                {
                    Resample(edge);
                }
            }
        }
    }

    /// <summary>Whether each position starts a sequence or a sentence, and so is in state 0 whatever came before.</summary>
    private static bool[] StartsOf(Corpus training)
    {
        bool[] starts = new bool[training.Length + 1];
        for (int sequence = 0; sequence <= training.SequenceCount; sequence++)
        {
            starts[training.StartOf(sequence)] = true;
        }

        for (int position = 0; position < training.Length; position++)
        {
            starts[position + 1] |= training.Symbols[position] == training.SentenceEnd;
        }

        return starts;
    }

    private void Resample(int edge)
    {
        (int symbol, int present) = (machine.Edges[edge].Symbol, machine.Edges[edge].Next);
        int proposed = machine.Prior.Draw(symbol);
        machine.Edges[edge].Next = proposed;
        _moves.Clear();
        bool accepted = proposed == present || Math.Log(random.NextDouble()) < Reroute(edge);
        machine.Prior.Forget(symbol, accepted ? present : proposed);
        if (!accepted)
        {
            machine.Edges[edge].Next = present;
            Undo();
        }

        foreach ((_, int abandoned) in _moves)
        {
            machine.ForgetIfUnused(abandoned);
        }
    }

    /// <summary>
    /// Follows the data on from each use of a changed edge until it rejoins its old path, which is mostly within a few
    /// symbols. The rest of the data is not touched. Returns the log of the ratio of the new likelihood to the old.
    /// </summary>
    private double Reroute(int changed)
    {
        ReadOnlySpan<int> symbols = training.Symbols;
        (double ratio, double logRatio) = (1, 0);
        for (int position = 0, skipped; (skipped = path.AsSpan(position).IndexOf(changed)) >= 0;)
        {
            position += skipped + 1;
            for (int state = machine.Edges[changed].Next;
                !_restarts[position] && state != machine.Edges[path[position]].State;
                state = machine.Edges[path[position++]].Next)
            {
                ratio *= Move(position, machine.FindOrDrawEdge(state, symbols[position]));
                if (ratio is > RatioLimit or < 1 / RatioLimit)
                {
                    (ratio, logRatio) = (1, logRatio + Math.Log(ratio));
                }
            }
        }

        return logRatio + Math.Log(ratio);
    }

    /// <summary>
    /// Moves one emission to another edge. Emissions are exchangeable, so the likelihood changes by its predictive ratio.
    /// </summary>
    private double Move(int position, int edge)
    {
        int old = path[position];
        _moves.Add((position, old));
        path[position] = edge;
        machine.Count(old, -1);
        double ratio = machine.Probability(edge) / machine.Probability(old);
        machine.Count(edge, 1);
        return ratio;
    }

    /// <summary>Puts the data back on its old path, and leaves in the list of moves the edges that it was taken off.</summary>
    private void Undo()
    {
        foreach (ref (int Position, int OldEdge) move in CollectionsMarshal.AsSpan(_moves))
        {
            machine.Count(path[move.Position], -1);
            machine.Count(move.OldEdge, 1);
            (path[move.Position], move.OldEdge) = (move.OldEdge, path[move.Position]);
        }
    }
}
