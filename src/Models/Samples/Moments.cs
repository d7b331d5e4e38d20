using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models;

/// <summary>
/// The sums of products of some inputs and a target, which comes last: the normal equations of least squares. It holds the
/// upper triangle, in strips of four columns.
/// </summary>
internal readonly struct Moments(Slab<Vector256<double>> cells, int size)
{
    /// <summary>The doubles in a vector, and the rows that are added at once.</summary>
    public const int Batch = 4;

    public Slab<Vector256<double>> Cells => cells;

    /// <summary>The vectors in a matrix of this many columns, which must be a multiple of four.</summary>
    public static int CellCount(int size) => StripStart(size / Batch);

    /// <summary>Adds <c>left[k][i] * right[k][j]</c> to each cell from a row on, for the four rows k of each argument.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Add(Slab<double> left, Slab<double> right, int firstRow = 0)
    {
        int strips = size / Batch;
        Slab<Vector256<double>> across = right.As<Vector256<double>>();
        (Slab<double> second, Slab<double> third, Slab<double> fourth) =
            (left.Slice(size, size), left.Slice(2 * size, size), left.Slice(3 * size, size));
        for (int strip = firstRow / Batch; strip < strips; strip++)
        {
            (Vector256<double> a, Vector256<double> b) = (across[strip], across[strip + strips]);
            (Vector256<double> c, Vector256<double> d) = (across[strip + (2 * strips)], across[strip + (3 * strips)]);
            Slab<Vector256<double>> column = cells.Slice(StripStart(strip), Batch * (strip + 1));
            for (nint i = firstRow; i < column.Length; i++)
            {
                column[i] += (a * left[i]) + (b * second[i]) + ((c * third[i]) + (d * fourth[i]));
            }
        }
    }

    /// <summary>
    /// Finds the inputs' weights by Gaussian elimination, which uses the matrix up. The target's weight is zero.
    /// </summary>
    /// <param name="weights">The answer.</param>
    /// <param name="ridge">Added to the diagonal, which draws the weights towards zero.</param>
    /// <param name="work">Room for nine rows.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Solve(Slab<double> weights, double ridge, Slab<double> work)
    {
        // Far above the rounding errors, so that inputs which are exactly dependent still leave a positive pivot.
        const double RelativeRidge = 1e-11;
        Slab<double> perPivot = work.Slice(2 * Batch * size, size);
        for (int i = 0; i < size; i++)
        {
            At(i, i) += ridge + (At(i, i) * RelativeRidge);
        }

        for (int first = 0; first < size; first += Batch)
        {
            Eliminate(first, ridge, perPivot, work.Slice(0, Batch * size), work.Slice(Batch * size, Batch * size));
        }

        // The target's column is the right-hand side. Giving it a weight of minus one makes each row sum to zero.
        for (int i = 0; i < size; i++)
        {
            weights[i] = i < size - 1 ? 0 : -1;
        }

        Slab<Vector256<double>> known = weights.As<Vector256<double>>();
        for (int first = size - Batch; first >= 0; first -= Batch)
        {
            for (int i = Math.Min(first + Batch, size - 1) - 1; i >= first; i--)
            {
                Vector256<double> sums = default;
                for (int strip = (size / Batch) - 1; strip > first / Batch; strip--)
                {
                    sums += cells[StripStart(strip) + i] * known[strip];
                }

                double sum = Sum(sums);
                for (int j = first + Batch - 1; j > i; j--)
                {
                    sum += At(i, j) * weights[j];
                }

                weights[i] = -sum * perPivot[i];
            }
        }

        weights[size - 1] = 0;
    }

    [MethodImpl(AggressiveInlining)]
    public static double Sum(Vector256<double> x)
    {
        Vector128<double> two = x.GetLower() + x.GetUpper();
        return two.ToScalar() + two.GetElement(1);
    }

    [MethodImpl(AggressiveInlining)]
    private static int StripStart(int strip) => 2 * strip * (strip + 1);

    [MethodImpl(AggressiveInlining)]
    private ref double At(int row, int column) =>
        ref cells.As<double>()[(Batch * (StripStart(column >> 2) + row)) + (column & 3)];

    /// <summary>
    /// Clears four columns below the diagonal: first among their own four rows, then from all later rows at once.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Eliminate(int first, double leastPivot, Slab<double> perPivot, Slab<double> factors, Slab<double> rows)
    {
        int strips = size / Batch;
        for (int i = first; i < first + Batch; i++)
        {
            double pivot = At(i, i);
            double scale = -(perPivot[i] = pivot > leastPivot / 2 ? 1 / pivot : 0);
            for (int below = i + 1; below < first + Batch; below++)
            {
                double factor = At(i, below) * scale;
                for (int strip = first / Batch; strip < strips; strip++)
                {
                    cells[StripStart(strip) + below] += cells[StripStart(strip) + i] * factor;
                }
            }

            for (int strip = (first / Batch) + 1; strip < strips; strip++)
            {
                int place = ((i - first) * strips) + strip;
                Vector256<double> row = rows.As<Vector256<double>>()[place] = cells[StripStart(strip) + i];
                factors.As<Vector256<double>>()[place] = row * scale;
            }
        }

        Add(factors, rows, first + Batch);
    }
}
