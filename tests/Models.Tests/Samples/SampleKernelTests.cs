using Smz.Models.Recipes;

namespace Smz.Models.Tests;

public class SampleKernelTests
{
    private const long Memory = 64 << 20;

    public static TheoryData<string> EveryType => [.. Enum.GetNames<SampleType>()];

    public static TheoryData<int> EveryRow => [1, 3, 5, 7, 9];

    [Theory]
    [MemberData(nameof(EveryType))]
    public void Any_bits_get_proper_distributions_and_decode_however_the_spans_are_cut(string type)
    {
        byte[] input = Awkward(type, samplesEach: 150);
        SampleLayout layout = Layout(type, channels: 3, rowSamples: 31);
        using ByteModel encoder = Model(6, layout);
        using ByteModel decoder = Model(6, layout);
        Recorder recorder = new();
        encoder.Encode(ref recorder, input);
        Replay replay = new(recorder);
        byte[] output = new byte[input.Length];

        for (int start = 0; start < output.Length; start += 7)
        {
            decoder.Decode(ref replay, output.AsSpan(start, Math.Min(7, output.Length - start)));
        }

        Assert.Equal(input, output);
        Assert.DoesNotContain(recorder.Distributions,
            all => !all.All(p => float.IsNormal(p) && p > 0) || Math.Abs(all.Sum() - 1) > 1e-5);
    }

    [FloatFlagsTheory]
    [InlineData("Float64", 0, 6)]
    [InlineData("Float64", 40, 7)]
    [InlineData("Float32", 3000, 3)]
    [InlineData("BFloat16", 0, 6)]
    [InlineData("Int32", 40, 1)]
    [InlineData("UInt8", 0, 9)]
    public void No_NaN_or_denormal_arises_in_the_arithmetic(string type, int rowSamples, int level)
    {
        byte[] input = Awkward(type, samplesEach: 1100);
        using ByteModel model = Model(level, Layout(type, channels: 1, rowSamples));
        Ignorer coder = default;

        // The runtime's compiler sets the flags too, so it must have finished.
        model.Encode(ref coder, input);
        _ = FloatFlags.WereRaised();
        model.Encode(ref coder, input);

        Assert.False(FloatFlags.WereRaised());
        Assert.True(float.IsSubnormal(input.Length * 1e-30f * 1e-14f) && FloatFlags.WereRaised());
    }

    [Theory]
    [MemberData(nameof(EveryRow))]
    public void Sound_costs_little_more_than_its_noise(int level)
    {
        // The noise is uniform over 512 steps, and a bell fits that a quarter of a bit worse than a box.
        double[] sound = Signals.Sound(6000, channels: 2);
        Assert.InRange(Bits(level, Layout("Int16", channels: 2), sound) / sound.Length, 9, 9.6);
    }

    [Theory]
    [InlineData("Int8", 1, 2.2)]
    [InlineData("UInt16", 9, 9.5)]
    [InlineData("Int24", 17, 17.6)]
    [InlineData("UInt32", 25, 25.6)]
    [InlineData("BFloat16", 5, 7.5)]
    [InlineData("Float16", 8, 10.5)]
    [InlineData("Float32", 21, 23.5)]
    [InlineData("Float64", 50, 52.5)]
    public void Every_type_is_predicted_as_the_number_that_it_is(string type, double least, double most)
    {
        double[] sound = Signals.Sound(5000, channels: 1);
        Assert.InRange(Bits(3, Layout(type, channels: 1), sound) / sound.Length, least, most);
    }

    [Fact]
    public void Rows_and_channels_each_help_with_a_picture()
    {
        double[] picture = Signals.Picture(width: 90, height: 50, channels: 3);
        double both = Bits(6, Layout("Int16", channels: 3, rowSamples: 270), picture);

        Assert.InRange(both / Bits(6, Layout("Int16", channels: 3), picture), 0.8, 0.97);
        Assert.InRange(both / Bits(6, Layout("Int16", channels: 1, rowSamples: 270), picture), 0.8, 0.99);
    }

    [Fact]
    public void A_narrow_fit_that_cannot_follow_the_signal_does_not_drag_the_wide_one_down()
    {
        // Only a fit that reaches 25 samples back hears this echo. Level 5 has one, beside a narrow one that does not.
        double[] noise = [.. Samples.Noise(12_000).Select(value => (value - 128) / 16384.0)];
        for (int i = 25; i < noise.Length; i++)
        {
            noise[i] += 0.999 * noise[i - 25];
        }

        // The noise alone takes nine bits.
        Assert.InRange(Bits(5, Layout("Int16", channels: 1), noise) / noise.Length, 9, 9.6);
    }

    [Theory]
    [MemberData(nameof(EveryRow))]
    public void An_exact_repeat_is_nearly_free_even_after_the_mixer_has_gone_to_sleep(int level)
    {
        byte[] sound = Signals.Store(Signals.Sound(level == 9 ? 4000 : 20_000, channels: 1), "Int16", isBigEndian: true);
        using ByteModel model = Model(level, Layout("Int16", channels: 1));
        double first = model.Learn(sound) / sound.Length;

        Assert.InRange(model.Learn(sound.AsSpan(^4000..)) / 4000 / first, 0, 0.1);
    }

