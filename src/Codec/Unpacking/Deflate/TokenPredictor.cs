using System.Runtime.CompilerServices;

namespace Smz.Codec;

/// <summary>Guesses each token from the plain bytes, as the encoder that a profile describes would choose it.</summary>
internal sealed class TokenPredictor
{
    private MatchProfile _profile = null!;

    // A match that was found in looking ahead, and where it starts.
    private DeflateToken _ahead;
    private int _aheadAt;

    public MatchChains Chains { get; } = new();

    public void Reset(MatchProfile profile, int plainLength)
    {
        Chains.Reset(profile, plainLength);
        (_profile, _aheadAt) = (profile, -1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TokenGuess Guess(ReadOnlySpan<byte> plain, int at)
    {
        DeflateToken match = at == _aheadAt ? _ahead : Search(plain, at);
        if (match.Length == 0 || match.Length >= _profile.Lazy)
        {
            return new(match, GivesWay: false);
        }

        if (_profile.Style == MatchStyle.Overlapping)
        {
            return Overlap(plain, at, match);
        }

        bool isPriced = _profile.Style == MatchStyle.Priced;
        int steps = _profile.Steps >> (match.Length >= _profile.Good ? 2 : isPriced ? 1 : 0);
        DeflateToken next = Chains.Search(plain, at + 1, match.Length - (isPriced ? 1 : 0), steps);
        bool givesWay = next.Length > 0
            && (!isPriced || (4 * (next.Length - match.Length)) + int.Log2(match.Value) - int.Log2(next.Value) > 2);
        (_ahead, _aheadAt) = (next, givesWay ? at + 1 : -1);
        return new(match, givesWay);
    }

    /// <summary>Takes in the token that was really chosen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Accept(ReadOnlySpan<byte> plain, int at, DeflateToken token)
    {
        if (token.Size > _profile.MaxInsert)
        {
            Chains.LinkTo(plain, at + 1);
            Chains.SkipTo(at + token.Size - (_profile.InsertsLast ? 1 : 0));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private DeflateToken Search(ReadOnlySpan<byte> plain, int at)
    {
        DeflateToken match = Chains.Search(plain, at, DeflateToken.MinMatch - 1, _profile.Steps);
        bool isTooFar = match.Length == DeflateToken.MinMatch && match.Value > _profile.ShortReach;
        return match.Length < _profile.MinLength || isTooFar ? default : match;
    }

    private TokenGuess Overlap(ReadOnlySpan<byte> plain, int at, DeflateToken match)
    {
        const int MaxStretched = 256;
        _aheadAt = at + match.Length;
        _ahead = Search(plain, _aheadAt);
        (int start, int length) = (_aheadAt, _ahead.Length);
        while (length is > 0 and < MaxStretched && start > at && start > _ahead.Value + 1
            && plain[start - 1] == plain[start - 1 - _ahead.Value])
        {
            (start, length) = (start - 1, length + 1);
        }

        if (start > at + 1)
        {
            return new(match, GivesWay: false);
        }

        (_ahead, _aheadAt) = (DeflateToken.Match(length, _ahead.Value), start);
        return start == at ? new(_ahead, GivesWay: false) : new(match, GivesWay: true);
    }
}

/// <param name="Match">The best match found at the place, or one of no length.</param>
/// <param name="GivesWay">Whether a literal is expected in spite of it.</param>
internal readonly record struct TokenGuess(DeflateToken Match, bool GivesWay)
{
    public bool IsLiteral => Match.Length == 0 || GivesWay;

    public bool Fits(DeflateToken token) => IsLiteral ? token.IsLiteral : token == Match;
}
