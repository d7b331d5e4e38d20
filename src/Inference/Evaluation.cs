namespace Smz.Inference;

/// <summary>How well a model predicted some data.</summary>
public sealed class Evaluation
{
    /// <summary>The length of the first block in <see cref="Online"/>, which is predicted with no training.</summary>
    private const int FirstBlock = 64;

    /// <summary>The most passes over the test data that the best sample's prediction is averaged over.</summary>
    private const int BestSamplePasses = 200;

    private Evaluation(double[] surprisals, double size) =>
        (Surprisals, BitsPerSymbol, Size) = (surprisals, surprisals.Average(), size);

    /// <summary>The code length of each symbol in turn, in bits.</summary>
    public IReadOnlyList<double> Surprisals { get; }

    /// <summary>The mean code length of a symbol.</summary>
    public double BitsPerSymbol { get; }

    /// <summary>Two to the power of <see cref="BitsPerSymbol"/>.</summary>
    public double Perplexity => double.Exp2(BitsPerSymbol);

    /// <summary>The mean of <see cref="SequenceModel.Size"/> over the samples.</summary>
    public double Size { get; }

    /// <summary>
    /// For a <see cref="Pdia"/> on test data, the result of the one sample that fits the training data best,
    /// averaged over draws of the transitions that only the test data needs.
    /// </summary>
    public Evaluation? BestSample { get; private set; }

    /// <summary>
    /// Sweeps a model, and averages each test symbol's probability over the samples before taking its logarithm.
    /// </summary>
    /// <param name="model">The model, which is left at its last sample.</param>
    /// <param name="test">At least one symbol over the model's alphabet.</param>
    /// <param name="prediction">How the model treats the test data.</param>
    /// <param name="schedule">When to take samples.</param>
    /// <param name="progress">Receives the fraction done.</param>
    public static Evaluation HeldOut(
        SequenceModel model, Corpus test, Prediction prediction, Schedule schedule, IProgress<double>? progress = null)
    {
        ArgumentNullException.ThrowIfNull(test);
        ArgumentNullException.ThrowIfNull(schedule);
        ArgumentOutOfRangeException.ThrowIfZero(test.Length, nameof(test));
        (double Fit, byte[]? Saved) best = (double.NegativeInfinity, null);
        IEnumerable<SequenceModel> samples = schedule.Run(model, progress).Select(_ =>
        {
            if (model is Pdia { LogLikelihood: double fit } && fit > best.Fit)
            {
                best = (fit, model.Save());
            }

            return model;
        });
        Evaluation all = Average(samples, test, prediction);
        if (best.Saved is not null)
        {
            SequenceModel sample = SequenceModel.Load(best.Saved, model.Training.AlphabetSize);
            all.BestSample = Average(Enumerable.Repeat(sample, Math.Min(schedule.Samples, BestSamplePasses)), test, prediction);
        }

        return all;
    }

    /// <summary>
    /// Predicts each symbol from those before it alone. A Markov chain cannot follow a stream symbol by symbol,
    /// so a new model is trained each time the data seen has doubled, and it predicts the next block online.
    /// </summary>
    /// <param name="train">Makes a model from the data seen so far, which at first is none.</param>
    /// <param name="data">At least one symbol.</param>
    /// <param name="schedule">When to take samples from each model.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <returns>The mean code length, and the size of the model that predicted the last block.</returns>
    public static Evaluation Online(
        Func<Corpus, SequenceModel> train, Corpus data, Schedule schedule, IProgress<double>? progress = null)
    {
        ArgumentNullException.ThrowIfNull(train);
        ArgumentNullException.ThrowIfNull(data);
        ArgumentOutOfRangeException.ThrowIfZero(data.Length, nameof(data));
        (List<double> bits, double size) = ([], 0);
        for (int start = 0, end; start < data.Length; start = end)
        {
            end = (int)Math.Min(Math.Max(FirstBlock, 2L * start), data.Length);
            Share share = new(progress, (double)start / data.Length, (double)end / data.Length);
            Evaluation block = HeldOut(train(data.Slice(0, start)), data.Slice(start, end), Prediction.Online, schedule, share);
            bits.AddRange(block.Surprisals);
            size = block.Size;
        }

        return new Evaluation([.. bits], size);
    }

    /// <summary>The memoizer's particle filter, which predicts each symbol from those before it in a single pass.</summary>
    /// <param name="data">At least one symbol.</param>
    /// <param name="options">The memoizer's options.</param>
    /// <param name="progress">Receives the fraction done.</param>
    public static Evaluation ParticleFilter(Corpus data, MemoizerOptions options, IProgress<double>? progress = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentOutOfRangeException.ThrowIfZero(data.Length, nameof(data));
        return ParticleFilter(new SequenceMemoizer(data, options, progress));
    }

    /// <summary>How well the particle filter predicted a memoizer's training data as it read it.</summary>
    /// <param name="model">A memoizer that was trained, not loaded, on at least one symbol.</param>
    public static Evaluation ParticleFilter(SequenceMemoizer model)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentOutOfRangeException.ThrowIfZero(model.FilterLogs.Length, nameof(model));
        return new Evaluation(Array.ConvertAll(model.FilterLogs, Bits), model.Size);
    }

    private static Evaluation Average(IEnumerable<SequenceModel> samples, Corpus test, Prediction prediction)
    {
        double[] logSums = [.. Enumerable.Repeat(double.NegativeInfinity, test.Length)];
        (double sizes, int count) = (0, 0);
        foreach (SequenceModel sample in samples)
        {
            double[] logs = sample.LogProbabilities(test, prediction);
            for (int i = 0; i < logs.Length; i++)
            {
                logSums[i] = Numerics.LogAdd(logSums[i], logs[i]);
            }

            (sizes, count) = (sizes + sample.Size, count + 1);
        }

        return new Evaluation(Array.ConvertAll(logSums, sum => Bits(sum - Math.Log(count))), sizes / count);
    }

    // Rounding can take a certain symbol's cost just below zero.
    private static double Bits(double logProbability) => Math.Max(0, -logProbability / Math.Log(2));

    private sealed class Share(IProgress<double>? whole, double from, double to) : IProgress<double>
    {
        public void Report(double value) => whole?.Report(from + (value * (to - from)));
    }
}
