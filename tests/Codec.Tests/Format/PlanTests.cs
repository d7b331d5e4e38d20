using CsCheck;
using Smz.Models;

namespace Smz.Codec.Tests;

public class PlanTests
{
    private static readonly Step Ten = new(Step.Stored, 10);
    private static readonly Recipe Records = Make.RecipeNumbered(9);
    private static readonly BlockHeader Roomy = Craft.Header with { OtherMemory = 16 << 20 };

    /// <summary>Frames in which one number is out of its range, although every check passes.</summary>
    public static Dictionary<string, Func<byte[]>> Invalid { get; } = new()
    {
        ["copy-from-before-the-frame"] = () =>
            Craft.Frame([Ten, new(Step.Copy, 5, 11)], header: Craft.Header with { Window = 1 << 20 }),
        ["copy-of-no-distance"] = () => Craft.Frame([Ten, new(Step.Copy, 5, 0)]),
        ["copy-longer-than-the-capacity"] = () => Craft.Frame([Ten, new(Step.Copy, SizeCode.Smallest, 1)]),
        ["step-past-the-chunk"] = () => Craft.Frame([Ten, new(0, 10)], adjust: chunk => chunk with { Length = 15 }),
        ["too-many-steps"] = () => Craft.Frame([.. Enumerable.Range(0, Plan.MaxSteps + 1).Select(i => new Step(-(i % 2), 1))]),
        ["too-many-novel-bytes"] = () =>
            Craft.Frame(
                [new(Step.Stored, ChunkHeader.MaxNovel), new(0, 1)], header: Craft.Header with { Capacity = 1 << 20 })[..40],
        ["parts-shorter-than-the-payload"] = () =>
            [.. Craft.Frame([Ten, new(0, 10)], adjust: chunk => chunk with { Argument = 21 }), 0],
        ["track-not-open"] = () => Craft.Frame([Ten, new(1, 10)]),
        ["track-0-opened"] = () => Craft.Frame([Ten], [new(0, Records, 9 << 20)], Roomy),
        ["tracks-over-their-memory"] = () => Craft.Frame([Ten], [new(1, Records, 9 << 20), new(2, Records, 9 << 20)], Roomy),
        ["track-without-memory"] = () => Craft.Frame([Ten], [new(1, Records, 4 << 20)], Roomy),
        ["skip-past-the-period"] = () => Craft.Frame([new(1, 100, 12)], [new(1, Records, 9 << 20)], Roomy),
        ["filler-longer-than-the-content"] = () => Craft.Frame([new(1, 3, 11)], [new(1, Records, 9 << 20)], Roomy),
        ["parcel-that-ends-in-a-chunk"] = () => Craft.Frame([Ten], adjust: chunk => chunk with { Parcel = new(9, 9, 0) }),
        ["parcel-that-outlasts-the-frame"] = () => Craft.Frame([Ten], adjust: chunk => chunk with { Parcel = new(9, 11, 0) }),
        ["parcel-that-expands-too-far"] = () =>
            Craft.Frame(
                [new(Step.Stored, Repacker.MaxExpansion + 1)], adjust: chunk => chunk with { Parcel = new(1, chunk.Length, 0) }),
        ["seal"] = () => Craft.Frame([Ten], adjust: chunk => chunk with { Seal = 11 }),
        ["surplus-in-the-first-block"] = () => Craft.Frame([Ten], header: Craft.Header with { Surplus = 1 }),
    };

    public static TheoryData<string> InvalidNames => [.. Invalid.Keys];

    [Fact]
    public void A_crafted_frame_without_a_fault_decodes() => Assert.Equal(
        new byte[121],
        SmzCodec.Decompress(Craft.Frame(
            [Ten, new(1, 100, 11), new(0, 11)], [new(1, Records, 9 << 20)], Roomy, chunk => chunk with { Seal = 121 })));

    [Fact]
    public void An_opening_with_an_unknown_recipe_asks_for_a_newer_version() =>
        Assert.Equal(SmzErrorKind.Unsupported, Inspect.Failure(Craft.UnknownOpening()).Error.Kind);

    [Theory]
    [MemberData(nameof(InvalidNames))]
    public void A_number_out_of_its_range_is_refused_before_it_is_used(string name)
    {
        byte[] frame = Invalid[name]();
        (SmzError error, byte[] written) = Inspect.Failure(frame);

        Assert.StartsWith("corrupt: invalid", error.Message, StringComparison.Ordinal);
        Assert.Empty(written);
        Assert.Throws<InvalidDataException>(() => SmzCodec.List(new MemoryStream(frame)));
        Assert.Throws<InvalidDataException>(() => SmzCodec.OpenRead(new MemoryStream(frame)).ReadByte());
    }

    [Fact]
    public void A_copy_whose_bytes_fail_their_check_is_not_written()
    {
        (SmzError error, byte[] written) = Inspect.Failure(Craft.Frame([Ten, new(Step.Copy, 5, 3)]));

        Assert.Contains("checksum mismatch", error.Message);
        Assert.Empty(written);
    }

    [Fact]
    public void Any_steps_come_back()
    {
        Gen<Step> step = Gen.Select(Gen.Int[Step.Copy, 4], Gen.Int[0, 24], Gen.Long[1, 1L << 33], (source, bits, number) =>
            new Step(source, 1 + (int)(number % (1 << bits)), source == Step.Stored ? 0 : number >> (bits % 3 * 15)));
        step.Array[1, 200].Holds(cases: 20, steps =>
        {
            byte[] code = new byte[24 * steps.Length];
            RangeEncoder encoder = new(code);
            (StepModel writing, StepModel reading) = (new(), new());
            foreach (Step each in steps)
            {
                writing.Code(ref encoder, each);
            }

            RangeDecoder decoder = new(code.AsSpan(0, encoder.Finish()));
            foreach (Step each in steps)
            {
                Assert.Equal(each, reading.Code(ref decoder, default));
            }
        });
    }
}
