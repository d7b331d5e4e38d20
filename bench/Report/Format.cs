using System.Globalization;

namespace Smz.Report;

/// <summary>How each kind of figure is written.</summary>
internal static class Format
{
    public const string Count = "N0";
    public const string Bits = "0.000";
    public const string Times = "0.00 ×";
    public const string Speed = "0.00 MB/s";
    public const string Memory = "#,0 MiB";
    public const string Milliseconds = "0.0 ms";
    public const string Percent = "0.0###%";

    public static string Number(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}
