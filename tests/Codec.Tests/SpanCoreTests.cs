using System.Buffers;

namespace Smz.Codec.Tests;

public class SpanCoreTests
{
    private static readonly byte[] Text = Samples.Text(Make.SmallBlock + 500);
    private static readonly byte[] Packed = SmzCodec.Compress(Text, Make.SmallBlocks);

    [Fact]
    public void The_encoder_works_a_byte_at_a_time_on_both_sides()
    {
        using SmzEncoder encoder = new(Make.SmallBlocks);
        byte[] packed = new byte[Packed.Length + 1];
        (int read, int written) = (0, 0);
        for (OperationStatus status = default; read < Text.Length || status != OperationStatus.Done;)
        {
            ReadOnlySpan<byte> next = Text.AsSpan(read, Math.Min(1, Text.Length - read));
            status = encoder.Compress(
                next, packed.AsSpan(written, 1), out int consumed, out int produced, read >= Text.Length - 1);
            (read, written) = (read + consumed, written + produced);
        }

        Assert.Equal(Packed, packed[..written]);
        Assert.Throws<InvalidOperationException>(() => encoder.Compress([1], packed, out _, out _, true));
    }

    [Fact]
    public void The_decoder_works_a_byte_at_a_time_on_both_sides()
    {
        using SmzDecoder decoder = new();
        byte[] restored = new byte[Text.Length + 1];
        (int read, int written) = (0, 0);
        for (OperationStatus status = OperationStatus.NeedMoreData; status != OperationStatus.Done;)
        {
            ReadOnlySpan<byte> next = Packed.AsSpan(read, Math.Min(1, Packed.Length - read));
            status = decoder.Decompress(next, restored.AsSpan(written, 1), out int consumed, out int produced);
            (read, written) = (read + consumed, written + produced);
            Assert.NotEqual(OperationStatus.InvalidData, status);
        }

        Assert.Equal(Packed.Length, read);
        Assert.Equal(Text, restored[..written]);
    }

    [Fact]
    public void A_flush_can_be_taken_in_parts_and_makes_all_input_decodable()
    {
        using SmzEncoder encoder = new(Make.Fast);
        using SmzDecoder decoder = new();
        (byte[] packed, byte[] restored) = (new byte[200], new byte[200]);

        Assert.Equal(OperationStatus.Done, encoder.Compress(Text.AsSpan(0, 100), [], out _, out _, isFinalBlock: false));
        Assert.Equal(OperationStatus.DestinationTooSmall, encoder.Flush(packed.AsSpan(0, 10), out _));
        Assert.Equal(OperationStatus.Done, encoder.Flush(packed.AsSpan(10), out int rest));
        Assert.Equal(
            OperationStatus.NeedMoreData, decoder.Decompress(packed.AsSpan(0, 10 + rest), restored, out _, out int written));
        Assert.Equal(Text[..100], restored[..written]);
    }

    [Fact]
    public void A_single_frame_decoder_consumes_exactly_one_frame()
    {
        using SmzDecoder decoder = new(new() { SingleFrame = true });
        OperationStatus status =
            decoder.Decompress([.. Packed, .. Packed], new byte[2 * Text.Length], out int consumed, out int written);

        Assert.Equal((OperationStatus.Done, Packed.Length, Text.Length), (status, consumed, written));
    }

    [Fact]
    public void Bad_input_is_a_status_that_stays_and_has_a_reason()
    {
        using SmzDecoder decoder = new();
        byte[] restored = new byte[Text.Length];

        Assert.Equal(
            OperationStatus.InvalidData,
            decoder.Decompress(Packed.AsSpan(..^1), restored, out _, out int written, isFinalBlock: true));
        Assert.Equal((Make.SmallBlock, SmzErrorKind.Truncated), (written, decoder.Error?.Kind));
        Assert.Equal(OperationStatus.InvalidData, decoder.Decompress(Packed.AsSpan(^1), restored, out _, out _));
    }

    [Fact]
    public void Use_after_Dispose_throws()
    {
        (SmzEncoder encoder, SmzDecoder decoder) = (new(), new());
        encoder.Dispose();
        decoder.Dispose();

        Assert.Throws<ObjectDisposedException>(() => encoder.Compress([], [], out _, out _, true));
        Assert.Throws<ObjectDisposedException>(() => encoder.Flush([], out _));
        Assert.Throws<ObjectDisposedException>(() => decoder.Decompress([], [], out _, out _));
    }
}
