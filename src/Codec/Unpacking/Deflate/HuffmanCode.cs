using System.Runtime.CompilerServices;

namespace Smz.Codec;

/// <summary>The canonical code that has the given lengths (RFC 1951, section 3.2.2).</summary>
internal sealed class HuffmanCode
{
    public const int MaxLength = 15;

    /// <summary>What <see cref="Decode"/> gives for bits that are no word of the code.</summary>
    public const int NoSymbol = 511;

    private const int MaxQuickBits = 10;

    // Each symbol's word, with its first bit lowest, times 16, plus its length.
    private readonly int[] _words;

    // For the first bits of a word: its symbol times 16, plus its length. If it is longer, the last of its kind, negated.
    private readonly int[] _quick;

    // For a symbol with a long word, the one before it whose word starts with the same bits, or 0, in the same negated form.
    private readonly int[] _earlier;

    public HuffmanCode(ReadOnlySpan<byte> lengths)
    {
        Span<int> next = stackalloc int[MaxLength + 2];
        int longest = 0;
        foreach (byte length in lengths)
        {
            next[length + 1]++;
            longest = Math.Max(longest, length);
        }

        next[1] = 0;
        for (int length = 2; length < next.Length; length++)
        {
            next[length] = 2 * (next[length] + next[length - 1]);
        }

        (_words, _earlier) = (new int[lengths.Length], new int[lengths.Length]);
        _quick = new int[1 << Math.Min(longest, MaxQuickBits)];
        for (int symbol = 0; symbol < lengths.Length; symbol++)
        {
            if (lengths[symbol] > 0)
            {
                Add(symbol, Reverse(next[lengths[symbol]]++, lengths[symbol]), lengths[symbol]);
            }
        }
    }

    /// <summary>Whether every string of bits starts with exactly one word, or there is at most one word, of one bit.</summary>
    public static bool IsValid(ReadOnlySpan<byte> lengths)
    {
        int share = 0;
        foreach (byte length in lengths)
        {
            share += length == 0 ? 0 : 1 << (MaxLength - length);
        }

        return share is 0 or 1 << MaxLength || (share == 1 << (MaxLength - 1) && lengths.Contains((byte)1));
    }

    /// <summary>The symbol whose word starts <paramref name="bits"/>, and that word's length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Symbol, int Length) Decode(ulong bits)
    {
        int entry = _quick[(int)bits & (_quick.Length - 1)];
        entry = entry > 0 ? entry : DecodeLong((int)bits, entry);
        return (entry >> 4, entry & 15);
    }

    /// <returns>False if the symbol has no word.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Put(ref DeflateBitWriter writer, int symbol)
    {
        int word = _words[symbol];
        writer.Put(word >> 4, word & 15);
        return word != 0;
    }

    private static int Reverse(int word, int length)
    {
        word = ((word & 0x5555) << 1) | ((word >> 1) & 0x5555);
        word = ((word & 0x3333) << 2) | ((word >> 2) & 0x3333);
        word = ((word & 0x0F0F) << 4) | ((word >> 4) & 0x0F0F);
        return (((word & 0xFF) << 8) | (word >> 8)) >> (16 - length);
    }

    private void Add(int symbol, int word, int length)
    {
        _words[symbol] = (word << 4) | length;
        if (length > MaxQuickBits)
        {
            ref int last = ref _quick[word & (_quick.Length - 1)];
            (_earlier[symbol], last) = (last, ~symbol);
            return;
        }

        for (; word < _quick.Length; word += 1 << length)
        {
            _quick[word] = (symbol << 4) | length;
        }
    }

    private int DecodeLong(int bits, int entry)
    {
        for (; entry < 0; entry = _earlier[~entry])
        {
            (int word, int length) = (_words[~entry] >> 4, _words[~entry] & 15);
            if ((bits & ((1 << length) - 1)) == word)
            {
                return (~entry << 4) | length;
            }
        }

        return (NoSymbol << 4) | 1;
    }
}
