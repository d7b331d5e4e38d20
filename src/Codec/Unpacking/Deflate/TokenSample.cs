using System.Runtime.InteropServices;

namespace Smz.Codec;

/// <summary>The first tokens of a piece, on which profiles are tried.</summary>
internal sealed class TokenSample
{
    private const int MaxTokens = 1 << 17;

    /// <summary>So many matches show what lengths and distances an encoder avoids.</summary>
    private const int MinEvidence = 64;

    /// <summary>No encoder is known to ask for longer matches than this.</summary>
    private const int MaxMinLength = 9;

    private const int MinWindow = 512;

    private readonly List<DeflateToken> _tokens = [];
    private int _shortest;
    private int _farthest;

    // The matches that have a whole window behind them.
    private int _warmMatches;

    /// <summary>A run of stored bytes is a token of no length, whose value is their number.</summary>
    public ReadOnlySpan<DeflateToken> Tokens => CollectionsMarshal.AsSpan(_tokens);

    public int History { get; private set; }

    public int Matches { get; private set; }

    public int TokensInFirstBlock { get; private set; }

    public static int SizeOf(DeflateToken token) => token.Length == 0 ? token.Value : token.Size;

    /// <summary>Reads until there are <paramref name="wanted"/> matches with a whole window behind them.</summary>
    public void Gather(ReadOnlySpan<byte> packed, DeflateParser parser, int history, int goal, int wanted, BlockPart part)
    {
        _tokens.Clear();
        (History, Matches, _warmMatches, _shortest, _farthest) = (history, 0, 0, DeflateToken.MaxMatch, 0);
        for (int at = history; _tokens.Count < MaxTokens && parser.TryRead(packed, ref goal, part);)
        {
            TokensInFirstBlock = _tokens.Count == 0 ? part.TokenCount : TokensInFirstBlock;
            if (part.Codes is null && part.PlainLength > 0)
            {
                _tokens.Add(new(0, (ushort)part.PlainLength));
                at += part.PlainLength;
            }

            foreach (DeflateToken token in part.Tokens)
            {
                Add(token, isWarm: (at += token.Size) > DeflateToken.MaxDistance);
                if (_warmMatches == wanted || _tokens.Count == MaxTokens)
                {
                    return;
                }
            }
        }
    }

    /// <summary>Where a tail with so many matches starts. Long runs of literals tell little, so they cut it short.</summary>
    public int StartOfTail(int matches)
    {
        const int MaxTokensPerMatch = 16, MinTokens = 256;
        int first = _tokens.Count;
        for (int floor = Math.Max(0, first - MinTokens - (MaxTokensPerMatch * matches)); first > floor && matches >= 0;)
        {
            matches -= _tokens[--first].Length > 1 ? 1 : 0;
        }

        return first;
    }

    /// <summary>Narrows a profile to the lengths and distances that occur, as zlib's strategies and small windows do.</summary>
    public MatchProfile Fit(MatchProfile profile)
    {
        int window = MinWindow;
        while (window < _farthest + MatchProfile.ZlibMargin)
        {
            window *= 2;
        }

        bool isSmall = _warmMatches >= MinEvidence && profile.HasZlibEdges && window < DeflateToken.MaxDistance;
        return Matches < MinEvidence ? profile : profile with
        {
            MinLength = Math.Min(_shortest, MaxMinLength),
            Reach = isSmall ? window - MatchProfile.ZlibMargin : profile.Reach,
        };
    }

    private void Add(DeflateToken token, bool isWarm)
    {
        _tokens.Add(token);
        if (!token.IsLiteral)
        {
            (_shortest, _farthest) = (Math.Min(_shortest, token.Size), Math.Max(_farthest, token.Value));
            (Matches, _warmMatches) = (Matches + 1, _warmMatches + (isWarm ? 1 : 0));
        }
    }
}
