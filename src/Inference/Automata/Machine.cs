using static MathNet.Numerics.SpecialFunctions;

namespace Smz.Inference;

/// <summary>The part of an infinite automaton that data has reached: δ, and how often each state emitted each symbol.</summary>
internal sealed class Machine
{
    public const int Start = 0;

    private readonly int _alphabetSize;
    private readonly PairMap _edgeOf;
    private int[] _visits;

    public Machine(int alphabetSize, TransitionPrior prior, double emissionConcentration)
    {
        (_alphabetSize, Prior, EmissionConcentration) = (alphabetSize, prior, emissionConcentration);
        (Edges, _edgeOf, _visits) = (new(), new(), new int[1]);
    }

    public Machine(Machine other)
    {
        (_alphabetSize, Prior, EmissionConcentration) = (other._alphabetSize, other.Prior.Copy(), other.EmissionConcentration);
        (Edges, _edgeOf, _visits) = (new(other.Edges), new(other._edgeOf), [.. other._visits]);
    }

    public TransitionPrior Prior { get; }

    public Pool<Edge> Edges { get; }

    /// <summary>β.</summary>
    public double EmissionConcentration { get; set; }

    /// <summary>No state from this number on has been reached.</summary>
    public int StateLimit => _visits.Length;

    public int StateCount => _visits.Length - _visits.AsSpan().Count(0);

    public int Visits(int state) => state < _visits.Length ? _visits[state] : 0;

    public int FindEdge(int state, int symbol) => _edgeOf.Find(state, symbol);

    /// <summary>An edge that no data has taken yet is drawn from the prior, and kept.</summary>
    public int FindOrDrawEdge(int state, int symbol) =>
        FindEdge(state, symbol) is int edge and not None ? edge : AddEdge(state, symbol, Prior.Draw(symbol));

    public int AddEdge(int state, int symbol, int next)
    {
        if (state >= _visits.Length)
        {
            Array.Resize(ref _visits, 2 * state);
        }

        int edge = Edges.Add(new Edge { State = state, Symbol = symbol, Next = next, IsLive = true });
        _edgeOf.Add(state, symbol, edge);
        return edge;
    }

    public void ForgetIfUnused(int edge)
    {
        if (Edges[edge] is { IsLive: true, Count: 0 } unused)
        {
            Prior.Forget(unused.Symbol, unused.Next);
            _edgeOf.Remove(unused.State, unused.Symbol);
            Edges.Free(edge);
        }
    }

    public void Count(int edge, int change)
    {
        ref Edge taken = ref Edges[edge];
        taken.Count += change;
        _visits[taken.State] += change;
    }

    /// <summary>The chance that an edge's state emits its symbol, with π integrated out.</summary>
    public double Probability(int edge) => Probability(Edges[edge].Count, _visits[Edges[edge].State]);

    public int DrawSymbol(int state, SeededRandom random)
    {
        double[] weights = new double[_alphabetSize];
        for (int symbol = 0; symbol < weights.Length; symbol++)
        {
            int edge = FindEdge(state, symbol);
            weights[symbol] = Probability(edge == None ? 0 : Edges[edge].Count, Visits(state));
        }

        return random.Choose(weights);
    }

    /// <summary>log p(x | δ, β): a Dirichlet-multinomial for each state.</summary>
    public double LogLikelihood(double beta)
    {
        double share = beta / _alphabetSize;
        (double logGammaBeta, double logGammaShare, double sum) = (GammaLn(beta), GammaLn(share), 0);
        foreach (int visits in _visits)
        {
            sum += visits == 0 ? 0 : logGammaBeta - GammaLn(beta + visits);
        }

        for (int edge = 0; edge < Edges.End; edge++)
        {
            sum += Edges[edge].Count == 0 ? 0 : GammaLn(share + Edges[edge].Count) - logGammaShare;
        }

        return sum;
    }

    private double Probability(int count, int visits) =>
        (count + (EmissionConcentration / _alphabetSize)) / (visits + EmissionConcentration);

    public struct Edge
    {
        public int State;
        public int Symbol;
        public int Next;
        public int Count;
        public bool IsLive;
    }
}
