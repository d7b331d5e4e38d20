namespace Smz.Inference;

/// <summary>
/// The parameters of a restaurant whose edge stands for a chain of collapsed ones (Gasthaus and Teh 2010, section 4).
/// </summary>
internal sealed class EdgeParameters
{
    /// <summary>
    /// The product over an edge of many thousands of symbols would round to zero, and a new symbol would then be impossible.
    /// With this floor it costs about 660 bits.
    /// </summary>
    private const double LeastDiscount = 1e-200;

    /// <summary>Rounding must not take a product to 1, where a table of one customer would weigh nothing.</summary>
    private const double GreatestDiscount = 1 - 1e-15;

    /// <summary>At each index, the logarithm of the product of the discounts at lesser depths.</summary>
    private readonly double[] _logProducts;

    public EdgeParameters(ModelOptions options)
    {
        Discounts = options.Discounts ?? [0.62, 0.69, 0.74, 0.80, 0.95];
        RootConcentration = options.Concentration ?? 0;
        _logProducts = new double[Discounts.Count + 1];
        for (int depth = 0; depth < Discounts.Count; depth++)
        {
            _logProducts[depth + 1] = _logProducts[depth] + Math.Log(Discounts[depth]);
        }
    }

    public IReadOnlyList<double> Discounts { get; }

    public double RootConcentration { get; }

    /// <summary>
    /// By Theorem 1 the discount is the product over the depths that the edge spans, and the concentration is that of its
    /// deepest restaurant, which has shrunk by the discount at each depth below the root. The root's parent has depth -1.
    /// </summary>
    public PitmanYor Between(int parentDepth, int depth) => new(
        Math.Clamp(Product(parentDepth, depth), LeastDiscount, GreatestDiscount),
        RootConcentration == 0 ? 0 : RootConcentration * Product(0, depth));

    private double Product(int parentDepth, int depth) => Math.Exp(LogProduct(depth + 1) - LogProduct(parentDepth + 1));

    private double LogProduct(int depths) =>
        depths < _logProducts.Length
            ? _logProducts[depths]
            : _logProducts[^1] + ((depths - Discounts.Count) * (_logProducts[^1] - _logProducts[^2]));
}
