namespace Smz.Inference.Tests;

/// <summary>A distribution over outcomes that are described as strings.</summary>
internal sealed class Distribution
{
    private readonly Dictionary<string, double> _weights = [];

    public int Outcomes => _weights.Count;

    public double Total => _weights.Values.Sum();

    public static Distribution Of(IEnumerable<(string Outcome, double Weight)> outcomes)
    {
        Distribution distribution = new();
        foreach ((string outcome, double weight) in outcomes.Where(outcome => outcome.Weight > 0))
        {
            distribution._weights[outcome] = distribution._weights.GetValueOrDefault(outcome) + weight;
        }

        return distribution;
    }

    public static Distribution Sampled(int draws, Func<string> draw) => Of(Enumerable.Range(0, draws).Select(_ => (draw(), 1.0)));

    /// <summary>Asserts that the draws hold no impossible outcome, and are within a total variation distance of this.</summary>
    public void AssertMatches(Distribution sampled, double tolerance)
    {
        Assert.True(Outcomes > 1, "a case with one outcome tests nothing");
        Assert.Empty(sampled._weights.Keys.Except(_weights.Keys));
        (double total, double sampledTotal) = (Total, sampled.Total);
        double distance = _weights.Sum(exact =>
            Math.Abs((exact.Value / total) - (sampled._weights.GetValueOrDefault(exact.Key) / sampledTotal))) / 2;
        Assert.InRange(distance, 0, tolerance);
    }
}
