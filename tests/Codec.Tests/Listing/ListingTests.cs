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
    public void The_shares_add_up_to_the_content_and_to_the_file()
    {
        byte[] noise = Samples.Noise(70_000);
        byte[] content = [.. noise, .. Make.Gzip(Samples.Text(40_000)), .. noise];
        byte[] packed = SmzCodec.Compress(content, new() { Level = 3, Unpack = true });
        Dictionary<string, SmzShare> shares = SmzCodec.List(new MemoryStream(packed)).Shares.ToDictionary(share => share.Name);
        Assert.True(shares.Remove("unpacked", out SmzShare unpacked));

        Assert.Equal(packed.Length, shares.Values.Sum(share => share.CompressedLength));
        Assert.Equal(content.Length - unpacked.Length + unpacked.CompressedLength, shares.Values.Sum(share => share.Length));
        Assert.InRange(shares["copies"].Length, 69_000, 70_000);
        Assert.InRange(shares["stored"].Length, 60_000, 71_000);
    }

    [Fact]
    public void A_listing_decodes_nothing()
    {
        byte[] packed = SmzCodec.Compress(Samples.Text(500), Make.Fast);

        Assert.Equal(500, SmzCodec.List(new MemoryStream(Make.Flip(packed, packed.Length - 20))).UncompressedLength);
    }

    [Fact]
    public void Lengths_marks_copies_and_ranges_do_not_wrap_past_4_GiB()
    {
        const long Zeros = (4L << 30) + (48 << 20);
        byte[] text = Samples.Text(5000);
        byte[] zeros = new byte[16 << 20];
        using MemoryStream packed = new();
        using (SmzStream stream = new(packed, Make.Fast, leaveOpen: true))
        {
            for (long written = 0; written < Zeros; written += zeros.Length)
            {
                stream.Write(zeros);
            }

            stream.Write([.. text, .. zeros, .. text]);
        }

        long length = Zeros + zeros.Length + (2 * text.Length);
        using Stream content = SmzCodec.OpenRead(new MemoryStream(packed.ToArray()));
        byte[] last = new byte[text.Length];
        content.Position = length - text.Length;
        content.ReadExactly(last);

        Assert.Equal(text, last);
        Assert.Equal(new(Step.Copy, text.Length, zeros.Length + text.Length), Inspect.Copies(packed.ToArray())[^1]);
        Assert.Equal(length, SmzCodec.List(new Trickle(packed.ToArray())).UncompressedLength);
        Assert.Equal(length, SmzCodec.Decompress(new Trickle(packed.ToArray()), Stream.Null).BytesWritten);
    }
}
