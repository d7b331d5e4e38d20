namespace Smz.Codec;

/// <summary>The bytes that start a frame, and those that start the formats most often mistaken for ours.</summary>
internal static class Signature
{
    public const int Length = 2;

    /// <summary>The bytes that <see cref="NameOther"/> needs.</summary>
    public const int OtherLength = 4;

    /// <summary>Neither byte can start a UTF-8 character, so no text looks like a frame.</summary>
    public static ReadOnlySpan<byte> Bytes => [0xB5, 0xA3];

    public static string? NameOther(ReadOnlySpan<byte> start) => start switch
    {
        [0x1F, 0x8B, ..] => "gzip",
        [0x1F, 0x9D, ..] => "compress (.Z)",
        [0xFD, (byte)'7', (byte)'z', (byte)'X', ..] => "xz",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "zstd",
        [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..] or [(byte)'P', (byte)'K', 7, 8, ..] => "zip",
        [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', ..] => "bzip2",
        [(byte)'B', (byte)'Z', (byte)'3', (byte)'v', ..] => "bzip3",
        [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "7z",
        [0x04, 0x22, 0x4D, 0x18, ..] => "lz4",
        _ => null,
    };
}
