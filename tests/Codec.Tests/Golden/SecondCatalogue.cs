using System.Text;
using Smz.Models;
using Smz.Models.Recipes;

namespace Smz.Codec.Tests;

/// <summary>How each golden file of format 2 is made. A file is made once, and from then on only read.</summary>
internal static class SecondCatalogue
{
    private static readonly byte[] Text = Samples.Text(300);
    private static readonly SmzCompressionOptions Usual = new() { Level = 3, Unpack = true };

    private static IEnumerable<int> NewRecipes => Enumerable.Range(0, Recipe.Count).Skip(FirstHeader.Recipes);

    public static IEnumerable<(string Name, byte[] Content, Func<byte[], byte[]> Pack)> Good(SmzDictionary dictionary)
    {
        foreach (int id in NewRecipes)
        {
            yield return ($"recipe-{id:000}", [.. Catalogue.Mixture(200), .. Arm64(200), .. Wave(200)], With(
                Make.RecipeNumbered(id)));
        }

        foreach (SampleType type in Enum.GetValues<SampleType>())
        {
            SampleLayout layout = new(type, IsBigEndian: (int)type % 3 == 1, Channels: 1 + ((int)type % 2), (int)type % 4 * 48);
            Recipe recipe = Recipe.For(ModelKind.Mixed, 6, Content.Samples, layout.Pack());
            yield return ($"samples-{type.ToString().ToLowerInvariant()}", Wave(1000), With(recipe));
        }

        byte[] noise = Samples.Noise(Make.SmallBlock);
        yield return ("empty", [], Pack);
        yield return ("chunk-coded", Text, Pack);
        yield return ("chunk-stored", Text, content => SmzCodec.Compress(content, Usual with { OnlyStores = true }));
        yield return ("chunk-learned", [.. noise[..40], .. Text], content => Make.Flushed(Usual, content.Chunk(40)));
        yield return ("copy-run", [.. Enumerable.Repeat(Text[..50], 1400).SelectMany(unit => unit)], Pack);
        yield return ("copy-far", [.. noise, .. noise[100..900], .. Text, .. noise[950..1800], .. noise[..700]], InBlocks);
        yield return ("tracks", Make.Tar(Text, Make.Code(2500), Make.Records(2500), Samples.Text(2500, 2), Arm64(2500)), Pack);
        yield return ("skip", new byte[110], _ => Skipping());
        yield return ("flushes", Text, content => Make.Flushed(Usual, [.. content.Chunk(60), []]));
        yield return ("frames", Text, content => [.. Pack(content[..100]), .. Pack([]), .. InBlocks(content[100..])]);
        yield return ("parcel-gzip", Packed.Gzip(Samples.Text(4000)), Pack);
        yield return ("parcel-png", Packed.RgbPng(48, 48, 1000), Pack);
        yield return ("parcel-mail", Packed.Mail(Packed.Pdf("", Samples.Text(4000))), Pack);
        yield return ("parcel-utf16", Encoding.Unicode.GetBytes(Encoding.ASCII.GetString(Samples.Text(12_000))), Pack);
        yield return ("surplus", [.. Packed.Gzip(Samples.Text(3000)), .. new byte[2 << 20]], content =>
            SmzCodec.Compress(content, Usual with { BlockSize = 16 << 10 }));
        yield return (
            "dictionary",
            """{"level":"info","service":"payments","message":"the card was accepted","attempt":3}"""u8.ToArray(),
            content => SmzCodec.Compress(content, Usual with { Dictionary = dictionary }));
    }

    public static IEnumerable<(string Name, Func<byte[]> Make)> Bad()
    {
        foreach ((string name, Func<byte[]> make) in PlanTests.Invalid)
        {
            yield return ($"bad-{name}", make);
        }

        foreach ((string Name, Func<byte[]> Make) parcel in ParcelFrameTests.Refused)
        {
            yield return parcel;
        }

        Step[] ten = [new(Step.Stored, 10)];
        yield return ("bad-header-parity", () => Make.Flip(Pack(Text), 4));
        yield return ("bad-payload", () => Make.Flip(Pack(Text), 60));
        yield return ("bad-mark", WithWrongMark);
        yield return ("bad-plan-check", () => Make.Flip(Skipping(), 18));
        yield return ("bad-plan-truncated", () => Skipping()[..20]);
        yield return ("bad-copy-check", () => Craft.Frame([.. ten, new(Step.Copy, 5, 3)]));
        yield return ("bad-parcel", () => Craft.Frame(ten, adjust: chunk => chunk with { Parcel = new(9, 10, 0) }));
        yield return ("bad-padding-and-more", () => [.. Pack(Text), 0, 0, 0, 1]);
        yield return ("unsupported-version", () => Convert.FromHexString("b5a336000300000000"));
        yield return ("unsupported-recipe", () => Convert.FromHexString("b5a3267f0300000000"));
        yield return ("unsupported-recipe-in-a-plan", Craft.UnknownOpening);
    }

