using static MathNet.Numerics.SpecialFunctions;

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

    /// <summary>The logarithm of x (x + 1) ... (x + n - 1).</summary>
    public static double LogRising(double x, int n) => n switch
    {
        <= 0 => 0,
        1 => Math.Log(x),
        _ => GammaLn(x + n) - GammaLn(x),
    };

    /// <summary>log(exp(a) + exp(b)), for numbers far outside the range of a double.</summary>
    public static double LogAdd(double a, double b)
    {
        (double high, double low) = a > b ? (a, b) : (b, a);
        return double.IsNegativeInfinity(low) ? high : high + Math.Log(1 + Math.Exp(low - high));
    }
}
