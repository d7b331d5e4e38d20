using MathNet.Numerics.Distributions;

namespace Smz.Inference;

/// <summary>
/// The probabilistic deterministic infinite automaton: a prior over automata of any size, in which a state and the symbol
/// that it emits fix the next state. Pfau, Bartlett and Wood, "Bayesian Infinite Automata" (2010).
/// </summary>
public sealed class Pdia : SequenceModel
{
    private const double FirstEmissionConcentration = 1;

    /// <summary>The standard deviation of a proposed change to log β.</summary>
    private const double EmissionStep = 0.2;

    private readonly bool _samplesEmissions;
    private readonly int[] _path;
    private readonly TransitionSampler _sampler;

    /// <summary>Starts the chain from the bigram automaton, in which each symbol leads to a state of its own.</summary>
    /// <param name="training">The data. Each sequence, and each sentence, starts in state 0.</param>
    /// <param name="options">The options, or null for the defaults.</param>
    public Pdia(Corpus training, PdiaOptions? options = null)
        : base(training, (options ??= new()).Seed)
    {
        _samplesEmissions = options.EmissionConcentration is null;
        Machine = NewMachine(
            new Levels(TransitionPrior.Depths, options),
            options.StateRate,
            options.EmissionConcentration ?? FirstEmissionConcentration);

        // The chain seldom changes a busy state. Started from the prior, it keeps whatever symbols happened to share one.
        int[] stateAfter = [.. Enumerable.Range(0, training.AlphabetSize).Select(_ => Machine.Prior.DrawFromBase())];
        _path = Trace(symbol => Machine.Prior.Seat(symbol, stateAfter[symbol]));
        _sampler = new TransitionSampler(Machine, training, _path, Random);
    }

    internal Pdia(ModelReader reader, Corpus training, ulong seed)
        : base(training, seed)
    {
        _samplesEmissions = reader.Flag("emission flag");
        Machine = NewMachine(
            new Levels(TransitionPrior.Depths, reader),
            reader.Real(PdiaOptions.LeastStateRate, PdiaOptions.GreatestStateRate, "state rate"),
            reader.Real(PdiaOptions.LeastEmissionConcentration, PitmanYor.MaxConcentration, "emission concentration"));
        _path = Trace(_ => reader.Integer(0, TransitionPrior.MaxState, "state"));
        Seating().Read(reader);
        _sampler = new TransitionSampler(Machine, training, _path, Random);
    }

    /// <inheritdoc/>
    public override int Size => Machine.StateCount;

    /// <summary>The natural logarithm of the training data's probability under this sample's transitions.</summary>
    public double LogLikelihood => Machine.LogLikelihood(Machine.EmissionConcentration);

    internal Machine Machine { get; }

    /// <summary>The state at each training position.</summary>
    internal IEnumerable<int> States => _path.Select(edge => Machine.Edges[edge].State);

    private protected override SavedKind Kind => SavedKind.Pdia;

    /// <summary>Proposes a change to every transition, then resamples the parameters.</summary>
    public override void Sweep()
    {
        _sampler.Sweep();
        Machine.Prior.Franchise.Levels.Resample(Machine.Prior.Franchise, Random);
        if (_samplesEmissions)
        {
            ResampleEmissionConcentration();
        }
    }

    /// <inheritdoc/>
    public override SamplerState State() => Machine.Prior.Franchise.State();

    /// <inheritdoc/>
    public override double MeasureLogLikelihood() => LogLikelihood;

    /// <summary>The edges that the training data takes, in the order that it first takes them.</summary>
    public IReadOnlyList<Transition> Transitions()
    {
        Dictionary<int, int> numbers = [];
        int Number(int state) => numbers.TryAdd(state, numbers.Count) ? numbers.Count - 1 : numbers[state];
        return [.. _path.Distinct()
            .Select(edge => (Edge: Machine.Edges[edge], Probability: Machine.Probability(edge)))
            .Select(e => new Transition(
                Number(e.Edge.State), e.Edge.Symbol, Number(After(e.Edge)), e.Edge.Count, e.Probability))];
    }

    private protected override void Score(Corpus test, Prediction prediction, double[] logs)
    {
        Machine machine = new(Machine);
        for (int sequence = 0, position = 0; sequence < test.SequenceCount; sequence++)
        {
            int state = Machine.Start;
            foreach (int symbol in test[sequence])
            {
                int edge = machine.FindOrDrawEdge(state, symbol);
                logs[position++] = Math.Log(machine.Probability(edge));
                machine.Count(edge, prediction == Prediction.Online ? 1 : 0);
                state = After(machine.Edges[edge]);
            }
        }
    }

    private protected override void Continue(int[] sequence, int start)
    {
        Machine machine = new(Machine);
        for (int i = 0, state = Machine.Start; i < sequence.Length; i++)
        {
            sequence[i] = i < start ? sequence[i] : machine.DrawSymbol(state, Random);
            int edge = machine.FindOrDrawEdge(state, sequence[i]);
            state = After(machine.Edges[edge]);
        }
    }

    private protected override void Write(BinaryWriter writer)
    {
        writer.Write(_samplesEmissions);
        Machine.Prior.Franchise.Levels.Write(writer);
        writer.Write(Machine.Prior.StateRate);
        writer.Write(Machine.EmissionConcentration);
        foreach (int edge in _path.Distinct())
        {
            writer.Write7BitEncodedInt(Machine.Edges[edge].Next);
        }

        Seating().Write(writer);
    }

    private int After(Machine.Edge edge) => edge.Symbol == Training.SentenceEnd ? Machine.Start : edge.Next;

    private Machine NewMachine(Levels levels, double stateRate, double emissionConcentration)
    {
        TransitionPrior prior = new(new Franchise(levels, oneTablePerDish: false, Random), stateRate, Random);
        return new Machine(Training.AlphabetSize, prior, emissionConcentration);
    }

    /// <summary>Runs the training data through the machine, counts it, and returns the edge at each position.</summary>
    /// <param name="nextState">Gives the next state of each new edge, from its symbol.</param>
    private int[] Trace(Func<int, int> nextState)
    {
        int[] path = new int[Training.Length];
        for (int sequence = 0, position = 0; sequence < Training.SequenceCount; sequence++)
        {
            int state = Machine.Start;
            foreach (int symbol in Training[sequence])
            {
                int edge = Machine.FindEdge(state, symbol);
                path[position++] = edge = edge != None ? edge : Machine.AddEdge(state, symbol, nextState(symbol));
                Machine.Count(edge, 1);
                state = After(Machine.Edges[edge]);
            }
        }

        return path;
    }

    private SavedSeating Seating()
    {
        SavedSeating seating = new(Machine.Prior.Franchise);
        foreach (int edge in _path.Distinct())
        {
            seating.Name(Machine.Prior.RestaurantOf(Machine.Edges[edge].Symbol), Machine.Edges[edge].Next);
        }

        return seating;
    }

    /// <summary>
    /// A random walk on log β, whose density there is the likelihood, the Gamma(1, 1) prior and the Jacobian β.
    /// </summary>
    private void ResampleEmissionConcentration()
    {
        double LogDensity(double beta) => Machine.LogLikelihood(beta) - beta + Math.Log(beta);
        double present = Machine.EmissionConcentration;
        double proposed = present * Math.Exp(Normal.Sample(Random, 0, EmissionStep));
        if (proposed is >= PdiaOptions.LeastEmissionConcentration and <= PitmanYor.MaxConcentration
            && Math.Log(Random.NextDouble()) < LogDensity(proposed) - LogDensity(present))
        {
            Machine.EmissionConcentration = proposed;
        }
    }
}
