using Smz.Cli.Arguments;

namespace Smz.Cli.Reporting;

/// <summary>How far a run has come at one moment.</summary>
/// <param name="Name">The file, or the count of files.</param>
/// <param name="Done">The bytes of input that are dealt with.</param>
/// <param name="Total">The bytes of all input, or null if some of it is a pipe.</param>
/// <param name="Compressed">The compressed bytes read or written, or null for work that has none.</param>
/// <param name="Uncompressed">The bytes that those stand for.</param>
/// <param name="Elapsed">The time since the start.</param>
internal sealed record ProgressState(string Name, long Done, long? Total, long? Compressed, long Uncompressed, TimeSpan Elapsed)
{
    public double? Fraction => Total is > 0 and long total ? Math.Min(1, (double)Done / total) : null;

    /// <summary>The share or amount done, the ratio, the speed and the time left, as far as they are known.</summary>
    public string Figures
    {
        get
        {
            string amount = Fraction is { } fraction ? $"{(int)(100 * fraction),3}%" : ByteSize.Format(Done);
            if (Uncompressed == 0)
            {
                return amount;
            }

            string speed = ByteSize.Format((long)(Uncompressed / Elapsed.TotalSeconds));
            string left = Fraction is > 0 and double done ? $"  {Format(Elapsed.TotalSeconds * (1 - done) / done)} left" : "";
            string ratio = Compressed is { } compressed ? $"  ratio {Ratio.Format(compressed, Uncompressed)}" : "";
            return $"{amount}{ratio}  {speed,8}/s{left}";
        }
    }

    private static string Format(double time)
    {
        long seconds = (long)Math.Ceiling(time);
        return seconds < 3600
            ? $"{seconds / 60}:{seconds % 60:00}"
            : $"{seconds / 3600}:{seconds / 60 % 60:00}:{seconds % 60:00}";
    }
}
