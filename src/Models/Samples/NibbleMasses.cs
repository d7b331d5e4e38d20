using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models;

/// <summary>
/// Turns a forecast into distributions over a key's nibbles, from the highest down. The nibbles so far leave an interval, and
/// the next cuts it into sixteen.
/// </summary>
internal sealed class NibbleMasses(NumberLine line, Forecaster forecaster)
{
    private const float Negligible = 1e-25f;

    // An interval under this many spreads wide, with less mass than this, is taken to be uniform inside.
    private const double FlatWidth = 0.25;
    private const float FlatMass = 0.001f;

    // The two terms of the distribution function at the seventeen edges.
    private ByEdge _whole;
    private ByEdge _tails;
    private Lanes _masses;
    private double _width;
    private bool _isFlat;

    /// <summary>The nibbles so far, in their places.</summary>
    public ulong Key { get; private set; }

    /// <summary>The bits of the key that are still to come.</summary>
    public int BitsLeft { get; private set; }

    /// <summary>The nibbles that follow the next one.</summary>
    public int Place => (BitsLeft >> 2) - 1;

    /// <summary>Starts on a sample. The outermost edges are at infinity.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Begin()
    {
        (Key, BitsLeft, _isFlat) = (0, line.Bits, false);
        (_whole[Lanes.Count], _tails[Lanes.Count]) = (forecaster.Mixture.Total, 0);
    }

    [MethodImpl(AggressiveOptimization)]
    public void Predict(out Lanes probabilities)
    {
        if (_isFlat)
        {
            probabilities = Lanes.All(1f / Lanes.Count);
            return;
        }

        Lanes edges = BitsLeft <= line.MantissaBits ? EvenEdges() : UnevenEdges();
        if (Key == 0)
        {
            edges = edges.With(0, -Scaled.Farthest);
        }

        forecaster.Mixture.Below(edges.Lower, out Vector256<float> lowWhole, out Vector256<float> lowTails);
        forecaster.Mixture.Below(edges.Upper, out Vector256<float> highWhole, out Vector256<float> highTails);
        Lanes masses = _whole.Rises(new(lowWhole, highWhole)) + _tails.Rises(new(lowTails, highTails));
        _masses = new Lanes(Vector256.Abs(masses.Lower), Vector256.Abs(masses.Upper)) + Negligible;
        probabilities = _masses.Normalised();
    }

    [MethodImpl(AggressiveInlining)]
    public void Read(int nibble)
    {
        BitsLeft -= 4;
        Key |= (ulong)nibble << BitsLeft;
        if (!_isFlat)
        {
            (_whole[Lanes.Count], _tails[Lanes.Count]) = (_whole[nibble + 1], _tails[nibble + 1]);
            _isFlat = _width < FlatWidth && Lanes.AsSpan(in _masses)[nibble] < FlatMass;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private Lanes EvenEdges()
    {
        double first = line.Edge(Key);
        double step = _width = (line.Edge(Key + (1UL << (BitsLeft - 4))) - first) * forecaster.PerSpread;
        double start = (first - forecaster.Prediction) * forecaster.PerSpread;
        Vector256<double> four = Vector256.Create(start) + (Vector256<double>.Indices * step);
        return new(
            Scaled.Narrow(four, four + Vector256.Create(4 * step)),
            Scaled.Narrow(four + Vector256.Create(8 * step), four + Vector256.Create(12 * step)));
    }

    /// <summary>The edges for a nibble that holds some of a float's sign or exponent.</summary>
    [MethodImpl(AggressiveOptimization)]
    private Lanes UnevenEdges()
    {
        _width = double.MaxValue;
        Sixteen edges = default;
        NumberLine numbers = line;
        (ulong key, ulong step) = (Key, 1UL << (BitsLeft - 4));
        for (int i = 0; i < Lanes.Count; i++, key += step)
        {
            edges[i] = (numbers.Edge(key) - forecaster.Prediction) * forecaster.PerSpread;
        }

        return new(
            Scaled.Narrow(Vector256.LoadUnsafe(in edges[0]), Vector256.LoadUnsafe(in edges[4])),
            Scaled.Narrow(Vector256.LoadUnsafe(in edges[8]), Vector256.LoadUnsafe(in edges[12])));
    }

    [InlineArray(Lanes.Count)]
    private struct Sixteen
    {
        private double _first;
    }

    [InlineArray(Lanes.Count + 1)]
    private struct ByEdge
    {
        private float _first;

        /// <summary>Sets all but the last, and returns the differences of neighbours.</summary>
        [MethodImpl(AggressiveInlining)]
        public Lanes Rises(Lanes values)
        {
            Vector256<int> next = Vector256.Create(1, 2, 3, 4, 5, 6, 7, 0);
            Vector256<float> isLast = Vector256.Create(0, 0, 0, 0, 0, 0, 0, -1).AsSingle();
            Vector256<float> upper = Vector256.Shuffle(values.Upper, next);
            values.Lower.StoreUnsafe(ref this[0]);
            values.Upper.StoreUnsafe(ref this[8]);
            return new Lanes(
                Vector256.ConditionalSelect(isLast, upper, Vector256.Shuffle(values.Lower, next)),
                Vector256.ConditionalSelect(isLast, Vector256.Create(this[Lanes.Count]), upper)) - values;
        }
    }
}
