namespace Smz.Inference;

internal static class Numerics
{
    public static double Sum(this ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum;
    }

    /// <summary>log(exp(a) + exp(b)), for numbers far outside the range of a double.</summary>
    public static double LogAdd(double a, double b)
    {
        (double high, double low) = a > b ? (a, b) : (b, a);
        return double.IsNegativeInfinity(low) ? high : high + Math.Log(1 + Math.Exp(low - high));
    }
}
