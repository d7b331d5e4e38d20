using System.Runtime.CompilerServices;

namespace Smz.Codec;

/// <summary>A deflate block, or as much of it as lies in one piece and fits the buffer for tokens.</summary>
internal sealed class BlockPart
{
    public const int MaxTokens = 1 << 16;

    private readonly DeflateToken[] _buffer = GC.AllocateUninitializedArray<DeflateToken>(MaxTokens);

    /// <summary>Whether the block's header is in this part.</summary>
    public bool Opens { get; set; }

    /// <summary>Whether the block's end is in this part.</summary>
    public bool Closes { get; set; }

    public bool IsFinal { get; set; }

    /// <summary>Null for a stored block.</summary>
    public BlockCodes? Codes { get; set; }

    /// <summary>The bits that a stored block's header skips.</summary>
    public int Padding { get; set; }

    /// <summary>A stored block's bytes from the start of this part on, whether or not they are all in it.</summary>
    public int StoredLength { get; set; }

    public int PlainLength { get; set; }

    public int TokenCount { get; set; }

    public Span<DeflateToken> Buffer => _buffer;

    public Span<DeflateToken> Tokens => _buffer.AsSpan(0, TokenCount);

    /// <summary>Fills the last <see cref="PlainLength"/> bytes of <paramref name="plain"/> from the tokens.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Expand(Span<byte> plain)
    {
        int at = plain.Length - PlainLength;
        foreach (DeflateToken token in Tokens)
        {
            if (token.IsLiteral)
            {
                plain[at++] = (byte)token.Value;
                continue;
            }

            // Where a match overlaps itself, each copy doubles what the next can take.
            for (int from = at - token.Value, end = at + token.Size; at < end;)
            {
                int count = Math.Min(end - at, at - from);
                plain.Slice(from, count).CopyTo(plain[at..]);
                at += count;
            }
        }
    }

    /// <param name="writer">Where to write it.</param>
    /// <param name="plain">Its plain bytes.</param>
    /// <returns>False if that cannot be done with its codes, or at this place in a byte.</returns>
    public bool Write(ref DeflateBitWriter writer, ReadOnlySpan<byte> plain)
    {
        bool isDynamic = Codes is not null && Codes != BlockCodes.Fixed;
        if (Opens)
        {
            writer.Put((IsFinal ? 1 : 0) + (Codes is null ? 0 : isDynamic ? 4 : 2), 3);
        }

        if (Codes is not null)
        {
            return (!isDynamic || (Codes.IsValid && (!Opens || Codes.Write(ref writer)))) && WriteTokens(ref writer, Codes);
        }

        if (Opens && Padding >> writer.BitsToByte == 0)
        {
            writer.Put(Padding, writer.BitsToByte);
            writer.Put(StoredLength | (~StoredLength << 16), 32);
        }
        else if (Opens || writer.BitsToByte > 0)
        {
            return false;
        }

        writer.Put(plain);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool WriteTokens(ref DeflateBitWriter writer, BlockCodes codes)
    {
        (HuffmanCode literals, HuffmanCode distances) = (codes.Literals, codes.Distances);
        bool isSound = true;
        foreach (DeflateToken token in Tokens)
        {
            if (token.IsLiteral)
            {
                isSound &= literals.Put(ref writer, token.Value);
                continue;
            }

            (int lengthSymbol, int distanceSymbol) = (token.LengthSymbol, token.DistanceSymbol);
            (int least, int extraBits) = DeflateToken.LengthsOf(lengthSymbol);
            isSound &= literals.Put(ref writer, lengthSymbol);
            writer.Put(token.Size - least, extraBits);
            (least, extraBits) = DeflateToken.DistancesOf(distanceSymbol);
            isSound &= distances.Put(ref writer, distanceSymbol);
            writer.Put(token.Value - least, extraBits);
        }

        return isSound && (!Closes || literals.Put(ref writer, DeflateToken.EndOfBlock));
    }
}
