namespace Smz.Inference;

/// <summary>
/// One document's use of the topics, with its proportions integrated out. The generic topic, number 0, has a share λ
/// with a uniform prior, and the others divide the rest under a symmetric Dirichlet prior.
/// </summary>
internal sealed class TopicMixture(int topics)
{
    /// <summary>γ, as in section 4.3 of Mochihashi and Sumita (2007).</summary>
    public const double Smoothing = 0.1;

    private readonly double[] _counts = new double[topics + 1];
    private double _total;

    public double Chance(int topic)
    {
        double generic = (_counts[0] + 1) / (_total + 2);
        return topic == 0 ? generic : (1 - generic) * (_counts[topic] + Smoothing) / (_total - _counts[0] + (topics * Smoothing));
    }

    public double[] Chances() => [.. Enumerable.Range(0, _counts.Length).Select(Chance)];

    public void Add(int topic, double count)
    {
        _counts[topic] += count;
        _total += count;
    }
}
