namespace Smz.Codec;

/// <summary>Codes all that a piece of deflate holds beyond its plain bytes, part by part, in either direction.</summary>
internal sealed class PartCorrections(TokenPredictor predictor)
{
    /// <summary>The tokens in a block from zlib, with its usual amount of memory.</summary>
    private const int UsualTokens = (1 << 14) - 1;

    private readonly TokenCorrections _tokens = new(predictor);
    private readonly CodeCorrections _codes = new();
    private State _state;

    /// <summary>How far the parts so far reach in the plain bytes.</summary>
    public int Position => _state.Position;

    public (int Count, int Matches) Misses => _tokens.Misses;

    public void Reset(MatchProfile profile, int plainLength, int history)
    {
        predictor.Reset(profile, plainLength);
        _tokens.Reset();
        _codes.Reset();
        _state = new() { Position = history, TokenLimit = UsualTokens };
    }

    /// <summary>Codes bits that fill up a byte, or say how many such bits there are. They are usually zeros.</summary>
    public int CodeFiller(ref CorrectionCoder coder, int count, int value) =>
        coder.Correction(ref _state.Filler, 0, count, value);

    /// <summary>Codes whether another part follows <paramref name="part"/>.</summary>
    public bool CodeMore(ref CorrectionCoder coder, int plainLength, BlockPart part, bool more) =>
        Position < plainLength || (part.Closes && coder.Flag(ref _state.More, more));

    /// <returns>False if the part is not valid.</returns>
    public bool Code(ref CorrectionCoder coder, ReadOnlySpan<byte> plain, BlockPart part)
    {
        int start = Position;
        part.Opens = _state.IsBegun ? _state.Open is null : !coder.Flag(ref _state.Resumes, !part.Opens);
        _state.WasStored = _state.Open is null
            && coder.Flag(ref _state.WasStored ? ref _state.StoredAgain : ref _state.Stored, part.Codes is null);
        if (_state.WasStored)
        {
            CodeStored(ref coder, plain.Length - start, part);
        }
        else if (!CodeTokens(ref coder, plain, part) || !CodeCodes(ref coder, part))
        {
            return false;
        }

        bool seemsFinal = Position == plain.Length;
        part.IsFinal = part.Opens && coder.Flag(ref _state.Final, part.IsFinal != seemsFinal) != seemsFinal;
        part.PlainLength = Position - start;
        (_state.IsBegun, _state.Open) = (true, part.Closes ? null : part.Codes);
        return true;
    }

    private void CodeStored(ref CorrectionCoder coder, int left, BlockPart part)
    {
        part.Padding = part.Opens ? CodeFiller(ref coder, 7, part.Padding) : 0;
        part.StoredLength = coder.Correction(ref _state.StoredChange, _state.StoredLength, 16, part.StoredLength);
        _state.StoredLength = part.StoredLength;
        (part.Codes, part.Closes) = (null, part.StoredLength <= left);
        _state.Position += Math.Min(part.StoredLength, left);
    }

    private bool CodeTokens(ref CorrectionCoder coder, ReadOnlySpan<byte> plain, BlockPart part)
    {
        // The end of the plain bytes ends a part by itself, so the limit need only be high enough.
        bool isLast = Position + part.PlainLength == plain.Length;
        int limit = !isLast ? part.TokenCount : part.TokenCount <= _state.TokenLimit ? _state.TokenLimit : BlockPart.MaxTokens;
        limit = _state.TokenLimit = coder.Correction(ref _state.LimitChange, _state.TokenLimit, 17, limit);
        Span<DeflateToken> tokens = part.Buffer[..Math.Min(limit, BlockPart.MaxTokens)];
        (int count, int at) = (0, Position);
        for (; count < tokens.Length && at < plain.Length; count++)
        {
            DeflateToken token = tokens[count] = _tokens.Code(ref coder, plain, at, tokens[count]);
            if (token.Length == 0)
            {
                return false;
            }

            at += token.Size;
        }

        (part.TokenCount, _state.Position) = (count, at);
        part.Closes = (count < BlockPart.MaxTokens && at < plain.Length) || !coder.Flag(ref _state.Unfinished, !part.Closes);
        return true;
    }

    private bool CodeCodes(ref CorrectionCoder coder, BlockPart part)
    {
        part.Codes = _state.Open ?? _codes.Code(ref coder, part.Tokens, coder.IsEncoding ? part.Codes : null);
        return part.Codes is not null;
    }

    private struct State
    {
        public int Position, TokenLimit, StoredLength;
        public bool IsBegun, WasStored;

        /// <summary>The codes of a block that has not ended.</summary>
        public BlockCodes? Open;

        public Odds Filler, More, Resumes, Stored, StoredAgain, StoredChange, Final, LimitChange, Unfinished;
    }
}
