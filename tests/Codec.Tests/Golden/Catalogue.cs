using System.Text;
using Smz.Fuzz;

namespace Smz.Codec.Tests;

/// <summary>The long inputs whose hashes pin what release 1's models compute.</summary>
internal static class Catalogue
{
    /// <summary>Words, a table, code and binary records: something for every context to follow.</summary>
    public static byte[] Mixture(int part) =>
    [
        .. Samples.Text(part),
        .. Enumerable.Range(0, part / 24).SelectMany(
            i => Encoding.ASCII.GetBytes($"{{\"id\":{i},\"At\":[{i * i % 97}.5]}},<b>\n")),
        .. Make.Code(part),
        .. Enumerable.Range(0, part).Select(i => (byte)(i % 12 < 4 ? i / 12 * (i % 12) : i % 12)),
    ];

    /// <summary>Fills the least memory of any recipe sooner than other data does.</summary>
    public static byte[] Filling() => [.. Make.Base64(125_000), .. Mixture(1000)];

    /// <summary>Long enough for every recipe to rescale its counts.</summary>
    public static byte[] Rescaling() => [.. Skewed(5000), .. Mixture(2500)];

    /// <summary>Longer inputs. Every recipe rescales its counts, and each kind of model fills its memory and restarts.</summary>
    public static IEnumerable<(string Name, Func<byte[]> Pack)> Pinned()
    {
        foreach (int id in Enumerable.Range(0, FirstHeader.Recipes))
        {
            yield return ($"recipe-{id:00}", () => FirstFormat.Write(Rescaling(), Make.RecipeNumbered(id)));
        }

        foreach (int id in (int[])[0, 2, 11])
        {
            yield return ($"restart-{id:00}", () => FirstFormat.Write(Filling(), Make.RecipeNumbered(id)));
        }

        foreach ((int level, int id) in ((int, int)[])[(1, 2), (6, 11)])
        {
            yield return ($"level-{level}", () =>
                FirstFormat.Write([.. Samples.Text(600_000), .. Skewed(100_000)], Make.RecipeNumbered(id), 40 << 20, level));
        }
    }

    public static SmzDictionary OpenDictionary() => new(DecoderTarget.DictionarySample);

    private static byte[] Skewed(int length) =>
        [.. Samples.Noise(length).Select(value => (byte)(value < 200 ? 'a' : value < 250 ? 'b' : 'c'))];
}
