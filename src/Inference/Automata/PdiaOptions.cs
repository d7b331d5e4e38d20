namespace Smz.Inference;

/// <summary>The options of a <see cref="Pdia"/>. Its two depths are μ, over all states, and φ, for each symbol.</summary>
public sealed record PdiaOptions : ModelOptions
{
    internal const double LeastEmissionConcentration = 1e-9;
    internal const double LeastStateRate = 1e-4;
    internal const double GreatestStateRate = 0.999;

    /// <summary>β, from 1e-9 to 1e9: each state's emissions are Dirichlet(β / |Σ|). If null it is sampled.</summary>
    public double? EmissionConcentration
    {
        get;
        init => field = value is { } given
            ? InRange(given, LeastEmissionConcentration, PitmanYor.MaxConcentration, nameof(EmissionConcentration))
            : null;
    }

    /// <summary>λ, from 0.0001 to 0.999: the base distribution gives state k the probability λ (1 - λ)^k.</summary>
    public double StateRate
    {
        get;
        init => field = InRange(value, LeastStateRate, GreatestStateRate, nameof(StateRate));
    } = 0.001;
}
