using System.Text;

namespace Smz.Report;

/// <summary>Something to compress. Its name tells it from every other input of the run.</summary>
internal sealed record Input(string Name, byte[] Bytes);

/// <summary>The corpora and the generated inputs. A trial run divides every length by <paramref name="shrink"/>.</summary>
internal sealed class Inputs(int shrink)
{
    public IReadOnlyList<Input> Calgary => field ??= Corpus("calgary");

    public IReadOnlyList<Input> Silesia => field ??= Corpus("silesia");

    public IReadOnlyList<Input> Everyday => field ??= Corpus("everyday");

    public IReadOnlyList<Input> Real => field ??= Corpus("real");

    /// <summary>18 MB of prose: more than a block up to level 6.</summary>
    private byte[] Prose => field ??=
    [
        .. Silesia.Concat(Calgary).Concat(Everyday).Concat(Corpus("canterbury")).Concat(Corpus("state_union"))
            .Where(file => file.Name is "dickens" or "book1" or "book2" or "news" or "paper1" or "paper2" or "gsm8k_test.jsonl"
                || file.Name.EndsWith(".txt", StringComparison.Ordinal))
            .SelectMany(file => file.Bytes),
    ];

    public int Scaled(int length) => length / shrink;

    public Input Text(int length) => Make("text", length, count => Prose[..count]);

    /// <summary>Made-up words, in which nothing long repeats at any length.</summary>
    public Input NovelText(int length) => Make("novel text", length, count => Samples.Text(count));

    public Input Random(int length) => Make("random bytes", length, count => Samples.Noise(count));

    public Input Zeros(int length) => Make("zeros", length, count => new byte[count]);

    public Input RandomRepeated(int length) =>
        Make("20 MB of random bytes, repeated", length, count => Cycle(Samples.Noise(Scaled(20_000_000)), count));

    public Input TwoLetters(int length) =>
        Make("two-letter random text", length, count => [.. Samples.Noise(count).Select(x => (byte)('a' + (x >> 7)))]);

    public Input Base64(int length) =>
        Make("base64", length, count => Encoding.ASCII.GetBytes(Convert.ToBase64String(Samples.Noise(count)), 0, count));

    public Input GrowingRuns(int length) => Make("runs of growing length", length, count =>
        [.. Enumerable.Range(1, count).SelectMany(run => Enumerable.Repeat((byte)'a', run).Append((byte)'b')).Take(count)]);

    public Input Fibonacci(int length) => Make("Fibonacci string", length, count =>
    {
        byte[] shorter = [(byte)'b'], longer = [(byte)'a'];
        while (longer.Length < count)
        {
            (shorter, longer) = (longer, [.. longer, .. shorter]);
        }

        return longer[..count];
    });

    private static byte[] Cycle(byte[] source, int length)
    {
        byte[] bytes = new byte[length];
        for (int at = 0; at < length; at += source.Length)
        {
            source.AsSpan(0, Math.Min(source.Length, length - at)).CopyTo(bytes.AsSpan(at));
        }

        return bytes;
    }

    private Input Make(string name, int length, Func<int, byte[]> generate) =>
        new($"{name} ({Scaled(length) / 1e6:0.##} MB)", generate(Scaled(length)));

    /// <summary>The files that the corpus's manifest lists.</summary>
    private Input[] Corpus(string name)
    {
        // The real set is built into the repository's folder, even if the other corpora lie elsewhere.
        string folder = Path.Combine(Corpora.Folder, name);
        folder = Directory.Exists(folder) ? folder : Path.Combine(Repository.Root, "corpora", "data", name);
        if (!Directory.Exists(folder))
        {
            throw new DirectoryNotFoundException($"{folder} is missing (run corpora/fetch {name})");
        }

        return
        [
            .. File.ReadLines(Path.Combine(Repository.Root, "corpora", $"{name}.tsv")).Skip(1)
                .Select(row => row.Split('\t')[0])
                .Select(file => (Name: file, Bytes: File.ReadAllBytes(Path.Combine(folder, file))))
                .Select(file => new Input(file.Name, file.Bytes[..Scaled(file.Bytes.Length)])),
        ];
    }
}
