using Smz.Models.Tree;

namespace Smz.Models;

/// <summary>The numbers of a recipe for samples.</summary>
/// <param name="Series">How to forecast sound, and anything else without rows.</param>
/// <param name="Rows">How to forecast pictures and grids.</param>
/// <param name="Contexts">How many of the <see cref="SampleContexts"/> the mixer takes.</param>
/// <param name="LedgerSize">The most bytes that their counts take.</param>
/// <param name="MixingPrice">The bits that mixing must save on a nibble to be kept up. At zero it never stops.</param>
/// <param name="Memoizer">The memoizer's own numbers.</param>
/// <param name="WakingGain">The share of the bits that mixing must save to wake the memoizer. With null it never sleeps.</param>
internal sealed record SampleSettings(
    ForecastSettings Series,
    ForecastSettings Rows,
    int Contexts,
    int LedgerSize,
    float MixingPrice,
    MemoizerSettings Memoizer,
    float? WakingGain) : KernelSettings
{
    public override Kernel Start(Recipe recipe, long memory) => new SampleKernel(this, recipe.Layout!.Value, memory);
}

/// <summary>The numbers of a <see cref="Forecaster"/>.</summary>
/// <param name="Wide">The fit with the most inputs.</param>
/// <param name="Narrow">A second one that has fewer and adapts sooner, if any.</param>
/// <param name="Errors">How many neighbours' errors the network sees: a multiple of 8.</param>
/// <param name="Hidden">The network's hidden units: a multiple of 16.</param>
/// <param name="Parts">The parts of the <see cref="Mixture"/>: 2 to 4.</param>
/// <param name="LessonInterval">Once it has settled, the network learns from one sample in this many, on average.</param>
internal sealed record ForecastSettings(
    FitSettings Wide, FitSettings? Narrow, int Errors, int Hidden, int Parts, int LessonInterval);

/// <summary>The numbers of a <see cref="LocalFit"/>.</summary>
/// <param name="Size">One more than its inputs: a multiple of 4.</param>
/// <param name="Interval">The pixels in a tile, and so between solutions: a power of two.</param>
/// <param name="Retention">What a tile keeps of its moments each time that it is entered.</param>
/// <param name="Ridge">How strongly the weights are drawn to zero, in samples.</param>
internal sealed record FitSettings(int Size, int Interval, double Retention, double Ridge);
