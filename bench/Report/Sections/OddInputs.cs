namespace Smz.Report.Sections;

/// <summary>Inputs that are nothing like text, beside text, at the default level.</summary>
internal static class OddInputs
{
    /// <summary>A whole block at the default level, so that the model gets as full as it ever does.</summary>
    private const int BlockSize = 16 << 20;
    private const int Unmodelled = 100_000_000;

    public static string Measure(Run run)
    {
        Inputs make = run.Inputs;
        Input[] inputs =
        [
            make.Text(BlockSize), make.Random(Unmodelled), make.RandomRepeated(Unmodelled), make.Zeros(Unmodelled),
            make.GrowingRuns(BlockSize), make.Fibonacci(BlockSize), make.TwoLetters(BlockSize), make.Base64(BlockSize),
        ];
        Table table = new(["input", "compressed bytes", .. Result.CostHeadings]);
        foreach (Input input in inputs)
        {
            Result result = run.Measure(run.Smz("-6"), input);
            table.Add([input.Name, $"{result.CompressedBytes:N0}", .. result.CostCells]);
        }

        return table.ToString();
    }
}
