using CsCheck;
using Smz.Models;

namespace Smz.Codec.Tests;

public class RangeCoderTests
{
    private static readonly Gen<float[]> Distributions = Gen.Select(Gen.Double[0, 1].Array[16], Gen.Int[1, 60], Sharpen);
    private static readonly Gen<float> Nonsense = Gen.OneOf(Gen.Float, Gen.Int[0, 3].Select(i => i == 3 ? float.NaN : i - 1f));

    [Fact]
    public void Any_nibbles_come_back_under_any_distributions() =>
        Gen.Select(Distributions, Gen.Int[0, 15]).Array[0, 200].Holds(
            cases: 300,
            steps => RoundTrip(steps));

    [Fact]
    public void Any_guesses_come_back_however_sure_the_model_was() =>
        Gen.Select(Gen.OneOf(Gen.Float[0, 1], Nonsense), Gen.Bool).Array[0, 200].Holds(
            cases: 300,
            guesses =>
            {
                byte[] code = new byte[(guesses.Length * 4) + 1];
                RangeEncoder encoder = new(code);
                foreach ((float probability, bool isRight) in guesses)
                {
                    encoder.CodeGuess(probability, isRight);
                }

                RangeDecoder decoder = new(code.AsSpan(0, encoder.Finish()));
                foreach ((float probability, bool isRight) in guesses)
                {
                    Assert.Equal(isRight, decoder.CodeGuess(probability, !isRight));
                }
            });

    [Fact]
    public void Nibbles_come_back_when_the_probabilities_sum_to_a_little_over_one()
    {
        float[] probabilities = [1.0001f, .. Enumerable.Repeat(1e-12f, 15)];
        RoundTrip([.. Enumerable.Range(0, 16).Select(nibble => (probabilities, nibble))]);
    }

    [Fact]
    public void A_carry_passes_through_a_long_run_of_settled_bytes()
    {
        // The nibbles that these bytes decode to keep the interval astride one half until the very end.
        float[] uneven = [.. Enumerable.Range(1, 16).Select(weight => weight / 136f)];
        byte[] code = [0x80, .. new byte[40], 0x01];
        RangeDecoder decoder = new(code);
        List<(float[], int)> steps = [];
        while (steps.Count < 120)
        {
            steps.Add((uneven, decoder.CodeNibble(uneven, 0)));
        }

        Assert.Equal(code[..41], RoundTrip([.. steps])[..41]);
    }

    [Fact]
    public void Near_certain_nibbles_cost_almost_nothing()
    {
        float[] sure = [.. Enumerable.Range(0, 16).Select(nibble => nibble == 7 ? 1f : 1e-12f)];
        Assert.InRange(RoundTrip([.. Enumerable.Repeat((sure, 7), 200_000)]).Length, 0, 4);
    }

    [Fact]
    public void Any_code_decodes_to_nibbles_even_under_meaningless_probabilities() =>
        Gen.Select(Gen.Byte.Array[0, 40], Nonsense.Array[16]).Holds(
            cases: 1000,
            (code, probabilities) =>
            {
                RangeDecoder decoder = new(code);
                for (int i = 0; i < 50; i++)
                {
                    Assert.InRange(decoder.CodeNibble(probabilities, 0), 0, 15);
                }
            });

    [Theory]
    [InlineData(ModelKind.SequenceMemoizer)]
    [InlineData(ModelKind.Vpylm)]
    [InlineData(ModelKind.Mixed)]
    public void The_code_is_within_a_twentieth_of_a_percent_of_the_models_code_length(ModelKind kind)
    {
        byte[] text = Samples.Text(40_000);
        Recipe recipe = Recipe.Choose(kind, 6, text);
        using ByteModel measured = new(recipe, 64 << 20);
        using ByteModel coded = new(recipe, 64 << 20);
        double ideal = measured.Learn(text) / 8;

        RangeEncoder encoder = new(new byte[text.Length]);
        coded.Encode(ref encoder, text);
        Assert.InRange(encoder.Finish(), ideal * 0.9995, ideal * 1.0005);
    }

    private static float[] Sharpen(double[] draws, int power)
    {
        double[] weights = [.. draws.Select(draw => Math.Pow(draw + 0.001, power))];
        double total = weights.Sum();
        return [.. weights.Select(weight => (float)Math.Max(1e-30, weight / total))];
    }

    private static byte[] RoundTrip((float[] Probabilities, int Nibble)[] steps)
    {
        byte[] code = new byte[(steps.Length * 4) + 1];
        RangeEncoder encoder = new(code);
        foreach ((float[] probabilities, int nibble) in steps)
        {
            encoder.CodeNibble(probabilities, nibble);
        }

        code = code[..encoder.Finish()];
        RangeDecoder decoder = new(code);
        foreach ((float[] probabilities, int nibble) in steps)
        {
            Assert.Equal(nibble, decoder.CodeNibble(probabilities, 0));
        }

        return code;
    }
}
