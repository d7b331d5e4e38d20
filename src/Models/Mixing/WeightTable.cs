using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Smz.Models.Memory;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Mixing;

/// <summary>
/// Rows of four mixing weights, trained by gradient descent. Each weight's step shrinks with the root of its recent
/// squared gradients, so a row that is seldom chosen learns fast and a common one settles.
/// </summary>
internal readonly struct WeightTable(int rows) : IDisposable
{
    public const int RowSize = 32;

    /// <summary>Added to a weight's sum of squared gradients, which keeps its first steps small.</summary>
    public const float Caution = 30;

    /// <summary>The share of that sum that is forgotten at each step, which keeps its late steps from vanishing.</summary>
    public const float Forgetting = 0.00005f;

    private readonly Vector128<float> _retained = Vector128.Create(1 - Forgetting);
    private readonly Vector128<float> _caution = Vector128.Create(Caution);
    private readonly Table<Row> _rows = new(rows);

    public Vector128<float> this[int row]
    {
        [MethodImpl(AggressiveInlining)]
        get => _rows[row].Weights;
    }

    public void Set(int row, Vector128<float> weights) => _rows[row].Weights = weights;

    /// <summary>The square of a gradient, kept off zero so that a decaying sum of them never becomes denormal.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<float> Square(Vector128<float> gradient) => (gradient * gradient) + Vector128.Create(1e-9f);

    /// <param name="row">The row to train.</param>
    /// <param name="step">The gradient times the learning rate.</param>
    /// <param name="square">The <see cref="Square"/> of the gradient.</param>
    [MethodImpl(AggressiveInlining)]
    public void Train(int row, Vector128<float> step, Vector128<float> square)
    {
        ref Row trained = ref _rows[row];
        Vector128<float> squares = trained.Squares = (trained.Squares * _retained) + square;
        trained.Weights += step * Portable.RoughInverseRoot(squares + _caution);
    }

    public void RewindTo(WeightTable origin) => _rows.CopyFrom(origin._rows);

    public void Dispose() => _rows.Dispose();

    private struct Row
    {
        public Vector128<float> Weights;
        public Vector128<float> Squares;
    }
}
