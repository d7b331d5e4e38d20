namespace Smz.Codec.Tests;

public class ExplanationTests
{
    [Fact]
    public void The_costs_add_up_to_the_file_but_for_its_headers()
    {
        byte[] text = Samples.Text(9000);
        byte[] content = [.. text, .. Samples.Noise(50_000), .. text];
        Explanation explanation = Explanation.Of(content, new() { Level = 3 });

        Assert.Equal(SmzCodec.Compress(content, new() { Level = 3 }).Length, explanation.CompressedLength);
        Assert.InRange(explanation.CompressedLength - (explanation.Costs.Sum(cost => (double)cost.Bits) / 8), 5, 30);
        Assert.NotNull(explanation.Costs[500].Recipe);
        Assert.Equal((false, true), (explanation.Costs[500].IsCopied, explanation.Costs[^1].IsCopied));
    }
}
