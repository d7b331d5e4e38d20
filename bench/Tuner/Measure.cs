using Smz.Models;

namespace Smz.Tuner;

/// <summary>Prints what some variants of a level make of the samples.</summary>
internal static class Measure
{
    /// <summary>The variants take turns at this many bytes, so that a busy machine slows them all alike.</summary>
    private const int Turn = 256 << 10;

    private const int WarmingBytes = 20_000;

    public static void Run(Sample[] samples, int level, string common, string[] variants, bool listsFiles)
    {
        variants = ["", .. variants];
        Race(samples[0] with { Bytes = [.. samples[0].Bytes.Take(WarmingBytes)] });
        Result[][] results = [.. samples.Select(Race)];
        Console.WriteLine($"{"bytes",10} {"mean bpb",8} {"ns/byte",7}");
        for (int i = 0; i < variants.Length; i++)
        {
            Print([.. results.Select(ofSample => ofSample[i])], variants[i]);
            for (int file = 0; listsFiles && file < samples.Length; file++)
            {
                (Sample sample, Result result) = (samples[file], results[file][i]);
                Print([result], $"    {sample.Name} ({sample.Content}, {result.Memory >> 20} MiB)");
            }
        }

        Result[] Race(Sample sample)
        {
            ByteModel[] models = [.. variants.Select(variant => sample.Model(sample.SettingsAt(level, $"{common},{variant}")))];
            Result[] race = new Result[models.Length];
            foreach (byte[] turn in sample.Bytes.Chunk(Turn))
            {
                for (int i = 0; i < models.Length; i++)
                {
                    TimeSpan start = Environment.CpuUsage.TotalTime;
                    double bits = models[i].Learn(turn);
                    TimeSpan time = Environment.CpuUsage.TotalTime - start;
                    race[i] = new(sample.Bytes.Length, race[i].Bits + bits, race[i].Time + time, models[i].MemoryInUse);
                }
            }

            Array.ForEach(models, model => model.Dispose());
            return race;
        }
    }

    private static void Print(Result[] results, string name)
    {
        double bytes = results.Sum(result => result.Bits) / 8;
        double bitsPerByte = results.Average(result => result.Bits / result.Length);
        double nanoseconds = results.Sum(result => result.Time.TotalNanoseconds) / results.Sum(result => (long)result.Length);
        Console.WriteLine($"{bytes,10:F0} {bitsPerByte,8:F4} {nanoseconds,7:F0}  {name}");
    }

    private readonly record struct Result(int Length, double Bits, TimeSpan Time, long Memory);
}
