namespace Smz.Lab;

/// <summary>Table 1 of Gasthaus and Teh (2010): each concentration, way of inference and way of prediction, on Brown.</summary>
internal static class MemoizerTable
{
    private const int BurnIn = 50;
    private const int Samples = 50;

    private static readonly Prediction[] Fixed = [Prediction.Fragment, Prediction.Parent];

    private static readonly string[] Columns =
    [
        "particle filter: fragment, parent",
        "one Gibbs sample: fragment, parent",
        "Gibbs samples averaged: fragment, parent",
        "online: after the filter, after Gibbs",
    ];

    private static readonly (double Concentration, string[] Bits)[] Paper =
    [
        (0, ["8.45, 8.41", "8.44, 8.41", "8.43, 8.39", "8.04, 8.04"]),
        (1, ["8.41, 8.39", "8.40, 8.39", "8.39, 8.38", "8.01, 8.01"]),
        (3, ["8.37, 8.37", "8.37, 8.37", "8.35, 8.35", "7.98, 7.98"]),
        (10, ["8.33, 8.34", "8.33, 8.33", "8.32, 8.32", "7.95, 7.94"]),
        (20, ["8.32, 8.33", "8.32, 8.32", "8.31, 8.31", "7.94, 7.94"]),
        (50, ["8.32, 8.33", "8.31, 8.32", "8.31, 8.31", "7.95, 7.95"]),
    ];

    public static IEnumerable<Row> Run(Trial trial)
    {
        (Corpus train, Corpus test, _) = trial.Read(new Tokenizer(Unit.Word), "train.txt", "test.txt");
        foreach ((double concentration, string[] paper) in Paper)
        {
            SequenceMemoizer model = new(train, new() { Concentration = concentration, Seed = trial.Seed });
            double[][] ours = trial.Host.Track(
                $"concentration {concentration}", progress => Measure(model, test, trial.Plan(BurnIn, Samples), progress));
            foreach ((string column, double[] bits, string reference) in Columns.Zip(ours, paper))
            {
                yield return new Row($"concentration {concentration}, {column}", $"{bits[0]:F3}, {bits[1]:F3}", reference);
            }
        }
    }

    /// <summary>The bits per word for each of <see cref="Columns"/>. One chain serves them all.</summary>
    private static double[][] Measure(SequenceMemoizer model, Corpus test, Schedule plan, IProgress<double> progress)
    {
        double Bits(Prediction prediction) => Evaluation.HeldOut(model, test, prediction, new Schedule()).BitsPerSymbol;
        double[] filtered = Array.ConvertAll(Fixed, Bits);
        (double[] first, double[] online) = ([], [Bits(Prediction.Online)]);
        double[][] sums = Array.ConvertAll(Fixed, _ => new double[test.Symbols.Length]);
        double[] Averaged(int samples) => Array.ConvertAll(sums, sum => -sum.Average(total => Math.Log2(total / samples)));
        foreach (int sample in plan.Run(model, progress))
        {
            foreach ((Prediction prediction, double[] sum) in Fixed.Zip(sums))
            {
                foreach ((int position, double log) in model.LogProbabilities(test, prediction).Index())
                {
                    sum[position] += Math.Exp(log);
                }
            }

            if (sample == 0)
            {
                (first, online) = (Averaged(1), [.. online, Bits(Prediction.Online)]);
            }
        }

        return [filtered, first, Averaged(plan.Samples), online];
    }
}
