using System.Globalization;

namespace Smz.Cli.Arguments;

/// <summary>Reads and writes amounts of bytes. K, KB and KiB all mean 1024, as they do for xz.</summary>
internal static class ByteSize
{
    private const string Prefixes = "KMGTPE";

    public static bool TryParse(string text, out long size)
    {
        size = 0;
        int digits = text.Length - text.AsSpan().TrimStart("0123456789.").Length;
        int power = text[digits..].Trim().ToUpperInvariant() switch
        {
            "" or "B" => 0,
            [char prefix, .. "" or "B" or "I" or "IB"] when Prefixes.Contains(prefix) => Prefixes.IndexOf(prefix) + 1,
            _ => -1,
        };
        bool isNumber = decimal.TryParse(text[..digits], NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number);
        if (!isNumber || power < 0 || number > long.MaxValue >> (10 * power))
        {
            return false;
        }

        size = (long)Math.Ceiling(number * (1L << (10 * power)));
        return true;
    }

    /// <summary>Rounds up, so that an amount of memory that is shown is enough when it is typed back.</summary>
    public static string Format(long size)
    {
        if (size < 1024)
        {
            return $"{size} B";
        }

        int power = (int)long.Log2(size) / 10;
        double amount = (double)size / (1L << (10 * power));
        double step = amount < 100 ? 10 : 1;
        return $"{Math.Ceiling(amount * step) / step:0.#} {Prefixes[power - 1]}iB";
    }
}
