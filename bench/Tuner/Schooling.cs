using Smz.Models.Clues;
using Smz.Models.Numerics;
using Smz.Models.Panels;

namespace Smz.Tuner;

/// <summary>Trains a hunch by itself. The samples take short turns, so that it ends up suited to them all.</summary>
internal static class Schooling
{
    private const int Turn = 64;

    /// <summary>The first learning rates. They fall to nothing by the end.</summary>
    private const float OutputRate = 0.01f;
    private const float NarrowRate = 0.03f;

    public static float[] Learn(Sample[] samples, HunchSettings settings, int passes)
    {
        int[] turns = [.. samples.SelectMany((sample, index) => Enumerable.Repeat(index, passes * sample.Bytes.Length / Turn))];
        new Random(1).Shuffle(turns);
        settings = new() { Narrow = settings.Narrow, Units = settings.Units, OutputRate = OutputRate, NarrowRate = NarrowRate };
        using Hunch hunch = new(settings, Sample.Memory);
        float[] untrained = hunch.Learned();
        Observer[] observers = [.. samples.Select(sample => new Observer(settings.Narrow.Contains, sample.Stride, 1 << 20))];
        int[] positions = new int[samples.Length];
        for (int turn = 0; turn < turns.Length; turn++)
        {
            (int index, float pace) = (turns[turn], 1 - ((float)turn / turns.Length));
            for (int i = 0; i < Turn; i++)
            {
                byte value = samples[index].Bytes[positions[index]++ % samples[index].Bytes.Length];
                hunch.Begin(ref observers[index].Clues);
                hunch.Pace = pace;
                hunch.Predict(Lanes.None);
                hunch.Learn(value >> 4);
                hunch.Predict(value >> 4);
                hunch.Learn(value & 15);
                hunch.End();
                observers[index].Read(value);
            }
        }

        Array.ForEach(observers, observer => observer.Dispose());

        // A value that never came would keep its random vector, which is only noise.
        return [.. hunch.Learned().Chunk(settings.Units).Zip(untrained.Chunk(settings.Units))
            .SelectMany(row => row.First.SequenceEqual(row.Second) ? new float[settings.Units] : row.First)];
    }
}
