using System.Buffers;
using System.IO.Compression;

namespace Smz.Codec.Tests;

public class FrameTests
{
    private static readonly byte[] Text = Samples.Text(200);
    private static readonly byte[] Frame = SmzCodec.Compress(Text, Make.Fast);

    [Theory]
    [InlineData("B5A31A00311D73CC23A448690A")]
    [InlineData("B5A32A00851DDC71AD7F48690A")]
    public void The_example_in_the_specification_decodes_in_each_version(string hex) =>
        Assert.Equal("Hi\n"u8.ToArray(), SmzCodec.Decompress(Convert.FromHexString(hex)));

    [Fact]
    public void Concatenated_frames_decode_as_one() =>
        Assert.Equal([.. Text, .. Text], SmzCodec.Decompress([.. Frame, .. SmzCodec.Compress([]), .. SmzCodec.Compress(Text)]));

    [Theory]
    [InlineData("0a")]
    [InlineData("b500")]
    [InlineData("000000000000000001")]
    [InlineData("0001")]
    [InlineData("b5676172626167650a")]
    [InlineData("1f8b0800")]
    public void Trailing_garbage_comes_after_all_the_content_and_can_be_allowed(string hex)
    {
        byte[] packed = [.. Frame, .. Convert.FromHexString(hex)];
        (SmzError error, byte[] written) = Inspect.Failure(packed);
        SmzResult result = SmzCodec.Decompress(new MemoryStream(packed), Stream.Null, new() { AllowTrailingData = true });

        Assert.Equal((SmzErrorKind.TrailingData, Frame.Length), (error.Kind, error.Offset));
        Assert.Equal(Text, written);
        Assert.Equal(new SmzResult(Frame.Length, Text.Length, HasTrailingData: true), result);

        SmzListing listing = SmzCodec.List(new MemoryStream(packed));
        Assert.Equal((true, Frame.Length), (listing.HasTrailingData, listing.CompressedLength));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(100_000)]
    public void Zeros_after_the_last_frame_are_padding(int count)
    {
        byte[] padded = [.. Frame, .. new byte[count]];
        using MemoryStream restored = new();
        using SmzDecoder decoder = new();

        Assert.Equal(new SmzResult(padded.Length, Text.Length, false), SmzCodec.Decompress(new Trickle(padded, 7), restored));
        Assert.Equal(Text, restored.ToArray());
        Assert.Equal(OperationStatus.Done, decoder.Decompress(padded, new byte[Text.Length], out _, out _));
        Assert.False(SmzCodec.List(new MemoryStream(padded)).HasTrailingData);
        Assert.Empty(Inspect.Recover(new MemoryStream(padded)).Losses);
        Assert.Equal(SmzErrorKind.NotSmz, Inspect.Failure(new byte[count]).Error.Kind);
    }

    [Fact]
    public void Zeros_before_another_frame_are_reported_since_they_may_be_a_frame_that_was_wiped()
    {
        byte[] packed = [.. Frame, .. new byte[Frame.Length], .. Frame];

        Assert.Equal(Frame.Length, Inspect.Failure(packed).Error.Offset);
        Assert.Equal([.. Text, .. Text], Inspect.Recover(new MemoryStream(packed)).Written);
    }

    [Fact]
    public void An_empty_input_takes_ten_bytes() => Assert.Equal(10, SmzCodec.Compress([]).Length);

    [Theory]
    [InlineData("fd377a585a00", "xz")]
    [InlineData("28b52ffd04", "zstd")]
    [InlineData("504b030414", "zip")]
    [InlineData("425a6839", "bzip2")]
    [InlineData("377abcaf271c", "7z")]
    public void Another_compressors_output_is_named(string hex, string name)
    {
        SmzError error = Inspect.Failure(Convert.FromHexString(hex)).Error;

        Assert.Equal((SmzErrorKind.NotSmz, $"not in smz format: it is {name} data"), (error.Kind, error.Message));
    }

    [Fact]
    public void Real_gzip_is_named_even_when_it_arrives_a_byte_at_a_time()
    {
        using MemoryStream packed = new();
        using (GZipStream gzip = new(packed, CompressionMode.Compress))
        {
            gzip.Write(Text);
        }

        using Trickle source = new(packed.ToArray(), 1);
        Assert.Contains("gzip", Assert.Throws<InvalidDataException>(() => SmzCodec.Decompress(source, Stream.Null)).Message);
        Assert.False(SmzCodec.HasSignature(packed.ToArray()));
        Assert.True(SmzCodec.HasSignature(Frame));
    }

    [Fact]
    public void Noise_and_text_of_any_length_are_foreign()
    {
        for (int length = 1; length < 300; length++)
        {
            Assert.Equal(SmzErrorKind.NotSmz, Inspect.Failure(Samples.Noise(length, (ulong)length)).Error.Kind);
        }

        Assert.Equal(SmzErrorKind.NotSmz, Inspect.Failure(Text).Error.Kind);
    }

    [Fact]
    public void Every_size_code_is_its_sizes_code_and_sizes_rise()
    {
        for (int code = 1; code < 128; code++)
        {
            long size = SizeCode.ToSize(code);
            Assert.Equal(
                (code, size, SizeCode.ToSize(code - 1)),
                (SizeCode.FromSize(size), SizeCode.RoundUp(size - 1), SizeCode.RoundDown(size - 1)));
        }
    }
}
