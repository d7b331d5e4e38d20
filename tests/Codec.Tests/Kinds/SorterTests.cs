using Smz.Models;
using Smz.Models.Recipes;

namespace Smz.Codec.Tests;

public class SorterTests
{
    private static readonly SmzCompressionOptions Options = new() { Level = 3 };

    [Fact]
    public void Unlike_data_in_a_row_is_cut_near_where_it_changes_and_a_kind_gets_its_model_back()
    {
        const int Part = 50_000;
        byte[] content = [.. Samples.Text(Part), .. Make.Code(Part), .. Samples.Text(Part, 2), .. Make.Records(70_000)];
        List<(Step Step, Recipe? Recipe, long Plain)> steps = Inspect.Steps(Inspect.RoundTrip(content, Options));

        Assert.Equal([Content.Prose, Content.X86, Content.Prose, Content.Records], steps.Select(entry => entry.Recipe!.Content));
        Assert.All(steps.Index(), entry => Assert.InRange(entry.Item.Plain - (entry.Index * Part), -4096, 4096));
        Assert.Equal(steps[0].Step.Source, steps[2].Step.Source);
    }

    [Fact]
    public void Unlike_binary_data_with_no_header_between_is_parted_at_its_seam()
    {
        byte[] content = [.. Make.Records(40 << 12), .. Make.Records(30 << 12).Select(value => (byte)(value + 128))];
        List<Stretch> parts = [];
        SeamFinder.Part(content, new(0, content.Length, default, 0), parts);
        SeamFinder.Part(content, new(0, 40 << 12, default, 0), parts);

        Assert.Equal([(0, 40 << 12), (40 << 12, 70 << 12), (0, 40 << 12)], parts.Select(part => (part.Start, part.End)));
    }

    [Theory]
    [InlineData(24)]
    [InlineData(6)]
    public void Records_that_go_on_past_a_seam_keep_their_model_and_columns(int seemingStride)
    {
        IEnumerable<byte> second =
            Samples.Noise(20 << 12).Select((noise, i) => (byte)(128 + (i % seemingStride * 5) + (noise / 250)));
        byte[] content = [.. Make.Records(20 << 12), .. second];

        Assert.Equal(24, Assert.Single(Inspect.Steps(Inspect.RoundTrip(content, Options))).Recipe!.Stride);
    }

    [Fact]
    public void One_text_keeps_one_model_where_its_style_changes()
    {
        byte[] packed = SmzCodec.Compress([.. Samples.Text(40_000), .. Make.Table(150_000)], Options);

        Assert.Equal(Content.Fields, Assert.Single(Inspect.Steps(packed)).Recipe!.Content);
    }

    [Fact]
    public void A_tar_of_unlike_files_is_little_larger_than_its_files_alone()
    {
        byte[][] files =
            [Samples.Text(70_000), Make.Code(30_000), Make.Table(70_000), Samples.Noise(40_000), Make.Records(70_000)];
        int alone = files.Sum(file => SmzCodec.Compress(file, Options).Length);

        Assert.InRange(Inspect.RoundTrip(Make.Tar(files), Options).Length, 1, alone * 1.015);
    }

    [Fact]
    public void Small_files_of_one_kind_share_a_model_and_their_headers_another()
    {
        byte[] tar = Make.Tar(Enumerable.Range(1, 20).Select(seed => Samples.Text(700 + seed, (ulong)seed)));
        List<Step> steps = [.. Inspect.Steps(Inspect.RoundTrip(tar, Options)).Select(entry => entry.Step)];

        Assert.Equal(2, steps.Select(step => step.Source).Distinct().Count());
        Assert.Equal(Enumerable.Range(701, 19), steps.Where((_, i) => i % 2 == 1).Take(19).Select(step => step.Length));
    }

    [Fact]
    public void A_second_version_joins_the_kind_of_the_first_however_it_was_judged()
    {
        byte[] novel = [.. Samples.Text(9000), .. Samples.Text(9000, 2), .. Archives.Edited(Samples.Text(9000), 5)];
        (Kind prose, Kind fields) = (new(default, Content.Prose), new(default, Content.Fields));
        List<Stretch> stretches = [new(0, 9000, prose, 0), new(9000, 9000, fields, 0), new(18_000, 9000, fields, 0)];
        Kinship.Reunite(novel, stretches, default);

        Assert.Equal([prose, fields, prose], stretches.Select(stretch => stretch.Kind));
    }

    [Fact]
    public void A_title_does_not_get_a_model_of_its_own()
    {
        byte[] packed = Inspect.RoundTrip([.. Samples.Text(5000), .. Make.Records(60_000)], Options);

        Assert.Equal(Content.Records, Assert.Single(Inspect.Steps(packed)).Recipe!.Content);
    }

    [Fact]
    public void A_long_flushed_stream_is_not_stuck_with_the_kind_of_its_first_message()
    {
        byte[][] messages = [Samples.Text(200), .. Make.Table(90_000).Chunk(500), .. Make.Code(60_000).Chunk(2000)];
        byte[] packed = Make.Flushed(Options, messages);

        Assert.Equal(
            [Content.Prose, Content.Fields, Content.X86],
            Inspect.Steps(packed).Select(entry => entry.Recipe!.Content).Distinct());
        Assert.Equal(messages.SelectMany(message => message), SmzCodec.Decompress(packed));
    }

    [Fact]
    public void A_copy_does_not_put_records_out_of_step()
    {
        byte[] records = Make.Records(120_000);
        records.AsSpan(24_000, 70_000).Fill(0xEE);
        byte[] packed = Inspect.RoundTrip(records, Options);
        List<Step> steps = [.. Inspect.Steps(packed).Select(entry => entry.Step)];

        Assert.Equal((0, Step.Copy, 0), (steps[0].Source, steps[1].Source, steps[2].Source));
        Assert.Equal(steps[1].Length % 24, steps[2].Argument);
        Assert.NotEqual(0, steps[2].Argument);
    }

    [Fact]
    public void More_kinds_than_tracks_take_turns_and_come_back_in_any_memory()
    {
        byte[] tar = Make.Tar(Enumerable.Range(20, 18).Select(stride =>
            (byte[])[.. Samples.Noise(66_000, (ulong)stride)
                .Select((noise, i) => (byte)(i % (9 * stride) == 3 ? noise : i % stride * 5))]));

        Assert.InRange(Inspect.Chunks(Inspect.RoundTrip(tar, Options)).Sum(chunk => chunk.Plan.Openings.Length), 17, 19);
        Inspect.RoundTrip(tar, Options with { MemoryLimit = 32 << 20 });
        Inspect.RoundTrip(tar, Options with { MemoryLimit = 64 << 20 });
    }

    [Fact]
    public void Arm64_code_is_known_at_any_alignment_and_other_data_is_not_taken_for_it()
    {
        byte[] tops = [0x94, 0xAA, 0xF9, 0x91, 0x52, 0x54, 0xB9, 0xA9, 0x2A, 0x0B];
        byte[] code = [.. Samples.Noise(1024).Select((noise, i) => i % 4 == 3 ? tops[noise % tops.Length] : noise)];

        Assert.Equal([0, 3, 2, 1], Enumerable.Range(0, 4).Select(cut => Arm64Code.FindPhase(code.AsSpan(cut))));
        Assert.All(
            [Samples.Noise(999), Samples.Text(999), Make.Table(999), Make.Code(999), [.. Enumerable.Repeat((byte)0xAA, 999)]],
            bytes => Assert.Null(Arm64Code.FindPhase(bytes)));
    }
}
