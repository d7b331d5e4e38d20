namespace Smz.Codec.Tests;

/// <summary>
/// Writes a valid deflate stream that no sane encoder would: empty blocks, padding that is not zero, 258 spelled both ways, no
/// distance code or one, lopsided codes with unused words, and repeats that run from one table of lengths into the other.
/// </summary>
internal sealed class OddDeflate
{
    private static readonly int[] LengthBits = [.. Enumerable.Range(0, 28).Select(i => Math.Max(0, (i / 4) - 1)), 0];
    private static readonly int[] DistanceBits = [.. Enumerable.Range(0, 30).Select(i => Math.Max(0, (i / 2) - 1))];
    private static readonly int[] StepOrder = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

    private readonly List<bool> _bits = [];
    private readonly List<byte> _plain = [];
    private ulong _random;

    /// <param name="seed">Decides everything else.</param>
    /// <param name="blocks">How many blocks.</param>
    /// <param name="tokens">The tokens in each, or null for a few at random.</param>
    /// <param name="type">Their type, or null for any.</param>
    public OddDeflate(ulong seed, int blocks, int? tokens = null, int? type = null)
    {
        _random = seed;
        for (int left = blocks - 1; left >= 0; left--)
        {
            Block(isFinal: left == 0, type ?? Next(3), tokens ?? (Next(3) == 0 ? 0 : Next(400)));
        }

        Put(Next(256), -_bits.Count & 7);
    }

    public byte[] Plain => [.. _plain];

    public byte[] Bytes => [.. _bits.Chunk(8).Select(bits => (byte)bits.Select((bit, i) => bit ? 1 << i : 0).Sum())];

    private static int Least(int[] extraBits, int symbol) => extraBits.Take(symbol).Sum(bits => 1 << bits);

    private static int[] Words(int[] lengths)
    {
        int[] words = new int[lengths.Length];
        for (int length = 1, word = 0; length <= 15; length++, word *= 2)
        {
            for (int symbol = 0; symbol < lengths.Length; symbol++)
            {
                words[symbol] = lengths[symbol] == length ? word++ : words[symbol];
            }
        }

        return words;
    }

    private int Next(int bound) => Samples.Next(ref _random, bound);

    private void Put(int value, int count) => _bits.AddRange(Enumerable.Range(0, count).Select(i => ((value >> i) & 1) != 0));

    private Action<int> Speller(int[] lengths)
    {
        int[] words = Words(lengths);
        return symbol =>
            _bits.AddRange(Enumerable.Range(1, lengths[symbol]).Select(i => ((words[symbol] >> (lengths[symbol] - i)) & 1) != 0));
    }

    private void Block(bool isFinal, int type, int count)
    {
        Put((isFinal ? 1 : 0) + (2 * type), 3);
        if (type == 0)
        {
            Put(Next(256), -_bits.Count & 7);
            Put(count | (~count << 16), 32);
            for (int i = 0; i < count; i++)
            {
                _plain.Add((byte)Next(256));
                Put(_plain[^1], 8);
            }

            return;
        }

        int[] literals =
            [.. Enumerable.Range(0, 288).Select(symbol => symbol switch { < 144 => 8, < 256 => 9, < 280 => 7, _ => 8 })];
        int[] distances = [.. Enumerable.Repeat(5, 30)];
        if (type == 2)
        {
            literals = RandomCode(257 + Next(30), 1 + Next(257), 15, [256]);
            distances = RandomCode(1 + Next(30), Next(2) == 0 ? Next(2) : 30, 15, []);
            Header(literals, distances);
        }

        Tokens(literals, distances, count);
    }

    private void Tokens(int[] literals, int[] distances, int count)
    {
        (Action<int> putLiteral, Action<int> putDistance) = (Speller(literals), Speller(distances));
        int[] symbols =
            [.. Enumerable.Range(0, Math.Min(286, literals.Length)).Where(symbol => literals[symbol] > 0 && symbol != 256)];
        for (; count > 0 && symbols.Length > 0; count--)
        {
            (int symbol, int far) = (symbols[Next(symbols.Length)], Next(distances.Length));
            if (symbol < 256)
            {
                putLiteral(symbol);
                _plain.Add((byte)symbol);
                continue;
            }

            (int lengthBits, int farExtra) = (LengthBits[symbol - 257], Next(1 << DistanceBits[far]));
            int extra = Next(2) == 0 ? (1 << lengthBits) - 1 : Next(1 << lengthBits);
            int distance = 1 + Least(DistanceBits, far) + farExtra;
            if (distances[far] > 0 && distance <= _plain.Count)
            {
                putLiteral(symbol);
                Put(extra, lengthBits);
                putDistance(far);
                Put(farExtra, DistanceBits[far]);
                for (int left = symbol == 285 ? 258 : 3 + Least(LengthBits, symbol - 257) + extra; left > 0; left--)
                {
                    _plain.Add(_plain[^distance]);
                }
            }
        }

        putLiteral(256);
    }

    /// <summary>A complete code for about <paramref name="used"/> of the symbols, made by splitting leaves at random.</summary>
    private int[] RandomCode(int size, int used, int maxLength, int[] needed)
    {
        int[] symbols = [.. needed.Concat(Enumerable.Range(0, size).OrderBy(_ => Next(1 << 20))).Distinct()];
        symbols = symbols[..Math.Min(size, Math.Max(used, needed.Length))];
        List<int> leaves = [1, 1];
        while (leaves.Count < symbols.Length)
        {
            int leaf = Next(leaves.Count);
            leaves.AddRange(leaves[leaf] < maxLength ? [++leaves[leaf]] : []);
        }

        return [.. Enumerable.Range(0, size).Select(symbol => Array.IndexOf(symbols, symbol) is >= 0 and int i ? leaves[i] : 0)];
    }

    private void Header(int[] literals, int[] distances)
    {
        int[] all = [.. literals, .. distances];
        List<(int Symbol, int Extra, int Bits)> steps = [];
        for (int at = 0, count; at < all.Length; at += count)
        {
            int run = all.Skip(at).TakeWhile(length => length == all[at]).Count();
            bool repeats = at > 0 && all[at - 1] == all[at] && (all[at] > 0 || Next(3) == 0);
            count = run < 3 || Next(5) == 0 || (!repeats && all[at] > 0) ? 1 : Math.Min(run, repeats ? 6 : 3 + Next(136));
            steps.Add(count == 1 ? (all[at], 0, 0)
                : repeats ? (16, count - 3, 2)
                : count < 11 ? (17, count - 3, 3) : (18, count - 11, 7));
        }

        int[] code = RandomCode(19, 2 + Next(18), 7, [.. steps.Select(step => step.Symbol).Distinct()]);
        int listed = Math.Min(19, Math.Max(4, Array.FindLastIndex(StepOrder, symbol => code[symbol] > 0) + 1) + Next(2));
        Put(literals.Length - 257, 5);
        Put(distances.Length - 1, 5);
        Put(listed - 4, 4);
        Array.ForEach(StepOrder[..listed], symbol => Put(code[symbol], 3));
        Action<int> putStep = Speller(code);
        foreach ((int symbol, int extra, int bits) in steps)
        {
            putStep(symbol);
            Put(extra, bits);
        }
    }
}
