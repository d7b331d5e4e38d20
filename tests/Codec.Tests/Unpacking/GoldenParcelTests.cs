using System.Text;
using Smz.Fuzz;

namespace Smz.Codec.Tests;

/// <summary>
/// Each NAME.parcel in the golden folder is an original's length in four bytes, then a parcel that must for ever rebuild to
/// NAME.original. With SMZ_WRITE_GOLDEN set, missing pairs are added. None is ever changed.
/// </summary>
public class GoldenParcelTests
{
    private static readonly Lazy<string> Folder = new(Prepare);

    public static TheoryData<string> Names => [.. Catalogue.Keys];

    private static Dictionary<string, Func<Parcel>> Catalogue => new()
    {
        ["deflate-zlib"] = () => First(Members("zlib", 0, 8, 9, 11, 14)),
        ["deflate-others"] = () =>
            First([.. Members("node", 1), .. Members("go", 0), .. Members("libdeflate", 1), .. Members("zopfli", 0)]),
        ["deflate-zlib-ng"] = () => First(Packed.Zip(Samples.Text(6000), Samples.Text(500, seed: 2))),
        ["deflate-odd"] = () => First(OddStream()),
        ["deflate-resumed"] = () =>
            UnpackerTarget.RoundTrip(Members("gnu", 1), flushes: [1500]).Last(parcel => parcel.IsUnpacked),
        ["base64"] = () => First([.. Packed.Mail(Samples.Text(1500)), .. Base64With("-", "_"), .. Base64With("+", "\\/")]),
        ["utf16"] = () => First([.. Utf16(Encoding.Unicode), 0, 0, 0, 0, .. Utf16(Encoding.BigEndianUnicode)]),
        ["png"] = () => First(Make.Flip(Packed.RgbPng(30, 40, 300, 0, 3), 365, 1)),
        ["png-resumed"] = () =>
            UnpackerTarget.RoundTrip(Packed.RgbPng(60, 60, 999), flushes: [900]).Last(parcel => parcel.IsUnpacked),
        ["nested"] = () => First(Packed.Mail(Packed.Zip(Packed.Pdf("", Samples.Text(2000))))),
    };

    [Theory]
    [MemberData(nameof(Names))]
    public void A_golden_parcel_rebuilds_to_its_original(string name)
    {
        Assert.Equal(Rebuilt.Done, RepackerTarget.Rebuild(Read($"{name}.parcel"), out byte[] original));
        Assert.Equal(Read($"{name}.original"), original);
    }

    [Fact]
    public void Mutated_parcels_come_to_a_verdict()
    {
        HashSet<Rebuilt> verdicts = [];
        Mutate("parcel", rounds: 500, input => verdicts.Add(RepackerTarget.Rebuild(input, out _)));
        Assert.Equal(Enum.GetValues<Rebuilt>(), verdicts.Order());
    }

    [Fact]
    public void Mutated_originals_round_trip() => Mutate("original", rounds: 60, UnpackerTarget.Run);

    private static void Mutate(string suffix, int rounds, Action<byte[]> target)
    {
        byte[][] seeds = [.. Catalogue.Keys.Select(name => Read($"{name}.{suffix}")).Where(seed => seed.Length < 20_000)];
        ulong random = 1;
        for (int round = 0; round < rounds; round++)
        {
            // A parcel's decisions are in the notes at its end, and a stream's in the headers at its start.
            byte[] input = seeds[round % seeds.Length];
            int near = Samples.Next(ref random, 1 + Samples.Next(ref random, round % 4 == 0 ? input.Length : 100));
            int at = suffix == "parcel" ? input.Length - 1 - near : near;
            input = Samples.Next(ref random, 4) switch
            {
                0 => [.. input[..at], .. input[(at + 1)..]],
                1 => [.. input[..at], .. seeds[Samples.Next(ref random, seeds.Length)][^200..], .. input[at..]],
                _ => Make.Flip(input, at, 1 << Samples.Next(ref random, 8)),
            };
            Exception? finding = Record.Exception(() => target(input));
            Assert.True(finding is null, $"round {round}: {finding}");
        }
    }

    private static byte[] Read(string name) => File.ReadAllBytes(Path.Combine(Folder.Value, name));

    private static Parcel First(byte[] file) => UnpackerTarget.RoundTrip(file)[0];

    private static byte[] Members(string encoder, params int[] indices)
    {
        byte[] file = File.ReadAllBytes(Path.Combine(Packed.Folder, "streams", $"{encoder}.gz"));
        int[] starts = [.. Enumerable.Range(0, file.Length).Where(at => file.AsSpan(at) is [0x1F, 0x8B, 8, ..]), file.Length];
        return [.. indices.SelectMany(index => file[starts[index]..starts[index + 1]])];
    }

    /// <summary>Odd blocks after a stored block that holds another stream, which makes the whole pay.</summary>
    private static byte[] OddStream()
    {
        byte[] inner = Members("gnu", 0);
        byte[] length = [(byte)inner.Length, (byte)(inner.Length >> 8)];
        byte[] odd = new OddDeflate(seed: 3, blocks: 8, tokens: 40).Bytes;
        return [0x78, 0x9C, 0xA8, .. length, (byte)~length[0], (byte)~length[1], .. inner, .. odd];
    }

    private static byte[] Base64With(string plus, string slash) =>
        Packed.Bytes($"\"{Convert.ToBase64String(Packed.Zlib(Samples.Text(900)))}\""
            .Replace("+", plus, StringComparison.Ordinal).Replace("/", slash, StringComparison.Ordinal));

    private static byte[] Utf16(Encoding encoding) =>
        encoding.GetBytes($"\uFEFF\u00E9 \u4E16 \U0001F600 {Encoding.ASCII.GetString(Samples.Text(1500))}");

    private static string Prepare()
    {
        string folder = Path.Combine(Packed.Folder, "golden");
        foreach ((string name, Func<Parcel> make) in Catalogue)
        {
            string path = Path.Combine(folder, name);
            if (Environment.GetEnvironmentVariable("SMZ_WRITE_GOLDEN") is { Length: > 0 } && !File.Exists($"{path}.parcel"))
            {
                Parcel parcel = make();
                byte[] input = [.. BitConverter.GetBytes(parcel.OriginalLength), .. parcel.Bytes.Span];
                Assert.Equal(Rebuilt.Done, RepackerTarget.Rebuild(input, out byte[] original));
                File.WriteAllBytes($"{path}.parcel", input);
                File.WriteAllBytes($"{path}.original", original);
            }
        }

        return folder;
    }
}
