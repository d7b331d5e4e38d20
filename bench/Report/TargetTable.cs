namespace Smz.Report;

/// <summary>A table of figures, each beside its target. The verdict is on the figure before rounding.</summary>
internal sealed class TargetTable
{
    private readonly Table _table = new("", "measured", "target", "met");

    public void AtMost(string what, double measured, double target, string format) =>
        Add(what, measured, "≤", target, format, measured <= target);

    public void AtLeast(string what, double measured, double target, string format) =>
        Add(what, measured, "≥", target, format, measured >= target);

    /// <summary>Two rows: how many times as fast as the baseline it compresses, and decompresses.</summary>
    public void SpeedAtLeast(string what, Result measured, Result baseline, double target)
    {
        AtLeast($"{what}, compressing", measured.CompressSpeed / baseline.CompressSpeed, target, Format.Times);
        AtLeast($"{what}, decompressing", measured.DecompressSpeed / baseline.DecompressSpeed, target, Format.Times);
    }

    public override string ToString() => _table.ToString();

    private void Add(string what, double measured, string relation, double target, string format, bool met) =>
        _table.Add(what, Format.Number(measured, format), $"{relation} {Format.Number(target, format)}", met ? "yes" : "**no**");
}
