namespace Smz.Inference;

/// <summary>
/// The franchise that next states are drawn from: a restaurant φ for each symbol, under one restaurant μ,
/// under a geometric distribution over the states' numbers.
/// </summary>
internal sealed class TransitionPrior(Franchise franchise, double stateRate, SeededRandom random)
{
    public const int Depths = 2;

    /// <summary>At the least rate, no uniform double leads to a higher number than this.</summary>
    public const int MaxState = 400_000;

    private readonly double _logSurvival = Math.Log(1 - stateRate);

    public Franchise Franchise => franchise;

    public double StateRate => stateRate;

    public TransitionPrior Copy() => new(new Franchise(franchise), stateRate, random);

    public int RestaurantOf(int symbol) => franchise.FindOrOpenChild(Franchise.Root, symbol);

    /// <summary>Draws a next state for a symbol given all the transitions seated so far, and seats it too.</summary>
    public int Draw(int symbol)
    {
        int state = franchise.Draw(RestaurantOf(symbol));
        return Seat(symbol, state != None ? state : DrawFromBase());
    }

    public int DrawFromBase() => (int)(Math.Log(1 - random.NextDouble()) / _logSurvival);

    public int Seat(int symbol, int state)
    {
        franchise.Add(RestaurantOf(symbol), state, stateRate * Math.Exp(state * _logSurvival));
        return state;
    }

    /// <summary>Integrates a transition out again.</summary>
    public void Forget(int symbol, int state) => franchise.Remove(RestaurantOf(symbol), state);
}
