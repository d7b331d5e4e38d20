using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Smz.Models.Memory;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Tree;

/// <summary>
/// The discount, concentration and bonus of every restaurant, learned online. Their logarithms are the sum of three
/// rows, each chosen by a different view of the restaurant, so a rare kind of restaurant borrows from common ones.
/// </summary>
internal sealed class Hyperparameters : IDisposable
{
    public const int Size = RowCount * 4 * sizeof(float);

    // A row's number within its view is that view's features as bit fields, from the highest:
    //   shape    depth class (4), edge class (2), is deepest (1)
    //   seating  dish class (4), customer class (4), parent has the same latest (1), parent has as many dishes (1)
    //   record   last misses (3), step (2), parent's dish class (3), latest is the guess (1)
    private const int ByShape = 0;
    private const int BySeating = ByShape + 128;
    private const int ByRecord = BySeating + 1024;
    private const int RowCount = ByRecord + 512;

    /// <summary>Each parameter divided by one minus the discount. In this form any three positive numbers are valid.</summary>
    public Columns Values;

    /// <summary>The derivatives of the byte's probability by the logarithms of <see cref="Values"/>.</summary>
    public Columns Gradient;

    private readonly Table<Vector128<float>> _rows = new(RowCount);
    private PerStep<int> _shapeRows;
    private PerStep<int> _seatingRows;
    private PerStep<int> _recordRows;

    public Hyperparameters(HyperparameterPrior prior)
    {
        for (int row = 0; row < BySeating - ByShape; row++)
        {
            (int depth, int edge, int isDeepest) = (row >> 3, (row >> 1) & 3, row & 1);
            _rows[ByShape + row] = prior.Intercept.Vector + Times(prior.PerDepthClass, Math.Min(depth, 10))
                + Times(prior.PerEdgeClass, edge) + Times(prior.IfDeepest, isDeepest);
        }

        for (int row = 0; row < ByRecord - BySeating; row++)
        {
            (int dishes, int customers, int sameLatest, int sameDishes) = (row >> 6, (row >> 2) & 15, (row >> 1) & 1, row & 1);
            _rows[BySeating + row] = Times(prior.PerDishClass, Math.Min(dishes, 7)) + Times(prior.IfOneDish, dishes == 0 ? 1 : 0)
                + Times(prior.PerCustomerClass, Math.Min(customers, 7))
                + Times(prior.IfParentHasSameLatest, sameLatest) + Times(prior.IfParentHasSameDishes, sameDishes);
        }

        for (int row = 0; row < RowCount - ByRecord; row++)
        {
            _rows[ByRecord + row] = Times(prior.IfDeepestHasSameLatest, row & 1);
        }

        static Vector128<float> Times(Four effect, int count) => effect.Vector * count;
    }

    /// <summary>A context's length on a scale from 0 to 15.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<int> ClassOfDepth(Vector256<int> depth) =>
        AtMost(Vector256.Min(depth, HalfOctaves(depth | Vector256<int>.One) + Vector256.Create(2)), 15);

