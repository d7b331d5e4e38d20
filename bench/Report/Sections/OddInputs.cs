namespace Smz.Report.Sections;

/// <summary>Inputs that are nothing like text, beside text, at the default level.</summary>
internal static class OddInputs
{
    /// <summary>A whole block at the default level, so that the model gets as full as it ever does.</summary>
    private const int BlockSize = 16 << 20;

    public static string Unmodelled(Run run)
    {
        Peer smz = run.Smz("-6");
        Input[] inputs =
        [
            run.Inputs.Text(BlockSize),
            run.Inputs.Random(100_000_000),
            run.Inputs.Zeros(100_000_000),
            run.Inputs.RandomTwice(8_000_000),
        ];
        Result[] results = [.. inputs.Select(input => run.Measure(smz, input))];
        (Result text, Result random, Result zeros, Result twice) = (results[0], results[1], results[2], results[3]);

        TargetTable targets = new();
        targets.AtMost("Random bytes: growth", ((double)random.CompressedBytes / random.Bytes) - 1, 0.0001, Format.Percent);
        targets.SpeedAtLeast("Random bytes: speed against text", random, text, 20);
        targets.SpeedAtLeast("Zeros: speed against text", zeros, text, 20);
        targets.AtMost("4 MB of random bytes, twice: bytes", twice.CompressedBytes, run.Inputs.Scaled(4_100_000), Format.Count);
        return $"{Figures(inputs, results)}\n{targets}";
    }

    public static string Shapes(Run run)
    {
        Func<int, Input>[] shapes =
            [run.Inputs.Text, run.Inputs.GrowingRuns, run.Inputs.Fibonacci, run.Inputs.TwoLetters, run.Inputs.Base64];
        Input[] inputs = [.. shapes.Select(shape => shape(BlockSize))];
        Result[] results = [.. inputs.Select(input => run.Measure(run.Smz("-6"), input))];
        (Result text, Result[] others) = (results[0], results[1..]);

        TargetTable targets = new();
        const string Slowest = "Slowest shape: time per byte against text";
        targets.AtMost($"{Slowest}, compressing", text.CompressSpeed / others.Min(x => x.CompressSpeed), 3, Format.Times);
        targets.AtMost($"{Slowest}, decompressing", text.DecompressSpeed / others.Min(x => x.DecompressSpeed), 3, Format.Times);
        targets.AtMost("Peak memory", results.Max(shape => shape.PeakMiB), 700, Format.Memory);
        return $"{Figures(inputs, results)}\n{targets}";
    }

    private static Table Figures(Input[] inputs, Result[] results)
    {
        Table table = new(["input", "compressed bytes", .. Result.CostHeadings]);
        foreach ((Input input, Result result) in inputs.Zip(results))
        {
            table.Add([input.Name, $"{result.CompressedBytes:N0}", .. result.CostCells]);
        }

        return table;
    }
}
