using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Tree;

/// <summary>
/// The predictive rule of each restaurant on the path (Gasthaus and Teh 2010, equation 9), with a bonus for its latest symbol:
/// <code>
///        customers(s) - discount * tables(s) + bonus * [s is latest] + (concentration + discount * Tables) * Parent(s)
/// P(s) = -------------------------------------------------------------------------------------------------------------
///                                            Customers + concentration + bonus
/// </code>
/// The columns here are the coefficients of that sum, already divided by the denominator.
/// </summary>
internal sealed class PitmanYor
{
    public PerStep<float> PerCustomer;
    public PerStep<float> PerTable;
    public PerStep<float> Bonus;

    /// <summary>The share that is left to the parent restaurant.</summary>
    public PerStep<float> Escape;

    /// <summary>Once the byte is known: the chance of joining one of its tables, without and with the bonus.</summary>
    public PerStep<float> OldTables;
    public PerStep<float> Own;

    /// <summary>Once the byte is known: its probability. The entry after the root's is the base distribution's.</summary>
    public PerStep<float> Probability;

    private PerStep<float> _concentration;

    [MethodImpl(AggressiveInlining)]
    public void Set(ContextPath path, ref Hyperparameters.Columns parameters)
    {
        for (int i = 0; i < path.Length; i += 8)
        {
            // The parameters come divided by 1 - discount, so the discount arrives as its odds, and 1 as 1 + odds.
            Vector256<float> odds = parameters.Discount.Eight(i);
            Vector256<float> one = Vector256<float>.One + odds;
            Vector256<float> concentration = parameters.Concentration.Eight(i);
            Vector256<float> bonus = parameters.Bonus.Eight(i);
            Vector256<float> scale = Vector256<float>.One / ((one * Real(path.Customers(i))) + concentration + bonus);
            PerCustomer.Eight(i) = one * scale;
            PerTable.Eight(i) = odds * scale;
            Bonus.Eight(i) = bonus * scale;
            Escape.Eight(i) = (concentration + (odds * Real(path.Tables(i)))) * scale;
            _concentration.Eight(i) = concentration * scale;
        }
    }

    /// <summary>Works out the probability of the symbol just read in every restaurant, from the root down.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Evaluate(ContextPath path, int symbol)
    {
        for (int i = 0; i < path.Length; i += 8)
        {
            Vector256<float> oldTables =
                (PerCustomer.Eight(i) * DishCustomers(path, i)) - (PerTable.Eight(i) * DishTables(path, i));
            OldTables.Eight(i) = oldTables;
            Own.Eight(i) = oldTables + (Bonus.Eight(i) & IsLatest(path, i, symbol));
        }

        float probability = Probability[path.Length] = 1f / 256;
        for (int i = path.Length - 1; i >= 0; i--)
        {
            Probability[i] = probability = Own[i] + Memoizer.Negligible + (Escape[i] * probability);
        }
    }

    /// <summary>The chance that a customer for the symbol just read opens a new table (equation 13).</summary>
    [MethodImpl(AggressiveInlining)]
    public float NewTableChance(int step)
    {
        float newTable = Escape[step] * Probability[step + 1];
        return newTable / (newTable + OldTables[step]);
    }

    /// <summary>The derivatives of each restaurant's probability by the logarithms of its parameters, times its weight.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Differentiate(ContextPath path, int symbol, ref PerStep<float> weights, ref Hyperparameters.Columns gradient)
    {
        for (int i = 0; i < path.Length; i += 8)
        {
            (Vector256<float> here, Vector256<float> parent) = (Probability.Eight(i), Probability.Eight(i + 1));
            Vector256<float> weight = weights.Eight(i);
            Vector256<float> dish = DishCustomers(path, i) - DishTables(path, i);
            gradient.Discount.Eight(i) =
                weight * PerTable.Eight(i) * (dish + (Real(path.Tables(i)) * parent) - (Real(path.Customers(i)) * here));
            gradient.Concentration.Eight(i) = weight * _concentration.Eight(i) * (parent - here);
            gradient.Bonus.Eight(i) = weight * Bonus.Eight(i) * ((Vector256<float>.One & IsLatest(path, i, symbol)) - here);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector256<float> Real(Vector256<int> counts) => Vector256.ConvertToSingle(counts);

    [MethodImpl(AggressiveInlining)]
    private static Vector256<float> DishCustomers(ContextPath path, int step) =>
        Real(path.Dishes.Eight(step) & Vector256.Create(0xFF));

    [MethodImpl(AggressiveInlining)]
    private static Vector256<float> DishTables(ContextPath path, int step) => Real(path.Dishes.Eight(step) >>> 8);

    [MethodImpl(AggressiveInlining)]
    private static Vector256<float> IsLatest(ContextPath path, int step, int symbol) =>
        Vector256.Equals(path.LatestSymbols(step), Vector256.Create(symbol)).AsSingle();
}
