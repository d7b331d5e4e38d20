using System.Runtime.CompilerServices;

namespace Smz.Models;

/// <summary>All that a <see cref="Forecaster"/> learns of one channel.</summary>
internal sealed class Channel(int number, LocalFit wide, LocalFit? narrow, Network network)
{
    /// <summary>Far less than any sample but zero. Added to a fading average, it keeps that from becoming denormal.</summary>
    public const double Negligible = 1e-125;

    private const double LevelRate = 0.002;
    private const double RecentRate = 0.07;
    private const double UsualRate = 0.03;
    private const double LastingRate = 0.002;
    private const double BlendRate = 0.002;

    /// <summary>Added to the evidence for the blend, so that fits which agree are blended evenly.</summary>
    private const double LeastEvidence = 1e-4;

    private const double LeastBlend = 1e-6;

    private double _gapByError;
    private double _gapSquared;

    public int Number => number;

    public LocalFit Wide => wide;

    public LocalFit? Narrow => narrow;

    public Network Network => network;

    /// <summary>A slow average of the values.</summary>
    public double Level { get; private set; }

    /// <summary>This and the next two average the size of the errors, each more slowly than the last.</summary>
    public double RecentError { get; private set; }

    public double UsualError { get; private set; }

    public double LastingError { get; private set; }

    /// <summary>How far to go from the wide fit's prediction towards the narrow one's, from 0 to 1.</summary>
    public double Blend { get; private set; } = 0.5;

    /// <summary>
    /// Learns the blend, by least squares, from the wide fit's error and the gap to the narrow fit, in spreads.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Compare(double wideError, double gap)
    {
        _gapByError += ((gap * wideError) + (LeastEvidence / 2) - _gapByError) * BlendRate;
        _gapSquared += ((gap * gap) + LeastEvidence - _gapSquared) * BlendRate;
        Blend = _gapByError < _gapSquared * LeastBlend ? 0 : _gapByError >= _gapSquared ? 1 : _gapByError / _gapSquared;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(double value, double errorSize)
    {
        errorSize += Negligible;
        Level += (value + Negligible - Level) * LevelRate;
        RecentError += (errorSize - RecentError) * RecentRate;
        UsualError += (errorSize - UsualError) * UsualRate;
        LastingError += (errorSize - LastingError) * LastingRate;
    }
}
