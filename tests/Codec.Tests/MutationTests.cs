using Smz.Fuzz;

namespace Smz.Codec.Tests;

public class MutationTests
{
    [Fact]
    public void Mutated_golden_files_give_a_result_or_a_clean_error_even_with_the_checks_off()
    {
        byte[][] seeds = [.. GoldenFolder.All("*.smz").Where(seed => seed.Length is > 0 and < 2000)];
        ulong random = 1;
        for (int round = 0; round < 300; round++)
        {
            byte[] input = seeds[Samples.Next(ref random, seeds.Length)];
            for (int edits = 1 + Samples.Next(ref random, 3); edits > 0; edits--)
            {
                input = Mutate(input, seeds[Samples.Next(ref random, seeds.Length)], ref random);
            }

            Action<byte[]> target = round % 4 == 0 ? RangeTarget.Run : DecoderTarget.Run;
            Exception? finding = Record.Exception(() => target(input));
            Assert.True(finding is null, $"{Convert.ToHexString(input)}: {finding}");
        }
    }

    [Fact]
    public void With_the_checks_off_the_listing_passes_a_bad_plan_check_as_the_decoder_does() =>
        Assert.Null(Record.Exception(() => DecoderTarget.Run(Make.Flip(GoldenFolder.Second.Read("bad-copy-check.smz"), 24))));

    [Fact]
    public void Mutated_sounds_pictures_and_arrays_come_back()
    {
        ulong random = 1;
        foreach (string path in Directory.GetFiles(Path.Combine(Repository.Root, "tests", "Fuzz", "seeds")).Order())
        {
            byte[] seed = File.ReadAllBytes(path);
            Assert.Null(Record.Exception(() => EncoderTarget.Run(Mutate(seed, seed, ref random))));
        }
    }

    private static byte[] Mutate(byte[] input, byte[] other, ref ulong random)
    {
        // Half of the edits strike the first headers, where most of the decisions are.
        int at = Samples.Next(ref random, Samples.Next(ref random, 2) == 0 ? input.Length : Math.Min(12, input.Length));
        return Samples.Next(ref random, 4) switch
        {
            0 => Make.Flip(input, at, 1 + Samples.Next(ref random, 255)),
            1 => [.. input[..at], (byte)Samples.Next(ref random, 256), .. input[at..]],
            2 => [.. input[..at], .. other[Samples.Next(ref random, other.Length)..]],
            _ => [.. input, .. other],
        };
    }
}
