namespace Smz.Cli.Reporting;

/// <summary>The ratio as gzip gives it: the share of the original size that compression saves.</summary>
internal static class Ratio
{
    public static double Of(long compressed, long uncompressed) =>
        uncompressed == 0 ? 0 : 1 - ((double)compressed / uncompressed);

    public static string Format(long compressed, long uncompressed) => $"{100 * Of(compressed, uncompressed),5:0.0}%";
}
