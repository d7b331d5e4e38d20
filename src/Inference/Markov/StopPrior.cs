using static MathNet.Numerics.SpecialFunctions;

namespace Smz.Inference;

/// <summary>The Beta prior on each node's chance of stopping a customer (Mochihashi and Sumita 2007, equation 2).</summary>
internal readonly record struct StopPrior(double Alpha, double Beta)
{
    public const double Least = 1e-3;
    public const double Most = 1e3;

    private const int MaxIterations = 500;
    private const double Tolerance = 1e-7;

    /// <summary>No customer stops before the order limit, which makes the model an HPYLM (footnote 3).</summary>
    public static StopPrior Never => new(0, 1);

    /// <summary>E[q], equation 6.</summary>
    public double StopChance(int stops, int passes) => (stops + Alpha) / (stops + passes + Alpha + Beta);

    /// <summary>The log probability of the choices made at one node, with q integrated out.</summary>
    public double LogProbability(int stops, int passes) =>
        Numerics.LogRising(Alpha, stops) + Numerics.LogRising(Beta, passes) - Numerics.LogRising(Alpha + Beta, stops + passes);

    /// <summary>
    /// Empirical Bayes: climbs from here to the prior under which the nodes' counts are likeliest (Minka 2000).
    /// </summary>
    public StopPrior Fit(IEnumerable<(int Stops, int Passes)> nodes)
    {
        KeyValuePair<(int Stops, int Passes), int>[] histogram = [.. nodes.Where(node => node != (0, 0)).CountBy(node => node)];
        (double alpha, double beta) = this;
        for (int iteration = 0; iteration < MaxIterations && histogram.Length > 0; iteration++)
        {
            (double forStops, double forPasses, double forBoth) = (0, 0, 0);
            foreach (((int stops, int passes), int count) in histogram)
            {
                forStops += count * (DiGamma(stops + alpha) - DiGamma(alpha));
                forPasses += count * (DiGamma(passes + beta) - DiGamma(beta));
                forBoth += count * (DiGamma(stops + passes + alpha + beta) - DiGamma(alpha + beta));
            }

            alpha = Math.Clamp(alpha * forStops / forBoth, Least, Most);
            beta = Math.Clamp(beta * forPasses / forBoth, Least, Most);
            if (Math.Abs(forStops - forBoth) + Math.Abs(forPasses - forBoth) < Tolerance * forBoth)
            {
                break;
            }
        }

        return new StopPrior(alpha, beta);
    }
}
