namespace Smz.Codec.Tests;

/// <summary>For each packing, a frame whose note is valid, and one that differs from it in a single field.</summary>
public class ParcelFrameTests
{
    private static readonly Dictionary<string, Example> Examples = new()
    {
        ["deflate"] = new(1, [], [3, 0], Good: [0, 0, 0, 0], Bad: [0, 3, 0, 0]),
        ["base64"] = new(2, [.. "abc"u8], [.. "YWJj"u8], Good: [0, 0, 0, 0], Bad: [3, 0, 0, 0]),
        ["utf16"] = new(3, [.. "ab"u8], [.. "a\0b\0"u8], Good: [0], Bad: [2]),
        ["png-chunks"] = new(
            4, [.. "ab"u8], [.. "aCRC!\0\0\0\u0001IDATb"u8], Good: [1, 1, 1, .. "CRC!"u8, 1], Bad: [1, 3, 1, .. "CRC!"u8, 1]),
        ["png-rows"] = new(5, [5, 7], [1, 5, 2], Good: [2, 1, 0, 1], Bad: [2, 1, 0, 5]),
    };

    public static TheoryData<string> Names => [.. Examples.Keys];

    /// <summary>The frames that must be refused, under their names as golden files.</summary>
    public static IEnumerable<(string Name, Func<byte[]> Make)> Refused =>
    [
        .. Examples.Select(entry => ($"bad-packing-{entry.Key}", new Func<byte[]>(() => entry.Value.Frame(entry.Value.Bad)))),
        ("bad-parcel-check", WrongContent),
        ("unsupported-packing", UnknownPacking),
    ];

    [Theory]
    [MemberData(nameof(Names))]
    public void One_wrong_field_in_a_note_makes_the_frame_corrupt(string name)
    {
        Example example = Examples[name];

        Assert.Equal(example.Content, SmzCodec.Decompress(example.Frame(example.Good)));
        Assert.Equal("corrupt: invalid parcel at offset 5", Inspect.Failure(example.Frame(example.Bad)).Error.Message);
    }

    [Fact]
    public void A_parcel_that_rebuilds_to_other_bytes_writes_nothing()
    {
        (SmzError error, byte[] written) = Inspect.Failure(WrongContent());

        Assert.StartsWith("corrupt: checksum mismatch", error.Message, StringComparison.Ordinal);
        Assert.Empty(written);
    }

    [Fact]
    public void An_unknown_packing_asks_for_a_newer_version() =>
        Assert.Equal(SmzErrorKind.Unsupported, Inspect.Failure(UnknownPacking()).Error.Kind);

    private static byte[] WrongContent() => (Examples["utf16"] with { Data = [.. "ac"u8] }).Frame([0]);

    private static byte[] UnknownPacking() => (Examples["utf16"] with { Packing = 127 }).Frame([0]);

    private sealed record Example(byte Packing, byte[] Data, byte[] Content, byte[] Good, byte[] Bad)
    {
        public byte[] Frame(byte[] note)
        {
            byte[] notes = [1, 0, Packing, (byte)Data.Length, 0, .. note];
            return Craft.Parcel([.. Data, .. notes, (byte)notes.Length, 0, 0], Content);
        }
    }
}
