using System.Text.RegularExpressions;
using Smz.Cli.Arguments;
using Smz.Cli.Reporting;
using Smz.Cli.Tests.Harness;

namespace Smz.Cli.Tests.Reporting;

public sealed class ProgressTests : ProgramTest
{
    private const string Figures = @"\d+%  ratio +[\d.]+%  +[\d.]+ \w+/s  [\d:]+ left";
    private static readonly ProgressState Quarter = new("file", 10 << 20, 40 << 20, 2 << 20, 10 << 20, TimeSpan.FromSeconds(25));

    [Fact]
    public void The_figures_are_the_share_the_ratio_the_speed_and_the_time_left()
    {
        Assert.Equal(" 25%  ratio  80.0%   410 KiB/s  1:15 left", Quarter.Figures);
        Assert.Equal("10 MiB  ratio  80.0%   410 KiB/s", (Quarter with { Total = null }).Figures);
        Assert.Equal("  0%", (Quarter with { Done = 0, Compressed = 0, Uncompressed = 0 }).Figures);
    }

    [Fact]
    public void The_bar_never_wraps()
    {
        using ProgressBar bar = new();
        Assert.All(Enumerable.Range(2, 140), columns =>
        {
            string coloured = bar.Render(Quarter with { Name = "a\n" + new string('語', 90) }, columns);
            string line = Regex.Replace(coloured, "\e\\[[\\d;]*m", "");
            Assert.InRange(line.Length + line.Count(c => c == '語'), 1, columns - 1);
            Assert.DoesNotContain('\n', line);
        });
    }

    [Fact]
    public void Long_work_in_a_terminal_shows_a_bar_and_erases_it()
    {
        Resize("a", 1L << 40);
        using Running terminal = Start(InTerminal("smz --block-size=1M -c a >/dev/null"));
        terminal.WaitUntil(() => Regex.IsMatch(terminal.TextSoFar, Figures));
        Resize("a", 0);
        string shown = terminal.Finish().Succeeds().Text;
        Assert.DoesNotContain('\n', shown);
        Assert.EndsWith("\r\e[K", shown, StringComparison.Ordinal);
    }

    [Fact]
    public void Without_a_terminal_only_the_progress_option_shows_it_and_as_plain_lines()
    {
        Resize("a", 1L << 40);
        using Running plain = Start("smz -T1 -c a >/dev/null");
        using Running asked = Start("smz -T1 --block-size=1M --progress -c a >/dev/null");
        asked.WaitUntil(() => Regex.Count(asked.ErrorsSoFar, Figures) >= 2);
        Resize("a", 0);
        plain.Finish().Succeeds();
        Assert.Matches(@"\A(a: [^\e\r\n]+\n)+\z", asked.Finish().Errors);
    }

    [Fact]
    public void Short_work_shows_none()
    {
        int looks = 0;
        Settings settings = new() { Mode = Mode.Compress, Progress = ProgressChoice.Always };
        using (ProgressDisplay.Start(settings, _ => Quarter with { Done = ++looks }, delay: TimeSpan.FromHours(1)))
        {
        }

        Assert.Equal(0, looks);
    }
}
