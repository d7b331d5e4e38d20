namespace Smz.Codec.Tests;

public class ListingTests
{
    [Fact]
    public void A_listing_totals_all_frames_and_is_the_same_from_a_pipe()
    {
        using SmzDictionary dictionary = new("a sample"u8);
        byte[] packed =
        [
            .. SmzCodec.Compress(Samples.Noise(600_000), new() { Level = 2, BlockSize = 200_000 }),
            .. SmzCodec.Compress(Samples.Text(100), Make.Fast with { Dictionary = dictionary }),
        ];
        SmzListing listing = SmzCodec.List(new MemoryStream(packed));

        Assert.Equal(
            (packed.Length, 600_100, 2, 4),
            (listing.CompressedLength, listing.UncompressedLength, listing.Frames, listing.Blocks));
        Assert.Equal((2, dictionary.Id, false), (listing.Level, listing.DictionaryId, listing.HasTrailingData));
        Assert.Equal(listing, SmzCodec.List(new Trickle(packed, 777)));
    }

    [Fact]
    public void A_listing_decodes_nothing()
    {
        byte[] packed = SmzCodec.Compress(Samples.Text(500), Make.Fast);

        Assert.Equal(500, SmzCodec.List(new MemoryStream(Make.Flip(packed, packed.Length - 20))).UncompressedLength);
    }

    [Fact]
    public void Lengths_and_marks_do_not_wrap_past_4_GiB()
    {
        const long Length = (4L << 30) + (48 << 20);
        byte[] zeros = new byte[16 << 20];
        using MemoryStream packed = new();
        using (SmzStream stream = new(packed, Make.Fast, leaveOpen: true))
        {
            for (long written = 0; written < Length; written += zeros.Length)
            {
                stream.Write(zeros);
            }
        }

        Assert.Equal(Length, SmzCodec.List(new Trickle(packed.ToArray())).UncompressedLength);
        Assert.Equal(Length, SmzCodec.Decompress(new Trickle(packed.ToArray()), Stream.Null).BytesWritten);
    }
}
