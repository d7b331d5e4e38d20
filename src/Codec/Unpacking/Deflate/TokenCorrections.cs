using System.Runtime.CompilerServices;

namespace Smz.Codec;

/// <summary>Codes how each token differs from the guess.</summary>
internal sealed class TokenCorrections(TokenPredictor predictor)
{
    private const int LengthClasses = 12;
    private const int DistanceClasses = 8;
    private const int Kinds = 2 * LengthClasses;
    private const int Moods = 4;
    private const int Number = CorrectionCoder.NumberOdds;

    private readonly Odds[] _isWrong = new Odds[Kinds * DistanceClasses * Moods];
    private readonly Odds[] _isLiteral = new Odds[Kinds * DistanceClasses];
    private readonly Odds[] _isLonger = new Odds[Kinds];
    private readonly Odds[] _lengths = new Odds[2 * Kinds * Number];
    private readonly Odds[] _ranks = new Odds[3 * LengthClasses * Number];
    private readonly Odds[] _distances = new Odds[Number];
    private Odds _isOddlySpelled;

    // A bit for each of the last tokens, set if its guess was wrong. The latest is lowest.
    private uint _recent;

    /// <summary>How many guesses were wrong, beside how many of the tokens were matches.</summary>
    public (int Count, int Matches) Misses { get; private set; }

    public void Reset()
    {
        foreach (Odds[] odds in (ReadOnlySpan<Odds[]>)[_isWrong, _isLiteral, _isLonger, _lengths, _ranks, _distances])
        {
            Array.Clear(odds);
        }

        (_isOddlySpelled, _recent, Misses) = (default, 0, default);
    }

    /// <summary>Codes the token at a place. The result has no length if it is not valid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DeflateToken Code(ref CorrectionCoder coder, ReadOnlySpan<byte> plain, int at, DeflateToken token)
    {
        TokenGuess guess = predictor.Guess(plain, at);
        int kind = (2 * ClassOf(guess.Match.Length)) + (guess.GivesWay ? 1 : 0);
        int situation = (kind * DistanceClasses) + Math.Max(0, int.Log2(guess.Match.Value) - 8);
        int mood = _recent == 0 ? 0 : (_recent & 1) != 0 ? 3 : (_recent & 0xE) != 0 ? 2 : 1;
        bool isWrong = coder.Flag(ref _isWrong[(situation * Moods) + mood], !guess.Fits(token));
        _recent = (_recent << 1) | (isWrong ? 1u : 0);
        token = (isWrong, guess.IsLiteral) switch
        {
            (false, true) => DeflateToken.Literal(plain[at]),
            (false, false) => guess.Match,
            (true, false) when coder.Flag(ref _isLiteral[situation], token.IsLiteral) => DeflateToken.Literal(plain[at]),
            _ => CodeMatch(ref coder, plain, at, kind, guess.Match.Length, token),
        };
        Misses = (Misses.Count + (isWrong ? 1 : 0), Misses.Matches + (token.IsLiteral ? 0 : 1));
        predictor.Accept(plain, at, token);
        return token;
    }

    /// <summary>0 for no match, then 3 to 8 singly, then by powers of two.</summary>
    private static int ClassOf(int length) =>
        length <= 8 ? Math.Max(0, length - 2) : Math.Min(LengthClasses - 1, 4 + int.Log2(length));

    private DeflateToken CodeMatch(
        ref CorrectionCoder coder, ReadOnlySpan<byte> plain, int at, int kind, int found, DeflateToken token)
    {
        bool isLonger = found == 0 || coder.Flag(ref _isLonger[kind], token.Size > found);
        int longer = Math.Max(found + 1, DeflateToken.MinMatch);
        Span<Odds> odds = _lengths.AsSpan(((2 * kind) + (isLonger ? 1 : 0)) * Number);
        int length = isLonger ? longer + coder.Number(odds, token.Size - longer) : found - coder.Number(odds, found - token.Size);
        if (length < DeflateToken.MinMatch || length > Math.Min(DeflateToken.MaxMatch, plain.Length - at))
        {
            return default;
        }

        (int rank, int distance) = coder.IsEncoding ? predictor.Chains.Locate(plain, at, length, 0, token.Value) : default;
        rank = coder.Number(_ranks.AsSpan(((3 * ClassOf(length)) + 1 + Math.Sign(length - found)) * Number), rank);
        if (rank == 0)
        {
            distance = 1 + coder.Number(_distances, token.Value - 1);
        }
        else if (!coder.IsEncoding)
        {
            distance = predictor.Chains.Locate(plain, at, length, rank, 0).Distance;
        }

        bool isOdd = length == DeflateToken.MaxMatch && coder.Flag(ref _isOddlySpelled, token.Length != length);
        bool isValid = distance > 0 && distance <= Math.Min(at, DeflateToken.MaxDistance);
        return isValid ? DeflateToken.Match(length + (isOdd ? DeflateToken.OddSpelling : 0), distance) : default;
    }
}
