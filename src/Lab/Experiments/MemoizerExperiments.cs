using System.Diagnostics;

namespace Smz.Lab;

/// <summary>Gasthaus and Teh (2010). The references are what the authors' program, libPLUMP, gives on the same files.</summary>
internal static class MemoizerExperiments
{
    private const double AuthorsSeconds = 11;
    private const double MemoryLimitMiB = 500;

    /// <summary>The quickest of these counts, as the first also pays for compiling the sampler.</summary>
    private const int TimedSweeps = 4;

    private const int CountedLengths = 4;
    private const int CountedSweeps = 10;

    public static IEnumerable<Row> Bytes(Trial trial)
    {
        (string File, double OneTable, double Filter)[] references =
        [
            ("bib", 1.73338, 1.761),
            ("book1", 2.20565, 2.189),
            ("geo", 4.51525, 4.503),
            ("news", 2.21592, 2.236),
            ("paper1", 2.20848, 2.247),
        ];
        foreach ((string file, double oneTable, double filter) in references)
        {
            Corpus data = trial.Read(new Tokenizer(Unit.Byte), file);
            double Bits(bool one) =>
                Evaluation.ParticleFilter(data, new() { OneTablePerDish = one, Seed = trial.Seed }).BitsPerSymbol;
            yield return Row.Within($"{file}, one table per dish: bits per byte", Bits(true), oneTable, 0.00002, 5);
            yield return Row.Within($"{file}, particle filter", Bits(false), filter, 0.01, 3);
        }
    }

    public static IEnumerable<Row> Words(Trial trial)
    {
        Row[] rows = [.. WordsRow(trial, 0, 8.461, 8.497, 8.081), .. WordsRow(trial, 20, 8.376, 8.371, 7.977)];
        using Process process = Process.GetCurrentProcess();
        double peak = process.PeakWorkingSet64 / (double)(1 << 20);
        return [.. rows, new Row("peak memory", $"{peak:F0} MiB", "", $"under {MemoryLimitMiB} MiB", peak < MemoryLimitMiB)];
    }

    public static IEnumerable<Row> Samplers(Trial trial)
    {
        Corpus train = trial.Read(new Tokenizer(Unit.Word), "train.txt", "test.txt").Train;
        Dictionary<MemoizerSampler, double> seconds = trial.Host.Track("samplers", progress => Enum.GetValues<MemoizerSampler>()
            .ToDictionary(sampler => sampler, sampler =>
            {
                progress.Report((double)sampler / Enum.GetValues<MemoizerSampler>().Length);
                SequenceMemoizer model = new(train, new() { Sampler = sampler, Seed = trial.Seed });
                return Enumerable.Range(0, TimedSweeps).Min(_ => TimeSweep(model));
            }));
        foreach ((MemoizerSampler sampler, double time) in seconds)
        {
            Row row = new($"{Flag.Word(sampler)}: CPU time of a sweep", $"{time:F2} s");
            bool fastest = time == seconds.Values.Min();
            yield return sampler == MemoizerSampler.Reinstantiating ? row with { Test = "the fastest", Passed = fastest } : row;
        }
    }

    public static IEnumerable<Row> TablesOfBytes(Trial trial) =>
        Tables(trial, Unit.Byte, trial.Read(new Tokenizer(Unit.Byte), "news"));

    public static IEnumerable<Row> TablesOfWords(Trial trial) =>
        Tables(trial, Unit.Word, trial.Read(new Tokenizer(Unit.Word), "train.txt", "test.txt").Train);

    /// <summary>Figure 2 (a) and (b): the dishes and the tables, as the text grows.</summary>
    private static IEnumerable<Row> Tables(Trial trial, Unit unit, Corpus text)
    {
        for (int part = 1; part <= CountedLengths; part++)
        {
            int length = (int)((long)text.Symbols.Length * part / CountedLengths);
            SequenceMemoizer model = new(
                new Corpus(text.AlphabetSize, text.Symbols[..length].ToArray()),
                new() { Sampler = MemoizerSampler.Original, Seed = trial.Seed });
            SamplerState filtered = model.State();
            trial.Host.Track("sampling", progress => trial.Plan(CountedSweeps).Run(model, progress).Count());
            yield return new Row(
                $"{length:N0} {Flag.Word(unit)}s: dishes; tables after the filter; after sampling",
                $"{filtered.Dishes:N0}; {filtered.Tables:N0}; {model.State().Tables:N0}",
                "sampling adds tables");
        }
    }

    /// <summary>
    /// The work that the authors' program was timed on: training, two predictions, one sweep and the online pass.
    /// </summary>
    private static Row[] WordsRow(Trial trial, double concentration, double parent, double fragment, double online)
    {
        // The last row's tree is garbage by now, and must not count towards this one's memory.
        GC.Collect();
        TimeSpan start = Environment.CpuUsage.TotalTime;
        (Corpus train, Corpus test, _) = trial.Read(new Tokenizer(Unit.Word), "train.txt", "test.txt");
        SequenceMemoizer model = new(train, new() { Concentration = concentration, Seed = trial.Seed });
        Row Score(Prediction prediction, int sweeps, double reference) => Row.Within(
            $"concentration {concentration}, {Flag.Word(prediction)}: bits per word",
            Evaluation.HeldOut(model, test, prediction, new Schedule { BurnIn = sweeps }).BitsPerSymbol,
            reference,
            0.02,
            3);
        Row[] rows =
            [Score(Prediction.Parent, 0, parent), Score(Prediction.Fragment, 0, fragment), Score(Prediction.Online, 1, online)];
        double seconds = SecondsSince(start);
        Row time = new("CPU time of the three", $"{seconds:F1} s", $"about {AuthorsSeconds} s", "less", seconds < AuthorsSeconds);
        return [.. rows, time];
    }

    private static double TimeSweep(SequenceModel model)
    {
        TimeSpan start = Environment.CpuUsage.TotalTime;
        model.Sweep();
        return SecondsSince(start);
    }

    private static double SecondsSince(TimeSpan start) => (Environment.CpuUsage.TotalTime - start).TotalSeconds;
}