    [Fact]
    public void Values_that_never_occur_cost_nothing()
    {
        double[] sound = Signals.Sound(12_000, channels: 1);
        double[] coarse = [.. sound.Select(value => Math.Floor(value * 128) / 128)];

        Assert.InRange(Bits(1, Layout("Int16", channels: 1), coarse) / Bits(1, Layout("Int8", channels: 1), sound), 0.9, 1.3);
    }

    [Fact]
    public void Integers_stored_as_floats_cost_little_more_than_as_integers()
    {
        double[] sound = [.. Signals.Sound(12_000, channels: 1).Select(value => Math.Floor(value * 32768) / 32768)];

        Assert.InRange(Bits(1, Layout("Float32", channels: 1), sound) / Bits(1, Layout("Int16", channels: 1), sound), 1, 1.1);
    }

    [Fact]
    public void Holes_do_not_spoil_the_samples_around_them()
    {
        double[] sound = Signals.Sound(10_000, channels: 1);
        double[] holed = [.. sound.Select((value, i) => i % 500 < 50 ? double.NaN : value)];
        SampleLayout layout = Layout("Float32", channels: 1);

        Assert.InRange(Bits(6, layout, holed) / Bits(6, layout, sound), 0.89, 0.94);
    }

    [Theory]
    [InlineData("UInt8", 16, SampleLayout.MaxRowLength)]
    [InlineData("UInt8", 16, 12_000)]
    [InlineData("Float64", 16, 16)]
    [InlineData("Float64", 1, 6)]
    [InlineData("Int24", 16, 0)]
    public void Any_layout_works_in_the_least_memory(string type, int channels, int rowSamples)
    {
        using ByteModel model = Model(9, Layout(type, channels, rowSamples), ByteModel.MinMemory);
        Assert.InRange(model.Learn(Samples.Noise(3000)) / 3000, 8, 9);
    }

    [Fact]
    public void A_full_memoizer_restarts_within_the_memory_given()
    {
        Recipe recipe = Recipe.For(ModelKind.Mixed, 3, Content.Samples, Layout("UInt8", channels: 1).Pack());
        using Kernel kernel = recipe.Settings.Start(recipe, ByteModel.MinMemory);
        Ignorer coder = default;
        kernel.Encode(ref coder, Samples.Text(300_000));

        Assert.True(kernel.Restarts > 0);
        Assert.InRange(kernel.MemoryInUse, 0, ByteModel.MinMemory);
    }

    private static SampleLayout Layout(string type, int channels, int rowSamples = 0)
    {
        SampleLayout layout = new(Enum.Parse<SampleType>(type), IsBigEndian: true, channels, 0);
        return layout with { RowLength = rowSamples * layout.Width };
    }

    private static ByteModel Model(int level, SampleLayout layout, long memory = Memory) =>
        new(Recipe.For(ModelKind.Mixed, level, Content.Samples, layout.Pack()), memory);

    private static double Bits(int level, SampleLayout layout, double[] values)
    {
        using ByteModel model = Model(level, layout);
        return model.Learn(Signals.Store(values, layout.Type.ToString(), isBigEndian: true));
    }

    /// <summary>Stretches of silence, NaN, infinity, denormals, extremes and noise, with leaps of every size between.</summary>
    private static byte[] Awkward(string type, int samplesEach)
    {
        double[] sound = Signals.Sound(samplesEach, channels: 1);
        double[] scales = [1, double.NaN, 0, 1e300, 1e-320, double.PositiveInfinity, 1e-119, 1e120, 0, 1e-42, 1e38, 1e-6, 1e9];
        byte[] scaled = Signals.Store([.. scales.SelectMany(scale => sound.Select(x => x * scale))], type, isBigEndian: true);
        int length = scaled.Length / scales.Length;
        return [.. scaled, .. Samples.Noise(length), .. Enumerable.Repeat((byte)0xFF, length), .. new byte[length]];
    }

    private struct Ignorer : ICoder
    {
        public readonly bool CodeGuess(float probability, bool isRight) => isRight;

        public readonly int CodeNibble(scoped ReadOnlySpan<float> probabilities, int nibble) => nibble;
    }

    /// <summary>A decoder that knows the answers, and checks each distribution against the encoder's.</summary>
    private struct Replay(Recorder encoder) : ICoder
    {
        private int _choices;

        public readonly bool CodeGuess(float probability, bool isRight) => throw new InvalidOperationException();

        public int CodeNibble(scoped ReadOnlySpan<float> probabilities, int nibble)
        {
            Assert.True(probabilities.SequenceEqual(encoder.Distributions[_choices++]));
            return encoder.Answers.Dequeue();
        }
    }
}
