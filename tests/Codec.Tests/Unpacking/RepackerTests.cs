namespace Smz.Codec.Tests;

/// <summary>Parcels that are written by hand, as docs/unpacking.md specifies.</summary>
public class RepackerTests
{
    private const byte Base64 = 2, Utf16 = 3, Chunks = 4;

    [Fact]
    public void Pieces_nest_between_gaps()
    {
        byte[] original = new byte[10];
        byte[] parcel = Seal("<abc>"u8, [1, 1, Base64, 6, 1, 0, Utf16, 3, 0, 0, 0, 0, 0, 0]);
        Assert.Equal(Rebuilt.Done, Repacker.Rebuild(parcel, original, default));
        Assert.Equal("<YQBiAGMA>"u8, original);
    }

    [Theory]
    [InlineData(6, Rebuilt.Unsupported)]
    [InlineData(127, Rebuilt.Unsupported)]
    [InlineData(0, Rebuilt.Invalid)]
    public void An_unknown_packing_is_told_apart_from_damage(byte number, object verdict)
    {
        Assert.Equal(verdict, Repacker.Rebuild(Seal("abc"u8, [1, 0, number, 3, 0, 0]), new byte[6], default));
        Assert.Equal(verdict, Repacker.Rebuild(Seal("abc"u8, [1, 0, Chunks, 6, 1, 0, number, 3, 0, 0, 0]), new byte[6], default));
    }

    [Theory]
    [InlineData("abc", 6, new byte[] { 0 }, Rebuilt.Done)]
    [InlineData("abc", 5, new byte[] { 0 }, Rebuilt.Invalid)]
    [InlineData("abc", 7, new byte[] { 0 }, Rebuilt.Invalid)]
    [InlineData("abcd", 6, new byte[] { 0 }, Rebuilt.Invalid)]
    [InlineData("abc", 6, new byte[] { 0, 0 }, Rebuilt.Invalid)]
    [InlineData("abc", 6, new byte[] { 2 }, Rebuilt.Invalid)]
    [InlineData("abc", 6, new byte[] { }, Rebuilt.Invalid)]
    public void Data_notes_and_original_must_all_come_out_even(string data, int length, byte[] note, object verdict)
    {
        byte[] parcel = Seal(Packed.Bytes(data), [1, 0, Utf16, 3, 0, .. note]);
        Assert.Equal(verdict, Repacker.Rebuild(parcel, new byte[length], default));
    }

    [Theory]
    [InlineData(Repacker.MaxDepth, 1, Rebuilt.Done)]
    [InlineData(Repacker.MaxDepth + 1, 1, Rebuilt.Invalid)]
    [InlineData(5, 127, Rebuilt.Done)]
    [InlineData(Repacker.MaxDepth, 127, Rebuilt.Invalid)]
    public void Nesting_is_limited_in_depth_and_in_bytes(int depth, byte length, object verdict)
    {
        // With no seams, a piece of PNG chunks is its plain bytes.
        byte[] Nest(int left) => left == 0 ? [0] : [1, 0, Chunks, length, .. Nest(left - 1), 0];
        Assert.Equal(verdict, Repacker.Rebuild(Seal(new byte[length], Nest(depth)), new byte[length], default));
    }

    [Theory]
    [InlineData(3, Rebuilt.Done)]
    [InlineData(4, Rebuilt.Invalid)]
    public void Expansion_is_limited(byte times128, object verdict)
    {
        // All of the data is a history, after which deflate's two bytes for an empty stream follow.
        byte[] parcel = Seal(new byte[128 * times128], [1, 0, 1, 128, times128, 0, 128, times128, 0, 0, 0]);
        Assert.Equal(verdict, Repacker.Rebuild(parcel, new byte[2], default));
    }

    private static byte[] Seal(ReadOnlySpan<byte> data, byte[] notes) => [.. data, .. notes, (byte)notes.Length, 0, 0];
}
