namespace Smz.Inference;

/// <summary>When to take samples from a model's Markov chain.</summary>
public sealed record Schedule
{
    /// <summary>The sweeps before the first sample.</summary>
    public int BurnIn { get; init => field = ModelOptions.InRange(value, 0, int.MaxValue, nameof(BurnIn)); }

    /// <summary>The number of samples.</summary>
    public int Samples { get; init => field = ModelOptions.InRange(value, 1, int.MaxValue, nameof(Samples)); } = 1;

    /// <summary>The sweeps from one sample to the next.</summary>
    public int Thinning { get; init => field = ModelOptions.InRange(value, 1, int.MaxValue, nameof(Thinning)); } = 1;

    /// <summary>Is called with the model after every sweep, those of the burn-in too.</summary>
    public Action<SequenceModel>? AfterSweep { get; init; }

    /// <summary>Sweeps the model, and pauses at each sample for the caller to look at it.</summary>
    /// <param name="model">The model to sweep.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <returns>The number of each sample, from 0.</returns>
    public IEnumerable<int> Run(SequenceModel model, IProgress<double>? progress = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        double total = BurnIn + ((Samples - 1.0) * Thinning);
        long done = 0;
        for (int sample = 0; sample < Samples; sample++)
        {
            for (int sweep = sample == 0 ? BurnIn : Thinning; sweep > 0; sweep--)
            {
                model.Sweep();
                AfterSweep?.Invoke(model);
                progress?.Report(++done / total);
            }

            yield return sample;
        }
    }
}
