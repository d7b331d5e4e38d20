using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models;

/// <summary>
/// The distribution of one sample: a mixture of up to four Student's t distributions, whose distribution function needs only a
/// root and a division. Positions are in spreads from the prediction.
/// </summary>
internal struct Mixture(int parts)
{
    private const float MostOctaves = 8;

    /// <summary>A part's tail is cut off this many of its widths out, long before its mass could become denormal.</summary>
    private const float TailEnd = 1 << 10;

    private const float Negligible = 1e-25f;

    /// <summary>A lesson's interval is no narrower than this, in spreads, or its mass would be lost in rounding.</summary>
    private const float LeastHalfWidth = 0.01f;

    // The learning rates of the weights and the centres, relative to that of the sharpness.
    private const float WeightRate = 2;
    private const float CentreRate = 0.5f;
    private const float MostGradient = 4;

    private readonly Vector128<float> _isUsed = Vector128.LessThan(Vector128<int>.Indices, Vector128.Create(parts)).AsSingle();
    private Vector128<float> _centres;
    private Vector128<float> _sharpness;
    private Vector128<float> _weights;

    /// <summary>One, with the same rounding error as <see cref="Below"/> has above all the parts.</summary>
    public readonly float Total => _weights[0] + _weights[1] + _weights[2] + _weights[3];

    /// <summary>The edges to give <see cref="Gradient"/> for a sample at this position.</summary>
    [MethodImpl(AggressiveInlining)]
    public static (float Low, float High) Around(float position, float halfStep)
    {
        float half = Math.Max(halfStep, LeastHalfWidth * (1 + Math.Abs(position)));
        return (position - half, position + half);
    }

    /// <param name="anchors">Where the parts are centred if the network has nothing to say.</param>
    /// <param name="outputs">Four each of: the logarithms of the sharpness and of the weight, and a shift of the centre.</param>
    [MethodImpl(AggressiveInlining)]
    public void Set(Vector128<float> anchors, in Lanes outputs)
    {
        // To begin with there are two equal parts, a wide one and a narrow one of a quarter their weight.
        Vector256<float> start = Vector256.Create(-0.8f, -0.9f, -2, -0.5f, 0, 0, -2, -2);
        Vector256<float> powers = Portable.Exp2(Portable.Limit(outputs.Lower + start, MostOctaves));
        _sharpness = powers.GetLower();
        Vector128<float> weights = powers.GetUpper() & _isUsed;
        _weights = weights / Sum(weights);
        _centres = Scaled.Rounded(Portable.Limit(anchors.ToVector256() + outputs.Upper, Scaled.Farthest)).GetLower();
    }

    /// <summary>
    /// The distribution function at eight edges, as two terms: the weight of the parts that are centred below the edge, and the
    /// tails' correction to that. Apart, they keep their precision far out on either side.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public readonly void Below(Vector256<float> edges, out Vector256<float> whole, out Vector256<float> tails)
    {
        (whole, tails) = (default, default);
        for (int part = 0; part < parts; part++)
        {
            Vector256<float> distances = (edges - Vector256.Create(At(in _centres, part))) * At(in _sharpness, part);
            Vector256<float> weight = Vector256.Create(At(in _weights, part));
            whole += Vector256.AndNot(weight, (distances.AsInt32() >> 31).AsSingle());
            tails += SignedTail(distances, out _) * weight;
        }
    }

    /// <summary>The gradient, by the network's outputs, of the logarithm of the mass between two edges.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly Lanes Gradient(float low, float high)
    {
        Vector256<float> distances = Portable.Limit(
            Vector256.Create((Vector128.Create(low) - _centres) * _sharpness, (Vector128.Create(high) - _centres) * _sharpness),
            TailEnd);
        Vector256<float> whole = Vector256.AndNot(Vector256<float>.One, (distances.AsInt32() >> 31).AsSingle());
        Vector128<float> masses = Vector128.Abs(Rise(whole) + Rise(SignedTail(distances, out Vector256<float> density)));
        masses = (masses + Vector128.Create(Negligible)) * _weights;
        float perMass = 1 / Sum(masses);
        Vector128<float> shares = _weights * perMass;
        Lanes gradient = new(
            Vector256.Create(Rise(distances * density) * shares, ((masses * perMass) - _weights) * WeightRate),
            Vector256.Create(Rise(density) * shares * -CentreRate, default));
        return Scaled.Rounded(Scaled.Limited(gradient, MostGradient));
    }

    /// <summary>The mass beyond each distance, negative on the upper side.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector256<float> SignedTail(Vector256<float> distances, out Vector256<float> density)
    {
        Vector256<float> size = Vector256.Min(Vector256.Abs(distances).AsInt32(), Vector256.Create(TailEnd).AsInt32()).AsSingle();
        Vector256<float> square = (size * size) + Vector256<float>.One;
        Vector256<float> root = Vector256.Sqrt(square);

        // This is the tail for two degrees of freedom. That for six is a polynomial in it.
        Vector256<float> t = Vector256.Create(0.5f) / (square + (root * size));
        Vector256<float> tail = t * t * t * (Vector256.Create(10f) + (t * ((t * 6) - Vector256.Create(15f))));
        density = Vector256.Create(15f / 16) / (square * square * square * root);
        return tail | Vector256.AndNot(Vector256.Create(-0f), distances);
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector128<float> Rise(Vector256<float> lowThenHigh) => lowThenHigh.GetUpper() - lowThenHigh.GetLower();

    [MethodImpl(AggressiveInlining)]
    private static float Sum(Vector128<float> x) => x[0] + x[1] + (x[2] + x[3]);

    [MethodImpl(AggressiveInlining)]
    private static float At(ref readonly Vector128<float> values, int part) =>
        Unsafe.Add(ref Unsafe.As<Vector128<float>, float>(ref Unsafe.AsRef(in values)), part);
}
