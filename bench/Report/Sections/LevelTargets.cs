namespace Smz.Report.Sections;

/// <summary>The size, speed and memory that each level and model is meant to reach.</summary>
internal static class LevelTargets
{
    public static string Measure(Run run)
    {
        Scorecard gzip = Scorecard.Of(run, Peer.Gzip), ppmd = Scorecard.Of(run, Peer.Ppmd), zpaq = Scorecard.Of(run, Peer.Zpaq);
        Scorecard Smz(string flags) => Scorecard.Of(run, run.Smz(flags));

        Goal[] goals =
        [
            new(Smz("--model=sm"), Calgary: 2.12, Silesia: null, Everyday: null, Speed: 0.5, ppmd, MiB: null),
            new(Smz("--model=vpylm"), Calgary: 2.19, Silesia: null, Everyday: null, Speed: 0.5, Smz("-1"), MiB: 600),
            new(Smz("-1"), Calgary: 2.11, Silesia: 7_450_000, Everyday: 1_460_000, Speed: 0.75, ppmd, MiB: 400),
            new(Smz("-6"), Calgary: 1.92, Silesia: 6_650_000, Everyday: 1_110_000, Speed: 4, zpaq, MiB: 700),
            new(Smz("-9"), Calgary: 1.80, Silesia: 6_150_000, Everyday: 960_000, Speed: 1, zpaq, MiB: 2048),
        ];
        TargetTable table = new();
        Array.ForEach(goals, goal => goal.AddTo(table));

        int calgary = run.Inputs.Calgary.Count;
        int overGzip = Wins(Smz("--model=sm"), gzip, calgary), overZpaq = Wins(Smz("-9"), zpaq, zpaq.FileSizes.Length);
        table.AtLeast("smz --model=sm: Calgary files smaller than gzip's", overGzip, calgary, Format.Count);
        table.AtLeast("smz -9: of the 24 files, those smaller than zpaq's", overZpaq, 22, Format.Count);

        Scorecard[] levels = Scorecard.OfLevels(run);
        table.AtLeast("Distinct levels", levels.Length, 4, Format.Count);
        int reversals = levels.Zip(levels[1..], IsWorse).Count(worse => worse);
        table.AtMost("Levels larger on a set than the level below", reversals, 0, Format.Count);
        return table.ToString();
    }

    private static int Wins(Scorecard smz, Scorecard peer, int files) =>
        smz.FileSizes.Zip(peer.FileSizes).Take(files).Count(sizes => sizes.First < sizes.Second);

    private static bool IsWorse(Scorecard lower, Scorecard higher) =>
        higher.Calgary.MeanBitsPerByte > lower.Calgary.MeanBitsPerByte
        || higher.Silesia.CompressedBytes > lower.Silesia.CompressedBytes
        || higher.Everyday.CompressedBytes > lower.Everyday.CompressedBytes;

    private sealed record Goal(
        Scorecard Card, double Calgary, long? Silesia, long? Everyday, double Speed, Scorecard Rival, int? MiB)
    {
        public void AddTo(TargetTable table)
        {
            AtMost("Calgary, mean bits per byte", Card.Calgary.MeanBitsPerByte, Calgary, Format.Bits);
            AtMost("silesia, bytes", Card.Silesia.CompressedBytes, Silesia, Format.Count);
            AtMost("everyday, bytes", Card.Everyday.CompressedBytes, Everyday, Format.Count);
            table.SpeedAtLeast($"{Card.Name}: speed against {Rival.Name}", Card.Silesia, Rival.Silesia, Speed);
            AtMost("peak memory", Card.PeakMiB, MiB, Format.Memory);

            void AtMost(string what, double measured, double? target, string format)
            {
                if (target is double limit)
                {
                    table.AtMost($"{Card.Name}: {what}", measured, limit, format);
                }
            }
        }
    }
}
