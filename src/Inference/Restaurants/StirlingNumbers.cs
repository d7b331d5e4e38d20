namespace Smz.Inference;

/// <summary>
/// Logarithms of the generalised Stirling numbers S_d(c, t): the total weight of the ways to seat c customers at t tables
/// (Gasthaus and Teh 2010, equation 2). They follow from S(c, t) = S(c - 1, t - 1) + (c - 1 - t d) S(c - 1, t).
/// </summary>
internal sealed class StirlingNumbers(double discount)
{
    // Indexed by t - 1 and then c - t, so that S(c, t) depends on a rectangle, and only that is ever computed.
    private readonly List<List<double>> _logs = [];

    public double Log(int customers, int tables)
    {
        if (tables <= 0 || tables >= customers)
        {
            return tables == customers ? 0 : double.NegativeInfinity;
        }

        int joiners = customers - tables;
        if (tables > _logs.Count || joiners >= _logs[tables - 1].Count)
        {
            Extend(tables, joiners);
        }

        return _logs[tables - 1][joiners];
    }

    /// <summary>log S(c, t) for every t from 0 to c. Tabulating all that these depend on would take c² numbers.</summary>
    public double[] LogRow(int customers)
    {
        double[] row = new double[customers + 1];
        row[0] = double.NegativeInfinity;
        for (int c = 2; c <= customers; c++)
        {
            for (int t = c - 1; t >= 1; t--)
            {
                row[t] = Recur(c, t, row[t - 1], row[t]);
            }
        }

        return row;
    }

    /// <summary>As <see cref="Log"/>, but it keeps nothing, and holds only one column of the rectangle at a time.</summary>
    public double LogOnce(int customers, int tables)
    {
        double[] column = new double[customers - tables + 1];
        column.AsSpan(1).Fill(double.NegativeInfinity);
        for (int t = 1; t <= tables; t++)
        {
            for (int j = 1; j < column.Length; j++)
            {
                column[j] = Recur(t + j, t, column[j], column[j - 1]);
            }
        }

        return column[^1];
    }

    private double Recur(int c, int t, double lastOpens, double lastJoins) =>
        Numerics.LogAdd(lastOpens, Math.Log(c - 1 - (t * discount)) + lastJoins);

    private void Extend(int tables, int joiners)
    {
        while (_logs.Count < tables)
        {
            _logs.Add([0]);
        }

        for (int t = 1; t <= tables; t++)
        {
            List<double> column = _logs[t - 1];
            for (int j = column.Count; j <= joiners; j++)
            {
                column.Add(Recur(t + j, t, t == 1 ? double.NegativeInfinity : _logs[t - 2][j], column[j - 1]));
            }
        }
    }
}
