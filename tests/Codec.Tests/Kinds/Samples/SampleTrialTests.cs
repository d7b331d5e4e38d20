using Smz.Models;

namespace Smz.Codec.Tests;

public class SampleTrialTests
{
    private const int Width = 200;

    private static readonly SampleLayout Grey = new(SampleType.UInt8, IsBigEndian: false, Channels: 1, Width);
    private static readonly byte[] Photograph = Signals.Store(Signals.Picture(Width, 300, 1), "UInt8", isBigEndian: false);

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    public void Numbers_win_a_photograph(int level) => Assert.True(SampleTrial.NumbersWin(Photograph, Grey, level));

    [Fact]
    public void Numbers_win_a_race_over_sound_that_repeats_a_little()
    {
        byte[] sound = Signals.Store(Signals.Sound(30_000, channels: 1), "Int16", isBigEndian: false);
        byte[] samples = [.. sound, .. sound.AsSpan(^1000..), .. sound.AsSpan(^3000..), .. sound.AsSpan(^2000..)];
        SampleLayout layout = new(SampleType.Int16, IsBigEndian: false, Channels: 1, RowLength: 0);

        Assert.InRange(ByteStatistics.ShareRepeated(samples, layout), 0.05, 0.2);
        Assert.True(SampleTrial.NumbersWin(samples, layout, level: 6));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    public void Bytes_win_a_table_of_few_values(int level)
    {
        double[] prices = [0.1, 2.5, 3.7, 100.25];
        byte[] table = Signals.Store([.. Samples.Noise(8000).Select(i => prices[i % 4])], "Float64", isBigEndian: false);

        Assert.False(SampleTrial.NumbersWin(table, new SampleLayout(SampleType.Float64, IsBigEndian: false, 1, 0), level));
    }

    [Fact]
    public void Bytes_win_text_behind_a_header_that_lies() => Assert.False(SampleTrial.NumbersWin(Samples.Text(90_000), Grey, 6));

    [Fact]
    public void Bytes_win_a_blank_picture() => Assert.False(SampleTrial.NumbersWin(new byte[60_000], Grey, 6));

    [Theory]
    [InlineData(100, Width)]
    [InlineData(5000, SampleLayout.MaxRowLength)]
    public void Bytes_win_when_there_is_too_little_to_try(int length, int rowLength) =>
        Assert.False(SampleTrial.NumbersWin(new byte[length], Grey with { RowLength = rowLength }, 6));

    [CorpusTheory("calgary")]
    [InlineData("geo")]
    [InlineData("pic")]
    [InlineData("obj2")]
    public void Calgarys_binary_files_stay_with_the_byte_models(string name)
    {
        byte[] file = Corpora.Read("calgary", name);
        SampleRegion? region = SampleFinder.Find(file);
        Assert.False(region is { } found && SampleTrial.NumbersWin(file.AsSpan((int)found.Offset), found.Layout, 6));
    }
}