    /// <summary>
    /// What each new model makes of a long input, and of one that fills its memory. No choice of the encoder is in these.
    /// </summary>
    public static IEnumerable<(string Name, Func<byte[]> Pack)> Pinned()
    {
        foreach (int id in NewRecipes)
        {
            yield return (
                $"recipe-{id:000}", () => Code(id, [.. Catalogue.Rescaling(), .. Arm64(2000), .. Wave(4000), .. Tracked()]));
        }

        // Nearly every guess at noise is wrong, so the model passes each of its ages.
        int ageing = Recipe.For(ModelKind.Mixed, 4, Content.Prose).Id;
        yield return ($"aged-{ageing:000}", () => Code(ageing, [.. Make.Base64(530_000), .. Tracked()]));

        foreach (int id in NewRecipes.DistinctBy(id => Make.RecipeNumbered(id).Settings.GetType()))
        {
            yield return ($"restart-{id:000}", () => Code(id, [.. Make.Base64(200_000), .. Catalogue.Filling()]));
        }
    }

    private static byte[] Code(int id, byte[] bytes)
    {
        using Track track = new CodingContext(null, new()).FreshTrack(Make.RecipeNumbered(id), MemoryCode.Smallest);
        byte[] code = new byte[bytes.Length];
        return code[..track.Encode([new(0, bytes.Length, 0, 0)], bytes, code, default)];
    }

    /// <summary>Calls, page addresses, loads and moves.</summary>
    private static byte[] Arm64(int length)
    {
        byte[] tops = [0x94, 0x90, 0xAA, 0xF9, 0x91, 0x52, 0x54, 0xB9, 0xA9, 0x2A];
        return [.. Samples.Noise(
            length).Select((noise, i) => (byte)((i % 4) switch { 3 => tops[noise % 10], 0 => noise, _ => noise & 1 }))];
    }

    /// <summary>Lines that are wrapped in three ways, x86 jumps of both lengths, and amounts that drift.</summary>
    private static byte[] Tracked() =>
    [
        .. Samples.Wrapped(900, "\n"), .. Samples.Wrapped(900, " \r\n"), .. Samples.Wrapped(900, "\r\n", width: 52),
        .. Samples.Noise(100).SelectMany(noise => (noise % 4) switch
        {
            0 => (byte[])[0x74, (byte)(noise / 4)],
            1 => [0x0F, 0x85, noise, (byte)(noise % 3), 0, 0],
            _ => [0x8B, 0x45, (byte)(noise & 0x1C)],
        }),
        .. Encoding.ASCII.GetBytes(string.Concat(Samples.Noise(30).Select((noise, row) => $"{(row * 9) + noise}1,{noise}\n"))),
    ];

    /// <summary>Bytes that change slowly, at any width.</summary>
    private static byte[] Wave(int length) =>
        [.. Samples.Noise(length).Select((noise, i) => (byte)(48 + Math.Abs((i / 24 % 32) - 16) + (noise / 100)))];

    /// <summary>Two blocks, and between them a mark that has the wrong length for the first.</summary>
    private static byte[] WithWrongMark()
    {
        byte[] packed = InBlocks(Samples.Noise(Make.SmallBlock + 1));
        return Make.Flip(packed, packed.AsSpan().LastIndexOf("\u0006SMZ"u8) + 8);
    }

    private static byte[] Skipping() => Craft.Frame(
        [new(Step.Stored, 10), new(1, 100, 11)],
        [new(1, Make.RecipeNumbered(9), MemoryCode.Smallest)],
        Craft.Header with { OtherMemory = MemoryCode.Smallest });

    private static Func<byte[], byte[]> With(Recipe recipe) =>
        content => SmzCodec.Compress(content, Make.With(recipe) with { Model = ModelKind.SequenceMemoizer });

    private static byte[] Pack(byte[] content) => SmzCodec.Compress(content, Usual);

    private static byte[] InBlocks(byte[] content) => SmzCodec.Compress(content, Make.SmallBlocks);
}
