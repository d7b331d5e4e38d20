using System.Diagnostics;
using System.Globalization;

namespace Smz.Report;

/// <summary>Runs commands, and reads what GNU time says of them.</summary>
internal static class Shell
{
    public static string GnuTime => File.Exists("/usr/bin/time")
        ? "/usr/bin/time"
        : throw new IOException("GNU time is not installed, and peak memory is measured with it");

    /// <summary>Runs a bash script, whose $1, $2... are the arguments, and returns its output.</summary>
    public static string Run(string script, params string[] arguments)
    {
        ProcessStartInfo start =
            new("bash", ["-eo", "pipefail", "-c", script, "bash", .. arguments]) { RedirectStandardOutput = true };
        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd().Trim();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new IOException($"this failed: {script}\n{output}");
    }

    /// <summary>The arguments that make GNU time add a line to a log for <see cref="ReadLog"/>.</summary>
    public static string LogTo(string log) => $"-a -o \"{log}\" -f \"%U %S %M\"";

    /// <summary>The CPU time of all the logged processes and the peak memory of the largest. Removes the log.</summary>
    public static (TimeSpan Cpu, double PeakMiB) ReadLog(string log)
    {
        double[][] lines = [.. File.ReadLines(log).Select(line => Array.ConvertAll(line.Split(' '), Number))];
        File.Delete(log);
        return (TimeSpan.FromSeconds(lines.Sum(line => line[0] + line[1])), lines.Max(line => line[2]) / 1024);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
