using System.Text;
using Smz.Fuzz;
using Smz.Models;

namespace Smz.Codec.Tests;

/// <summary>How each golden file was made. A file is made once, and from then on only read.</summary>
internal static class Catalogue
{
    private static readonly byte[] Text = Samples.Text(300);

    // A small limit, so that flushed frames decode on any machine.
    private static readonly SmzCompressionOptions Usual = new() { MemoryLimit = 32 << 20 };

    /// <summary>Words, a table, code and binary records: something for every context to follow.</summary>
    public static byte[] Mixture(int part) =>
    [
        .. Samples.Text(part),
        .. Enumerable.Range(0, part / 24).SelectMany(
            i => Encoding.ASCII.GetBytes($"{{\"id\":{i},\"At\":[{i * i % 97}.5]}},<b>\n")),
        .. Make.Code(part),
        .. Enumerable.Range(0, part).Select(i => (byte)(i % 12 < 4 ? i / 12 * (i % 12) : i % 12)),
    ];

    public static IEnumerable<(string Name, byte[] Content, Func<byte[], byte[]> Pack)> Good(SmzDictionary dictionary)
    {
        foreach (int id in Enumerable.Range(0, 32))
        {
            Recipe recipe = Make.RecipeNumbered(id);
            string name = $"recipe-{id:00}{(recipe.FiltersX86 ? "-x86" : "")}";
            yield return (name, Mixture(300), content => SmzCodec.Compress(content, Make.With(recipe)));
        }

        yield return ("empty", [], Pack);
        yield return ("chunk-coded", Text, Pack);
        yield return ("chunk-stored", Samples.Noise(16 << 10), Pack);
        yield return ("chunk-learned", [.. Samples.Noise(40), .. Text], content => Make.Flushed(Usual, content.Chunk(40)));
        yield return ("chunk-copy", [.. Enumerable.Repeat(Text[..50], 1400).SelectMany(unit => unit)], Pack);
        yield return ("flushes", Text, content => Make.Flushed(Usual, [.. content.Chunk(60), []]));
        yield return ("blocks", [.. Enumerable.Repeat(Text[..90], 100).SelectMany(unit => unit)], InBlocks);
        yield return ("frames", Text, content => [.. Pack(content[..100]), .. Pack([]), .. InBlocks(content[100..])]);
        yield return (
            "dictionary",
            """{"level":"info","service":"payments","message":"the card was accepted","attempt":3}"""u8.ToArray(),
            content => SmzCodec.Compress(content, Usual with { Dictionary = dictionary }));
    }

    public static IEnumerable<(string Name, SmzErrorKind Kind, Func<byte[]> Make)> Bad()
    {
        yield return ("bad-empty", SmzErrorKind.Truncated, () => []);
        yield return ("bad-text", SmzErrorKind.NotSmz, () => Text[..40]);
        yield return ("bad-gzip", SmzErrorKind.NotSmz, () => Convert.FromHexString("1f8b080000000000000303000000000000000000"));
        yield return ("bad-signature", SmzErrorKind.Corrupt, () => Make.Flip(Pack(Text), 1));
        yield return ("bad-header-parity", SmzErrorKind.Corrupt, () => Make.Flip(Pack(Text), 4));
        yield return ("bad-header-truncated", SmzErrorKind.Truncated, () => Pack(Text)[..4]);
        yield return ("bad-payload", SmzErrorKind.Corrupt, () => Make.Flip(Pack(Text), 60));
        yield return ("bad-payload-truncated", SmzErrorKind.Truncated, () => Pack(Text)[..60]);
        yield return ("bad-no-end", SmzErrorKind.Truncated, () => Make.Flushed(Usual, Text, [])[..^5]);
        yield return ("bad-chunk-too-long", SmzErrorKind.Corrupt, () => WithChunk(new(ChunkKind.Stored, 1 << 20, 0, true)));
        yield return ("bad-copy-from-outside", SmzErrorKind.Corrupt, () => WithChunk(new(ChunkKind.Copy, 10, 1, true)));
        yield return ("bad-block-mark", SmzErrorKind.Corrupt, WithMisplacedMark);
        yield return ("bad-trailing-garbage", SmzErrorKind.TrailingData, () => [.. Pack(Text), .. "garbage"u8]);
        yield return ("bad-other-dictionary", SmzErrorKind.WrongDictionary, WithOtherDictionary);
        yield return ("unsupported-version", SmzErrorKind.Unsupported, () => Make.Flip(Pack(Text), 2, 0xC0));
        yield return ("unsupported-recipe", SmzErrorKind.Unsupported, () => Convert.FromHexString("b5a3163f200300000000"));
    }

    /// <summary>Fills the least memory of any recipe sooner than other data does.</summary>
    public static byte[] Filling() => [.. Make.Base64(125_000), .. Mixture(1000)];

    /// <summary>Longer inputs. Every recipe rescales its counts, and each kind of model fills its memory and restarts.</summary>
    public static IEnumerable<(string Name, Func<byte[]> Pack)> Pinned()
    {
        foreach (int id in Enumerable.Range(0, 32))
        {
            SmzCompressionOptions options = Make.With(Make.RecipeNumbered(id), ByteModel.MinMemory);
            yield return ($"recipe-{id:00}", () => SmzCodec.Compress([.. Skewed(5000), .. Mixture(2500)], options));
        }

        foreach (int id in (int[])[0, 2, 11])
        {
            SmzCompressionOptions options = Make.With(Make.RecipeNumbered(id), ByteModel.MinMemory);
            yield return ($"restart-{id:00}", () => SmzCodec.Compress(Filling(), options));
        }

        foreach (int level in (int[])[1, 6])
        {
            SmzCompressionOptions options = new() { Level = level, MemoryLimit = 48 << 20 };
            yield return ($"level-{level}", () => SmzCodec.Compress([.. Samples.Text(600_000), .. Skewed(100_000)], options));
        }
    }

    public static SmzDictionary OpenDictionary() => new(DecoderTarget.DictionarySample);

    private static byte[] Skewed(int length) =>
        [.. Samples.Noise(length).Select(value => (byte)(value < 200 ? 'a' : value < 250 ? 'b' : 'c'))];

    private static byte[] Pack(byte[] content) => SmzCodec.Compress(content, Usual);

    private static byte[] InBlocks(byte[] content) => SmzCodec.Compress(content, Make.SmallBlocks);

    private static byte[] WithChunk(ChunkHeader chunk)
    {
        byte[] header = new byte[ChunkHeader.MaxLength];
        return [.. Pack([])[..^5], .. header[..chunk.Write(header)]];
    }

    private static byte[] WithMisplacedMark()
    {
        byte[] packed = InBlocks(new byte[Make.SmallBlock + 1]);
        return Make.Flip(packed, Inspect.Chunks(packed)[0].End + 8);
    }

    private static byte[] WithOtherDictionary()
    {
        using SmzDictionary other = new("another sample"u8);
        return SmzCodec.Compress(Text, Usual with { Dictionary = other });
    }
}
