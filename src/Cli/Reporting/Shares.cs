using Smz.Codec;

namespace Smz.Cli.Reporting;

/// <summary>Where the bytes went, as -lv and --bench tell it.</summary>
internal static class Shares
{
    /// <summary>A heading and a row for each share.</summary>
    public static IEnumerable<string> Table(IEnumerable<SmzShare> shares) =>
        shares.Select(share => Row(share.Name, $"{share.Length:N0}", $"{share.CompressedLength:N0}", BitsPerByte(share)))
            .Prepend(Row("", "bytes in", "bytes out", "bits/byte"));

    /// <summary>The shares of several files together, the largest part of the output first.</summary>
    public static SmzShare[] Sum(IEnumerable<SmzShare> shares) =>
    [
        .. shares.GroupBy(share => share.Name)
            .Select(kind => new SmzShare(kind.Key, kind.Sum(share => share.Length), kind.Sum(share => share.CompressedLength)))
            .OrderByDescending(share => share.CompressedLength),
    ];

    // Unpacking gives bytes that go on into the other shares, and headers stand for none.
    private static string BitsPerByte(SmzShare share) =>
        share.Length == 0 || share.Name == "unpacked" ? "-" : $"{8.0 * share.CompressedLength / share.Length:F3}";

    private static string Row(string name, string length, string compressedLength, string bits) =>
        $"    {name,-10} {length,15} {compressedLength,15} {bits,10}";
}
