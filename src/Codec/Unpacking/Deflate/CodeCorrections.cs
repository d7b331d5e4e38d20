using System.Runtime.InteropServices;

namespace Smz.Codec;

/// <summary>Codes how a block's Huffman codes, and their spelling, differ from what zlib would make of its tokens.</summary>
internal sealed class CodeCorrections
{
    /// <summary>A dynamic header takes about this many bits, and so many more for each symbol in use.</summary>
    private const int HeaderBits = 88, HeaderBitsPerSymbol = 4;

    private const int LengthOdds = (HuffmanCode.MaxLength + 1) * CorrectionCoder.NumberOdds;

    private readonly Odds[] _lengths = new Odds[3 * LengthOdds];
    private Flags _flags;

    private enum Table
    {
        Literals,
        Distances,
        Steps,
    }

    public void Reset()
    {
        Array.Clear(_lengths);
        _flags = default;
    }

    /// <summary>Codes <paramref name="actual"/>, which is null when decoding. The result is null if it is not valid.</summary>
    public BlockCodes? Code(ref CorrectionCoder coder, ReadOnlySpan<DeflateToken> tokens, BlockCodes? actual)
    {
        Span<int> literalCounts = stackalloc int[BlockCodes.MaxLiterals];
        Span<int> distanceCounts = stackalloc int[BlockCodes.MaxDistances];
        literalCounts[DeflateToken.EndOfBlock] = 1;
        foreach (DeflateToken token in tokens)
        {
            literalCounts[token.IsLiteral ? token.Value : token.LengthSymbol]++;
            distanceCounts[token.IsLiteral ? 0 : token.DistanceSymbol] += token.IsLiteral ? 0 : 1;
        }

        Span<byte> literals = stackalloc byte[BlockCodes.MaxLiterals];
        Span<byte> distances = stackalloc byte[BlockCodes.MaxDistances];
        HuffmanLengths.Build(literalCounts, HuffmanCode.MaxLength, literals);
        HuffmanLengths.Build(distanceCounts, HuffmanCode.MaxLength, distances);
        bool seemsFixed = BitsSaved(literalCounts, literals, BlockCodes.Fixed.LiteralLengths)
            + BitsSaved(distanceCounts, distances, BlockCodes.Fixed.DistanceLengths) <= HeaderBits;
        if (coder.Flag(ref _flags.Kind, (actual == BlockCodes.Fixed) != seemsFixed) != seemsFixed)
        {
            return BlockCodes.Fixed;
        }

        BlockCodes codes = actual ?? new();
        CodeLengths(ref coder, Table.Literals, literals, codes.LiteralLengths);
        CodeLengths(ref coder, Table.Distances, distances, codes.DistanceLengths);
        codes.LiteralCount = CodeCount(ref coder, codes.LiteralLengths, BlockCodes.MinLiterals, 5, codes.LiteralCount);
        codes.DistanceCount = CodeCount(ref coder, codes.DistanceLengths, 1, 5, codes.DistanceCount);
        if (!CodeSteps(ref coder, codes))
        {
            return null;
        }

        CodeStepLengths(ref coder, codes);
        return codes;
    }

    private static int BitsSaved(ReadOnlySpan<int> counts, ReadOnlySpan<byte> lengths, ReadOnlySpan<byte> fixedLengths)
    {
        int saved = 0;
        for (int i = 0; i < counts.Length; i++)
        {
            saved += counts[i] == 0 ? 0 : (counts[i] * (fixedLengths[i] - lengths[i])) - HeaderBitsPerSymbol;
        }

        return saved;
    }

    /// <summary>The step that zlib takes at a place in one of the two tables.</summary>
    private static LengthStep GuessStep(ReadOnlySpan<byte> table, int at)
    {
        int run = table[at..].IndexOfAnyExcept(table[at]) is >= 0 and int end ? end : table.Length - at;
        return (table[at], run) switch
        {
            (0, >= 11) => new(LengthStep.ManyZeros, Math.Min(run, 138) - 11),
            (0, >= 3) => new(LengthStep.FewZeros, run - 3),
            (_, >= 3) when at > 0 && table[at - 1] == table[at] => new(LengthStep.Repeat, Math.Min(run, 6) - 3),
            _ => new(table[at], 0),
        };
    }

