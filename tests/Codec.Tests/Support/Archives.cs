namespace Smz.Codec.Tests;

/// <summary>A small archive that goes through every stage.</summary>
internal static class Archives
{
    /// <summary>Three versions of a text, a packed file, noise and a run.</summary>
    public static byte[] Versions { get; } = Make.Tar(Enumerable.Range(0, 3).SelectMany(version => (byte[][])
    [
        Edited(Samples.Text(20_000), version),
        Make.Gzip(Edited(Samples.Text(9000, 2), version)),
        Edited(Samples.Noise(17_000), version),
        [.. Enumerable.Range(0, 9000).Select(i => (byte)(i % 5 * version))],
        Make.Table(12_000, (ulong)version),
    ]));

    public static SmzCompressionOptions Options { get; } = new() { Level = 1, Unpack = true, BlockSize = 44_000 };

    public static byte[] PackedVersions { get; } = SmzCodec.Compress(Versions, Options);

    /// <summary>The bytes, with an insertion in a few places for each version before this one.</summary>
    public static byte[] Edited(byte[] bytes, int version)
    {
        List<byte> edited = [.. bytes];
        ulong seed = 5;
        for (int edit = 0; edit < 4 * version; edit++)
        {
            edited.InsertRange(Samples.Next(ref seed, edited.Count), "an edit"u8);
        }

        return [.. edited];
    }
}
