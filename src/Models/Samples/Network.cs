using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models;

/// <summary>
/// A neural network with one hidden layer and sixteen outputs, which start at zero. It learns online by gradient descent.
/// Inputs, hidden units and gradients are all bounded, so no input can drive a weight to infinity.
/// </summary>
internal sealed class Network
{
    private const float MostActivity = 8;
    private const float MostBlame = 4;
    private const float FirstWeightRange = 0.5f;

    // The output layer's learning rate falls from the sum of these two to the second. The hidden layer's is a multiple of it.
    private const float EarlyRate = 0.006f;
    private const float LateRate = 0.001f;
    private const float HiddenRate = 4;
    private const int EarlyLessons = 10_000;

    private readonly int _inputCount;
    private readonly Slab<Lanes> _toHidden;
    private readonly Slab<Lanes> _toOutputs;
    private readonly Slab<Lanes> _hidden;
    private readonly Slab<Lanes> _hiddenBiases;
    private Lanes _outputBiases;
    private long _lessons;

    /// <param name="inputs">A multiple of four.</param>
    /// <param name="hidden">A multiple of sixteen.</param>
    /// <param name="scratch">Where the memory comes from.</param>
    public Network(int inputs, int hidden, Scratch scratch)
    {
        _inputCount = inputs;
        _hidden = scratch.Take<Lanes>(hidden / Lanes.Count);
        _hiddenBiases = scratch.Take<Lanes>(_hidden.Length);
        _toHidden = scratch.Take<Lanes>(_hidden.Length * inputs);
        _toOutputs = scratch.Take<Lanes>(hidden);
        Dice dice = default;
        Slab<float> weights = _toHidden.As<float>();
        for (int i = 0; i < weights.Length; i++)
        {
            weights[i] = (dice.Roll() - 0.5f) * FirstWeightRange;
        }
    }

    /// <summary>Whether it has learned enough for further lessons to be skipped at little loss.</summary>
    public bool HasSettled => _lessons >= EarlyLessons;

    [MethodImpl(AggressiveOptimization)]
    public void Run(Slab<float> inputs, out Lanes outputs)
    {
        for (int group = 0; group < _hidden.Length; group++)
        {
            Lanes sums = _hiddenBiases[group] + Weighted(_toHidden.Slice(group * _inputCount, _inputCount), inputs);
            _hidden[group] = Scaled.Rounded(new Lanes(Rectified(sums.Lower), Rectified(sums.Upper)));
        }

        outputs = _outputBiases + Weighted(_toOutputs, _hidden.As<float>());
    }

    /// <summary>Moves the outputs for the inputs last run along <paramref name="gradient"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Learn(Slab<float> inputs, in Lanes gradient)
    {
        float rate = LateRate + (EarlyRate * EarlyLessons / (EarlyLessons + _lessons++));
        Lanes error = gradient;
        for (int group = 0; group < _hidden.Length; group++)
        {
            Slab<Lanes> onward = _toOutputs.Slice(group * Lanes.Count, Lanes.Count);
            Lanes hidden = _hidden[group];
            Lanes blame = new(
                Vector256.Create(Blame(onward, 0, error), Blame(onward, 4, error)) & IsOnSlope(hidden.Lower),
                Vector256.Create(Blame(onward, 8, error), Blame(onward, 12, error)) & IsOnSlope(hidden.Upper));
            Lanes step = Scaled.Rounded(Scaled.Limited(blame, MostBlame)) * (rate * HiddenRate);
            _hiddenBiases[group] += step;
            Train(_toHidden.Slice(group * _inputCount, _inputCount), inputs, step);
        }

        _outputBiases += error * rate;
        Train(_toOutputs, _hidden.As<float>(), error * rate);
    }

    [MethodImpl(AggressiveInlining)]
    private static Lanes Weighted(Slab<Lanes> weights, Slab<float> inputs)
    {
        Lanes sums = default;
        for (nint i = 0; i < weights.Length; i += 4)
        {
            sums += (weights[i] * inputs[i]) + (weights[i + 1] * inputs[i + 1])
                + ((weights[i + 2] * inputs[i + 2]) + (weights[i + 3] * inputs[i + 3]));
        }

        return sums;
    }

    [MethodImpl(AggressiveInlining)]
    private static void Train(Slab<Lanes> weights, Slab<float> inputs, Lanes step)
    {
        for (nint i = 0; i < weights.Length; i += 2)
        {
            weights[i] += step * inputs[i];
            weights[i + 1] += step * inputs[i + 1];
        }
    }

    /// <summary>The gradient by each of four hidden units.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector128<float> Blame(Slab<Lanes> onward, int first, Lanes error) => Lanes.Sums(
        onward[first].FoldedProduct(error),
        onward[first + 1].FoldedProduct(error),
        onward[first + 2].FoldedProduct(error),
        onward[first + 3].FoldedProduct(error));

    /// <summary>
    /// Clamps to the range of a unit. As integers, negative floats sort below zero and the others as they should.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector256<float> Rectified(Vector256<float> x) =>
        Vector256.Min(Vector256.Max(x.AsInt32(), default), Vector256.Create(MostActivity).AsInt32()).AsSingle();

    [MethodImpl(AggressiveInlining)]
    private static Vector256<float> IsOnSlope(Vector256<float> hidden) =>
        Vector256.GreaterThan(hidden, default) & Vector256.LessThan(hidden, Vector256.Create(MostActivity));
}