    private void CodeLengths(ref CorrectionCoder coder, Table table, scoped ReadOnlySpan<byte> guesses, Span<byte> lengths)
    {
        if (!coder.Flag(ref _flags.Lengths, !guesses.SequenceEqual(lengths)))
        {
            guesses.CopyTo(lengths);
            return;
        }

        int modulus = 1 + (table == Table.Steps ? BlockCodes.MaxStepLength : HuffmanCode.MaxLength);
        for (int i = 0; i < lengths.Length; i++)
        {
            // A symbol that is not used may still have been given its neighbour's length, to make a run.
            int guess = guesses[i] == 0 && i > 0 && guesses[i - 1] == 0 ? lengths[i - 1] : guesses[i];
            Span<Odds> odds = _lengths.AsSpan(((int)table * LengthOdds) + (guesses[i] * CorrectionCoder.NumberOdds));
            int up = (lengths[i] - guess) & (modulus - 1);
            int folded = coder.Number(odds, 2 * up < modulus ? 2 * up : (2 * (modulus - up)) - 1);
            lengths[i] = (byte)((guess + (folded % 2 == 0 ? folded / 2 : -(folded + 1) / 2)) & (modulus - 1));
        }
    }

    /// <summary>Codes how many lengths the header lists. The guess is as few as can be.</summary>
    private int CodeCount(ref CorrectionCoder coder, scoped ReadOnlySpan<byte> lengths, int least, int bits, int count) =>
        least + coder.Correction(ref _flags.Count, lengths[least..].TrimEnd((byte)0).Length, bits, count - least);

    private bool CodeSteps(ref CorrectionCoder coder, BlockCodes codes)
    {
        ReadOnlySpan<byte> literals = codes.LiteralLengths.AsSpan(0, codes.LiteralCount);
        ReadOnlySpan<byte> distances = codes.DistanceLengths.AsSpan(0, codes.DistanceCount);
        int at = 0;
        for (int i = 0; at < literals.Length + distances.Length; at += codes.Steps[i++].Count)
        {
            LengthStep guess = at < literals.Length ? GuessStep(literals, at) : GuessStep(distances, at - literals.Length);
            LengthStep step = coder.IsEncoding ? codes.Steps[i] : default;
            if (coder.Flag(ref guess.Count > 1 ? ref _flags.Run : ref _flags.Single, step != guess))
            {
                int kind = coder.Bits(2, Math.Max(0, step.Symbol - HuffmanCode.MaxLength));
                int length = at < literals.Length ? literals[at] : distances[at - literals.Length];
                guess = new(kind == 0 ? length : HuffmanCode.MaxLength + kind, 0);
                guess = guess with { Extra = coder.Bits(guess.ExtraBits, step.Extra) };
            }

            if (!coder.IsEncoding)
            {
                codes.Steps.Add(guess);
            }
        }

        return at == literals.Length + distances.Length;
    }

    private void CodeStepLengths(ref CorrectionCoder coder, BlockCodes codes)
    {
        Span<int> counts = stackalloc int[BlockCodes.StepSymbols];
        foreach (LengthStep step in CollectionsMarshal.AsSpan(codes.Steps))
        {
            counts[step.Symbol]++;
        }

        Span<byte> lengths = stackalloc byte[BlockCodes.StepSymbols];
        HuffmanLengths.Build(counts, BlockCodes.MaxStepLength, lengths);
        CodeLengths(ref coder, Table.Steps, lengths, codes.StepLengths);
        for (int i = 0; i < lengths.Length; i++)
        {
            lengths[i] = codes.StepLengths[BlockCodes.StepOrder[i]];
        }

        codes.StepSymbolCount = CodeCount(ref coder, lengths, BlockCodes.MinStepSymbols, 4, codes.StepSymbolCount);
    }

    private struct Flags
    {
        public Odds Kind, Lengths, Count, Run, Single;
    }
}
