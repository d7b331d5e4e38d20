using Smz.Models;
using Smz.Models.Tiered;

namespace Smz.Tuner;

/// <summary>
/// Learns where a level's weights should start. A fresh model reads each sample in turn, and the start then moves some of the way
/// to where that model's weights ended: all the way at first, and less each time, so that no one sample has the last word.
/// </summary>
internal sealed class Priors
{
    private const float LastShare = 0.12f;

    private readonly Dictionary<string, float[]> _learned = [];

    private static string Folder => Path.Combine(Repository.Root, "src", "Models", "Recipes", "Priors");

    /// <summary>
    /// Learns from nothing the priors that these settings name. The memoizer's are left as they are unless asked for.
    /// </summary>
    public static Priors Learn(Sample[] samples, Func<Sample, TieredSettings> settingsOf, int passes, bool learnsTree)
    {
        Priors priors = new();
        Dictionary<string, int> lessons = [];
        Random random = new(1);
        for (int pass = 0; pass < passes; pass++)
        {
            Sample[] order = [.. samples];
            random.Shuffle(order);
            foreach (Sample sample in order)
            {
                TieredSettings settings = settingsOf(sample);
                priors._learned.TryAdd(settings.Panel?.Prior.Name ?? Prior.None.Name, []);
                priors._learned.TryAdd(learnsTree ? settings.TreePrior.Name : Prior.None.Name, []);
                using TieredKernel kernel = sample.Read(settings = priors.Apply(settings));
                if (learnsTree)
                {
                    Move(settings.TreePrior, kernel.Memoizer.Experience.Learned(), other => settingsOf(other).TreePrior);
                }

                if (settings.Panel is not null)
                {
                    Move(settings.Panel.Prior, kernel.Panel!.Weigher.Learned(), other => settingsOf(other).Panel?.Prior);
                }
            }
        }

        priors._learned.Remove(Prior.None.Name);
        return priors;

        void Move(Prior start, float[] after, Func<Sample, Prior?> priorOf)
        {
            float progress = (float)(lessons[start.Name] = lessons.GetValueOrDefault(start.Name) + 1)
                / (passes * samples.Count(sample => priorOf(sample)?.Name == start.Name));
            float share = LastShare + ((1 - LastShare) * Math.Min(1, 1.5f * (1 - progress)));
            float[] before = priors._learned[start.Name];
            for (int i = 0; i < after.Length; i++)
            {
                float change = after[i] - (before.Length == 0 ? 0 : (float)start.Values[i] / Prior.StepsPerUnit);
                after[i] = (before.Length == 0 ? 0 : before[i]) + (share * change);
            }

            priors._learned[start.Name] = after;
        }
    }

    /// <summary>Trains from nothing the hunches that these settings name.</summary>
    public static Priors School(Sample[] samples, Func<Sample, TieredSettings> settingsOf, int passes)
    {
        Priors priors = new();
        foreach (IGrouping<string?, Sample> pupils in samples.GroupBy(sample => settingsOf(sample).Panel?.Hunch?.Prior.Name))
        {
            if (pupils.Key is { } name && name != Prior.None.Name)
            {
                priors._learned[name] = Schooling.Learn([.. pupils], settingsOf(pupils.First()).Panel!.Hunch!, passes);
            }
        }

        return priors;
    }

    /// <summary>
    /// The settings with these priors, and otherwise with the files as they now are, so that nothing need be rebuilt.
    /// </summary>
    public TieredSettings Apply(TieredSettings settings) => settings with
    {
        TreePrior = Find(settings.TreePrior.Name),
        Panel = settings.Panel is not { } panel ? null : panel with
        {
            Prior = Find(panel.Prior.Name),
            Hunch = panel.Hunch is { } hunch ? hunch with { Prior = Find(hunch.Prior.Name) } : null,
        },
    };

    public void Save()
    {
        foreach (string name in _learned.Keys)
        {
            File.WriteAllBytes(PathOf(name), Rounded(_learned[name]));
            Console.WriteLine(PathOf(name));
        }
    }

    private static string PathOf(string name) => Path.Combine(Folder, $"{name}.bin");

    private static byte[] Rounded(float[] values) =>
        [.. values.Select(value => (byte)sbyte.CreateSaturating(MathF.Round(value * Prior.StepsPerUnit)))];

    private Prior Find(string name) =>
        _learned.TryGetValue(name, out float[]? values) ? new(name, Rounded(values))
        : new(name, File.Exists(PathOf(name)) ? File.ReadAllBytes(PathOf(name)) : []);
}
