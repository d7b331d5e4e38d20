using System.Text;
using Smz.Fuzz;

namespace Smz.Codec.Tests;

/// <summary>How the input is cut into parcels, and the limits on them.</summary>
public class ParcelTests
{
    private const int MaxParcel = 256 << 10;

    private static readonly byte[] Long = Samples.Text(600_000);

    [Theory]
    [InlineData("gzip")]
    [InlineData("pdf in a mail")]
    [InlineData("zip in a gzip")]
    [InlineData("utf-16 in a gzip")]
    public void A_long_stream_goes_on_in_the_next_parcel(string name)
    {
        byte[] file = name switch
        {
            "gzip" => Packed.Gzip(Long, level: 2),
            "pdf in a mail" => Packed.Mail(Packed.Pdf("", Long)),
            "zip in a gzip" => Packed.Gzip(Packed.Zip([.. Long.Chunk(25_000)])),
            _ => Packed.Gzip(Encoding.Unicode.GetBytes(Encoding.ASCII.GetString(Long)), level: 2),
        };
        List<Parcel> parcels = UnpackerTarget.RoundTrip(file, MaxParcel);
        Assert.InRange(parcels.Count(parcel => parcel.IsUnpacked), 3, 8);
        Assert.InRange(parcels.ShareShown(Long), 0.98, 1);
    }

    [Fact]
    public void A_long_picture_goes_on_in_whole_rows()
    {
        byte[] pixels = Packed.Pixels(900, 500);
        List<byte[]> parts = UnpackerTarget.RoundTrip(Packed.RgbPng(300, 500, 8192), MaxParcel).Marked(LandmarkKind.Samples);
        Assert.InRange(parts.Sum(part => part.Length), 0.9 * pixels.Length, 1.02 * pixels.Length);
        Assert.All(parts, part => Assert.Equal((0, 0), (pixels.AsSpan().IndexOf(part) % 900, part.Length % 900)));
    }

    [Fact]
    public void A_history_of_packed_bytes_is_not_repeated_whole()
    {
        byte[] file = Packed.Gzip(Packed.Zip([.. Long.Chunk(25_000)]));
        Parcel second = UnpackerTarget.RoundTrip(file, MaxParcel).Where(parcel => parcel.IsUnpacked).ElementAt(1);
        Assert.InRange(second.Bytes.Span[..(32 << 10)].Count((byte)0), 28 << 10, 32 << 10);
    }

    [Fact]
    public void Neighbouring_streams_share_a_parcel_and_a_long_gap_passes_raw()
    {
        byte[] zip = Packed.Zip([.. Long[..60_000].Chunk(1000)]);
        List<Parcel> parcels = UnpackerTarget.RoundTrip([.. zip, .. Samples.Text(100_000), .. zip]);
        Assert.Equal([60, 60], parcels.Where(parcel => parcel.IsUnpacked).Select(parcel => parcel.Landmarks.Count - 1));
        Assert.InRange(parcels.RawLength(), 100_000, 110_000);
    }

    [Fact]
    public void A_stream_goes_on_after_a_flush_at_any_place()
    {
        byte[] file = Packed.Mail(Packed.Gzip(Long[..40_000]));
        foreach (int flush in (int[])[1, 60, 300, 401, 12_000, 12_001])
        {
            Assert.InRange(UnpackerTarget.RoundTrip(file, flushes: [flush]).ShareShown(Long[..40_000]), 0.9, 1);
        }
    }

    [Fact]
    public void Parcels_do_not_depend_on_how_the_input_is_written()
    {
        byte[] mail = Packed.Mail(Packed.Zip([.. Long[..90_000].Chunk(9000)]));
        byte[] file = [.. Samples.Noise(40_000), .. mail, .. Packed.RgbPng(90, 90, 500)];
        string[] Cut(int writeLength) =>
        [
            .. UnpackerTarget.RoundTrip(file, 32 << 10, writeLength, [32 << 10, 70_000])
                .Select(parcel => GoldenFolder.Hash(parcel.Bytes.ToArray())),
        ];
        Assert.All([7, 32 << 10], writeLength => Assert.Equal(Cut(int.MaxValue), Cut(writeLength)));
    }

    [Fact]
    public void Past_the_deepest_nesting_data_stays_packed()
    {
        byte[] text = Long[..30_000];
        byte[] Nest(int depth) => depth == 0 ? text : Packed.Gzip(Nest(depth - 1));
        Assert.Equal(1, UnpackerTarget.RoundTrip(Nest(Repacker.MaxDepth)).ShareShown(text));
        Assert.Equal(0, UnpackerTarget.RoundTrip(Nest(Repacker.MaxDepth + 1)).ShareShown(text));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_bomb_stays_packed_within_the_stated_memory(bool isNested)
    {
        byte[] bomb = Packed.Gzip(new byte[isNested ? 100_000 : 20_000_000], level: 9);
        byte[] file = isNested ? Packed.Gzip([.. Enumerable.Repeat(bomb, 2000).SelectMany(member => member)]) : bomb;
        long before = GC.GetAllocatedBytesForCurrentThread();
        List<Parcel> parcels = UnpackerTarget.RoundTrip(file, MaxParcel);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, Unpacker.MemoryFor(MaxParcel));
        int outerLayer = isNested ? 2000 * (bomb.Length + 1) : file.Length;
        Assert.InRange(parcels.Sum(parcel => parcel.Bytes.Length), file.Length, outerLayer);
    }

    [Fact]
    public void A_stream_goes_on_past_a_stretch_that_expands_too_much()
    {
        byte[] file = Packed.Gzip([.. new byte[3 * MaxParcel], .. Long], level: 4);
        Assert.InRange(UnpackerTarget.RoundTrip(file, MaxParcel).ShareShown(Long), 0.98, 1);
    }

    [Fact]
    public void A_short_message_takes_little_memory()
    {
        byte[] message = Samples.Text(300);
        UnpackerTarget.RoundTrip(message);
        long before = GC.GetAllocatedBytesForCurrentThread();
        UnpackerTarget.RoundTrip(message, 16 << 20);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4096);
    }

    [Fact]
    public void The_work_can_be_cancelled()
    {
        Unpacker unpacker = new(MaxParcel);
        unpacker.Write(Packed.Gzip(Long[..10_000]));
        unpacker.Flush();
        Assert.Throws<OperationCanceledException>(() => unpacker.TryTake(out _, new CancellationToken(canceled: true)));
    }
}
