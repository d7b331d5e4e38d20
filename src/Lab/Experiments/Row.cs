namespace Smz.Lab;

/// <summary>One figure of ours beside its reference. A figure with no test is only reported.</summary>
internal sealed record Row(string What, string Ours, string Reference = "", string Test = "", bool? Passed = null)
{
    public string Verdict => Passed switch { true => "met", false => "MISSED", null => "" };

    public static Row Within(string what, double ours, double reference, double tolerance, int decimals) => new(
        what,
        ours.ToString($"F{decimals}", null),
        reference.ToString($"F{decimals}", null),
        $"within {tolerance:0.#####}",
        Math.Abs(ours - reference) <= tolerance);
}
