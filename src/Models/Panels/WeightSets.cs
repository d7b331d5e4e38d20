using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Smz.Models.Clues;
using Smz.Models.Memory;
using Smz.Models.Mixing;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Panels;

/// <summary>
/// The sets of weights that the selectors pick from. The inputs come in fours, and a set has a weight for every input, so they
/// are summed and trained eight at a time. Each weight's step shrinks with the root of its recent squared gradients.
/// </summary>
internal sealed class WeightSets : IDisposable
{
    /// <summary>A selector has a set for each value of a byte, and for each of its nibbles.</summary>
    private const int SetsPerSelector = 256 * 2;

    private readonly Clue[] _selectors;
    private readonly int[] _chosen;
    private readonly Region _sets;
    private readonly Table<Inputs> _inputs;

    /// <param name="selectors">The clues that each pick a set.</param>
    /// <param name="fours">The number of inputs, in fours.</param>
    public WeightSets(Clue[] selectors, int fours)
    {
        (_selectors, _chosen, _inputs) = (selectors, new int[selectors.Length], new((fours + 1) / 2));
        _sets = new Region(Memory(selectors.Length, fours));
    }

    public static long Memory(int selectors, int fours) =>
        (long)selectors * SetsPerSelector * ((fours + 1) / 2) * Unsafe.SizeOf<Eight>();

    /// <summary>Gives four inputs the weights that the sets add to, and their learning rates.</summary>
    public void Start(int four, Vector128<float> weights, Vector128<float> rates) =>
        (Half(ref _inputs[four >> 1].Start, four), Half(ref _inputs[four >> 1].Rates, four)) = (weights, rates);

    /// <summary>The weights of four inputs, as last selected.</summary>
    [MethodImpl(AggressiveInlining)]
    public Vector128<float> Weights(int four) => Half(ref _inputs[four >> 1].Weights, four);

    /// <summary>The gradient by those weights, which is to be set before training.</summary>
    [MethodImpl(AggressiveInlining)]
    public ref Vector128<float> Gradient(int four) => ref Half(ref _inputs[four >> 1].Gradient, four);

    [MethodImpl(AggressiveInlining)]
    public void Select(ref ClueSet clues, int isLow)
    {
        (Table<Inputs> inputs, int[] chosen) = (_inputs, _chosen);
        for (int i = 0; i < chosen.Length; i++)
        {
            chosen[i] = ((i * SetsPerSelector) + (Hash.ToByte(clues[_selectors[i]]) * 2) + isLow) * inputs.Length;
        }

        for (int i = 0; i < inputs.Length; i++)
        {
            Vector256<float> sum = inputs[i].Start;
            foreach (int set in chosen)
            {
                sum += _sets.At<Eight>(set + i).Weights;
            }

            inputs[i].Weights = sum;
        }
    }

    /// <summary>Trains the sets last selected.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Train()
    {
        Table<Inputs> inputs = _inputs;
        foreach (int set in _chosen)
        {
            ref Eight eight = ref _sets.Edit<Eight>(set, inputs.Length);
            for (int i = 0; i < inputs.Length; i++, eight = ref Unsafe.Add(ref eight, 1))
            {
                // In the halves that it was stored in, or the load would wait. The floor keeps a sum from becoming denormal.
                ref Vector256<float> stored = ref inputs[i].Gradient;
                Vector256<float> gradient = Vector256.Create(Half(ref stored, 0), Half(ref stored, 1));
                eight.Squares = (eight.Squares * (1 - WeightTable.Forgetting)) + (gradient * gradient) + Vector256.Create(1e-9f);
                Vector256<float> scale = Portable.RoughInverseRoot(eight.Squares + Vector256.Create(WeightTable.Caution));
                eight.Weights += gradient * inputs[i].Rates * scale;
            }
        }
    }

    public void RewindTo(WeightSets origin) => _sets.RewindTo(origin._sets);

    public void Dispose()
    {
        _sets.Dispose();
        _inputs.Dispose();
    }

    [MethodImpl(AggressiveInlining)]
    private static ref Vector128<float> Half(ref Vector256<float> eight, int four) =>
        ref Unsafe.Add(ref Unsafe.As<Vector256<float>, Vector128<float>>(ref eight), (nuint)(four & 1));

    private struct Eight
    {
        public Vector256<float> Weights;
        public Vector256<float> Squares;
    }

    private struct Inputs
    {
        public Vector256<float> Start;
        public Vector256<float> Rates;
        public Vector256<float> Weights;
        public Vector256<float> Gradient;
    }
}
