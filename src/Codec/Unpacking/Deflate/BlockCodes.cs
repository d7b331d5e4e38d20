namespace Smz.Codec;

/// <summary>
/// A block's two Huffman codes, and exactly how a dynamic block's header spells them (RFC 1951, section 3.2.7).
/// </summary>
internal sealed class BlockCodes
{
    public const int MinLiterals = 257;
    public const int MaxLiterals = 288;
    public const int MaxDistances = 32;
    public const int MinStepSymbols = 4;
    public const int StepSymbols = 19;
    public const int MaxStepLength = 7;

    private HuffmanCode? _literals;
    private HuffmanCode? _distances;

    public static BlockCodes Fixed { get; } = MakeFixed();

    /// <summary>The order in which the header lists the lengths of the steps' code.</summary>
    public static ReadOnlySpan<byte> StepOrder => [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

    public int LiteralCount { get; set; }

    public int DistanceCount { get; set; }

    public int StepSymbolCount { get; set; }

    public byte[] LiteralLengths { get; } = new byte[MaxLiterals];

    public byte[] DistanceLengths { get; } = new byte[MaxDistances];

    public byte[] StepLengths { get; } = new byte[StepSymbols];

    public List<LengthStep> Steps { get; } = [];

    public HuffmanCode Literals => _literals ??= new(LiteralLengths);

    public HuffmanCode Distances => _distances ??= new(DistanceLengths);

    public bool IsValid => LiteralLengths[DeflateToken.EndOfBlock] > 0
        && HuffmanCode.IsValid(LiteralLengths) && HuffmanCode.IsValid(DistanceLengths) && HuffmanCode.IsValid(StepLengths);

    /// <summary>Reads what follows a dynamic block's first three bits, or returns null if it is not valid.</summary>
    public static BlockCodes? Read(ref DeflateBitReader bits)
    {
        (int literals, int distances, int stepSymbols) =
            (MinLiterals + bits.Take(5), 1 + bits.Take(5), MinStepSymbols + bits.Take(4));
        Span<byte> stepLengths = stackalloc byte[StepSymbols];
        foreach (byte symbol in StepOrder[..stepSymbols])
        {
            stepLengths[symbol] = (byte)bits.Take(3);
        }

        if (!HuffmanCode.IsValid(stepLengths))
        {
            return null;
        }

        BlockCodes codes = new() { LiteralCount = literals, DistanceCount = distances, StepSymbolCount = stepSymbols };
        stepLengths.CopyTo(codes.StepLengths);
        return codes.ReadSteps(ref bits) && codes.IsValid ? codes : null;
    }

    /// <returns>False if a step has no word.</returns>
    public bool Write(ref DeflateBitWriter writer)
    {
        writer.Put(LiteralCount - MinLiterals, 5);
        writer.Put(DistanceCount - 1, 5);
        writer.Put(StepSymbolCount - MinStepSymbols, 4);
        foreach (byte symbol in StepOrder[..StepSymbolCount])
        {
            writer.Put(StepLengths[symbol], 3);
        }

        HuffmanCode code = new(StepLengths);
        bool isSound = true;
        foreach (LengthStep step in Steps)
        {
            isSound &= code.Put(ref writer, step.Symbol);
            writer.Put(step.Extra, step.ExtraBits);
        }

        return isSound;
    }

    private static BlockCodes MakeFixed()
    {
        BlockCodes codes = new();
        for (int symbol = 0; symbol < MaxLiterals; symbol++)
        {
            codes.LiteralLengths[symbol] = symbol switch { < 144 => 8, < 256 => 9, < 280 => 7, _ => 8 };
        }

        Array.Fill(codes.DistanceLengths, (byte)5);
        (codes._literals, codes._distances) = (new(codes.LiteralLengths), new(codes.DistanceLengths));
        return codes;
    }

    private bool ReadSteps(ref DeflateBitReader bits)
    {
        HuffmanCode code = new(StepLengths);
        Span<byte> lengths = stackalloc byte[LiteralCount + DistanceCount];
        for (int at = 0; at < lengths.Length; at += Steps[^1].Count)
        {
            (int symbol, int length) = code.Decode(bits.Peek());
            bits.Position += length;
            LengthStep step = new(symbol, bits.Take(new LengthStep(symbol, 0).ExtraBits));
            if (symbol >= StepSymbols || at + step.Count > lengths.Length || (symbol, at) == (LengthStep.Repeat, 0))
            {
                return false;
            }

            lengths.Slice(at, step.Count).Fill(symbol == LengthStep.Repeat ? lengths[at - 1] : (byte)(symbol < 16 ? symbol : 0));
            Steps.Add(step);
        }

        lengths[..LiteralCount].CopyTo(LiteralLengths);
        lengths[LiteralCount..].CopyTo(DistanceLengths);
        return true;
    }
}

/// <summary>A step in the list of code lengths: one length, or a run of them.</summary>
internal readonly record struct LengthStep(int Symbol, int Extra)
{
    public const int Repeat = 16;
    public const int FewZeros = 17;
    public const int ManyZeros = 18;

    public int ExtraBits => Symbol switch { Repeat => 2, FewZeros => 3, ManyZeros => 7, _ => 0 };

    public int Count => Extra + Symbol switch { Repeat or FewZeros => 3, ManyZeros => 11, _ => 1 };
}
