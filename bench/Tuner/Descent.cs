using System.Globalization;

namespace Smz.Tuner;

/// <summary>Tunes numeric settings one at a time, moving each by a factor for as long as that saves code length.</summary>
internal static class Descent
{
    private const double Factor = 1.6;

    /// <summary>A smaller saving than this share is not worth a change.</summary>
    private const double LeastGain = 0.00005;

    public static void Run(Sample[] samples, int level, string start, string[] names)
    {
        string changes = start;
        double best = Score(changes);
        foreach (string name in names)
        {
            object first = Change.Read(samples[0].SettingsAt(level, changes), name);
            (double value, double before, string kept) = (Convert.ToDouble(first, CultureInfo.InvariantCulture), best, "");
            foreach (double factor in (ReadOnlySpan<double>)[Factor, 1 / Factor])
            {
                while (true)
                {
                    double next = first is int
                        ? Math.Max(1, factor > 1 ? Math.Ceiling(value * factor) : Math.Floor(value * factor))
                        : value * factor;
                    string change = first is int ? $",{name}={next}" : $",{name}={next:G2}";
                    double score = Score(changes + change);
                    if (!(score < best - LeastGain))
                    {
                        break;
                    }

                    (value, best, kept) = (next, score, change);
                }

                if (kept != "")
                {
                    break;
                }
            }

            changes += kept;
            Console.WriteLine($"{best - before,8:P2}  {name}: {first}{(kept == "" ? "" : $" -> {value:G3}")}");
        }

        Console.WriteLine(changes.TrimStart(','));

        // The mean logarithm, so that each file counts alike.
        double Score(string variant) => samples.Average(sample => Math.Log(sample.Bits(sample.SettingsAt(level, variant))));
    }
}
