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

    /// <summary>The log probability of the topics counted so far, each of which must have been counted whole.</summary>
    public double LogProbability()
    {
        (int generic, int others) = ((int)_counts[0], (int)(_total - _counts[0]));
        return new StopPrior(1, 1).LogProbability(generic, others)
            + _counts.Skip(1).Sum(count => Numerics.LogRising(Smoothing, (int)count))
            - Numerics.LogRising(topics * Smoothing, others);
    }

    public void Add(int topic, double count)
    {
        _counts[topic] += count;
        _total += count;
    }
}