    /// <summary>Fills <see cref="Values"/> for the restaurants on the path.</summary>
    /// <param name="path">The path.</param>
    /// <param name="misses">
    /// A bit for each recent byte, the latest lowest, set if the deepest restaurant's latest symbol was wrong.
    /// </param>
    [MethodImpl(AggressiveInlining)]
    public void Choose(ContextPath path, int misses)
    {
        Vector256<int> guess = Vector256.Create((int)path.Restaurants[0].Latest);
        for (int i = 0; i < path.Length; i += 8)
        {
            Vector256<int> step = Vector256<int>.Indices + Vector256.Create(i);
            Vector256<int> depth = path.Depths.Eight(i);
            Vector256<int> edge = AtMost(ClassOfCount(depth - path.Depths.Eight(i + 1)), 3);
            _shapeRows.Eight(i) = Vector256.Create(ByShape) + (ClassOfDepth(depth) << 3) + (edge << 1) + Same(step, default);

            (Vector256<int> dishes, Vector256<int> parentDishes) = (path.DishCounts(i), path.DishCounts(i + 1));
            Vector256<int> latest = path.LatestSymbols(i);
            _seatingRows.Eight(i) = Vector256.Create(BySeating) + (ClassOfCount(dishes) << 6)
                + (AtMost(ClassOfCount(path.Customers(i)), 15) << 2)
                + (Same(latest, path.LatestSymbols(i + 1)) << 1) + Same(dishes, parentDishes);

            _recordRows.Eight(i) = Vector256.Create(ByRecord + ((misses & 7) << 6)) + (AtMost(step, 3) << 4)
                + (AtMost(ClassOfCount(parentDishes), 7) << 1) + Same(latest, guess);
        }

        for (int i = 0; i < path.Length; i++)
        {
            Vector128<float> sum = _rows[_shapeRows[i]] + _rows[_seatingRows[i]] + _rows[_recordRows[i]];
            (Values.Discount[i], Values.Concentration[i], Values.Bonus[i]) = (sum[0], sum[1], sum[2]);
        }

        for (int i = 0; i < path.Length; i += 8)
        {
            Values.Discount.Eight(i) = Portable.RoughExp2(Values.Discount.Eight(i));
            Values.Concentration.Eight(i) = Portable.RoughExp2(Values.Concentration.Eight(i));
            Values.Bonus.Eight(i) = Portable.RoughExp2(Values.Bonus.Eight(i));
        }
    }

    /// <summary>
    /// Fills <see cref="Values"/> as the paper does: the product of the discounts along each edge, and nothing else.
    /// </summary>
    public void Fix(ContextPath path, float[] discounts)
    {
        // Not quite zero, or the empty root would divide by it.
        const float Least = 1e-6f;
        for (int i = 0; i < path.Length; i++)
        {
            int shallowest = Math.Min(path.Depths[i + 1] + 1, path.Depths[i]);
            float discount = 1;
            for (int depth = path.Depths[i]; depth >= shallowest && discount > Least; depth--)
            {
                discount *= discounts[Math.Min(depth, discounts.Length - 1)];
            }

            (Values.Discount[i], Values.Concentration[i], Values.Bonus[i]) = (discount / (1 - discount), Least, 0);
        }
    }

    /// <summary>Moves the rows last chosen along <see cref="Gradient"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Learn(int steps, Vector128<float> rates)
    {
        for (int i = 0; i < steps; i++)
        {
            Vector128<float> change =
                Vector128.Create(Gradient.Discount[i], Gradient.Concentration[i], Gradient.Bonus[i], 0) * rates;
            _rows[_shapeRows[i]] += change;
            _rows[_seatingRows[i]] += change;
            _rows[_recordRows[i]] += change;
        }
    }

    public void RewindTo(Hyperparameters origin) => _rows.CopyFrom(origin._rows);

    public void Dispose() => _rows.Dispose();

    /// <summary>Twice the logarithm of a positive number, roughly: the exponent and the first bit of its float.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector256<int> HalfOctaves(Vector256<int> value) =>
        (Vector256.ConvertToSingle(value).AsInt32() >> 22) - Vector256.Create(254);

    /// <summary>0 for a count of 1 or less, then a class each for 2, 3, 4-5, 6-7, 8-11 and so on.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector256<int> ClassOfCount(Vector256<int> count) =>
        Vector256.Max(HalfOctaves(count) - Vector256<int>.One, default);

    [MethodImpl(AggressiveInlining)]
    private static Vector256<int> AtMost(Vector256<int> value, int most) => Vector256.Min(value, Vector256.Create(most));

    [MethodImpl(AggressiveInlining)]
    private static Vector256<int> Same(Vector256<int> a, Vector256<int> b) => Vector256.Equals(a, b) >>> 31;

    /// <summary>A number for each parameter of each restaurant on the path.</summary>
    internal struct Columns
    {
        public PerStep<float> Discount;
        public PerStep<float> Concentration;
        public PerStep<float> Bonus;
    }
}
