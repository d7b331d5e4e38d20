using System.Runtime.InteropServices;

namespace Smz.Codec;

/// <summary>Finds the profile that predicts a piece best, by racing the known ones on a sample of its tokens.</summary>
internal sealed class ProfileChooser(TokenPredictor predictor)
{
    private const int MaxSampleTokens = 1 << 17;
    private const int MinScored = 1 << 10;
    private const int MaxScored = 16 << 10;

    /// <summary>One match is scored for every so many packed bytes, which keeps the race a small part of the work.</summary>
    private const int BytesPerScored = 64;

    /// <summary>All profiles run this share of the sample, and the best few the whole.</summary>
    private const int HeatShare = 8, Finalists = 5;

    /// <summary>A search step takes about this share of the time that is worth spending to save one correction.</summary>
    private const int StepsPerMiss = 2048;

    /// <summary>The members of an archive come from one encoder. After so many that agree, short ones are not even sampled.</summary>
    private const int TrustedStreak = 8, TrustedMatchesPerMiss = 256;

    private const int MaxShort = 16 << 10;
    private const int MinPatience = 8, MaxPatience = 2048;

    /// <summary>The sample, with a token of no distance for each run of stored bytes.</summary>
    private readonly List<DeflateToken> _tokens = [];

    private MatchProfile _last = MatchProfile.Usual;

    // Short pieces cannot afford a race each. One is held when they have run up enough misses, and more if the last was in vain.
    private int _missesSinceRace;
    private int _patience;
    private int _streak;
    private int _history;
    private int _firstBlockTokens;

    public MatchProfile Choose(ReadOnlySpan<byte> packed, DeflateParser start, ReadOnlySpan<byte> plain, int history, BlockPart part)
    {
        if (_streak >= TrustedStreak && packed.Length <= MaxShort)
        {
            return _last;
        }

        int scored = Math.Clamp(packed.Length / BytesPerScored, MinScored, MaxScored);
        _history = history;
        Sample sample = Gather(packed, start, plain.Length - history, scored, part);
        (MatchProfile Profile, int Misses) best = (_last, Misses(_last, plain, sample.Tail(scored), int.MaxValue));

        int lastMisses = best.Misses;
        if (lastMisses == 0 || (packed.Length <= MaxShort && (_missesSinceRace += lastMisses) < _patience))
        {
            return _last;
        }

        List<(MatchProfile Profile, int Misses)> heat = [];
        foreach (MatchProfile known in KnownEncoders.Profiles)
        {
            MatchProfile profile = sample.Fit(known);
            heat.Add((profile, Misses(profile, plain, sample.Tail(Math.Min(scored, sample.Matches) / HeatShare), int.MaxValue)));
        }

        foreach ((MatchProfile profile, _) in heat.OrderBy(entry => entry.Misses).Take(Finalists))
        {
            Challenge(ref best, profile, plain, sample.Tail(scored));
        }

        // zlib's memory level sets both the tokens in a block and the size of the hash.
        int bits = int.IsPow2(_firstBlockTokens + 1) ? int.Log2(_firstBlockTokens + 1) + 1 : MatchProfile.MaxHashBits;
        if (best.Profile.Hash == MatchHash.Zlib && bits <= MatchProfile.MaxHashBits)
        {
            Challenge(ref best, best.Profile with { HashBits = bits }, plain, sample.Tail(scored));
        }

        bool hasPaid = 4 * best.Misses < 3 * lastMisses;
        (_missesSinceRace, _patience, _streak) = (0, hasPaid ? _patience / 4 : Math.Clamp(2 * _patience, MinPatience, MaxPatience), 0);
        return _last = best.Profile;
    }

    /// <summary>Takes in how the chosen profile did on the whole piece.</summary>
    public void Review((int Count, int Matches) misses) => _streak = misses.Count <= misses.Matches / TrustedMatchesPerMiss ? _streak + 1 : 0;

    private void Challenge(ref (MatchProfile Profile, int Misses) best, MatchProfile profile, ReadOnlySpan<byte> plain, int first)
    {
        if (best.Misses > 0 && Misses(profile, plain, first, best.Misses) is int misses && misses < best.Misses)
        {
            best = (profile, misses);
        }
    }

    /// <summary>Reads parts until there are enough matches to score after a window's worth of bytes.</summary>
    private Sample Gather(ReadOnlySpan<byte> packed, DeflateParser parser, int goal, int scored, BlockPart part)
    {
        _tokens.Clear();
        Sample sample = new(_tokens);
        int length = 0;
        while (_tokens.Count < MaxSampleTokens && parser.TryRead(packed, ref goal, part))
        {
            _firstBlockTokens = _tokens.Count == 0 ? part.TokenCount : _firstBlockTokens;
            if (part.Codes is null && part.PlainLength > 0)
            {
                _tokens.Add(new(0, (ushort)part.PlainLength));
                length += part.PlainLength;
            }

            foreach (DeflateToken token in part.Tokens)
            {
                sample.Add(token, isWarm: (length += token.Size) + _history > DeflateToken.MaxDistance);
                if (sample.WarmMatches == scored)
                {
                    return sample;
                }
            }
        }

        return sample;
    }

    /// <summary>Counts the wrong guesses from token <paramref name="first"/> on, as far as <paramref name="enough"/>.</summary>
    private int Misses(MatchProfile profile, ReadOnlySpan<byte> plain, int first, int enough)
    {
        predictor.Reset(profile, plain.Length);
        ReadOnlySpan<DeflateToken> tokens = CollectionsMarshal.AsSpan(_tokens);
        int scoredFrom = _history;
        foreach (DeflateToken token in tokens[..first])
        {
            scoredFrom += token.Length == 0 ? token.Value : token.Size;
        }

        predictor.Chains.SkipTo(scoredFrom - DeflateToken.MaxDistance);
        int misses = 0;
        for (int i = 0, at = _history; i < tokens.Length && misses < enough; i++)
        {
            DeflateToken token = tokens[i];
            misses += i >= first && token.Length > 0 && !predictor.Guess(plain, at).Fits(token) ? 1 : 0;
            predictor.Accept(plain, at, token);
            at += token.Length == 0 ? token.Value : token.Size;
        }

        return misses == 0 ? 0 : misses + (int)(predictor.Chains.Steps / StepsPerMiss);
    }

    private struct Sample(List<DeflateToken> tokens)
    {
        private int _shortest = DeflateToken.MaxMatch;
        private int _farthest;

        public int Matches { get; private set; }

        public int WarmMatches { get; private set; }

        public void Add(DeflateToken token, bool isWarm)
        {
            tokens.Add(token);
            if (!token.IsLiteral)
            {
                (_shortest, _farthest) = (Math.Min(_shortest, token.Size), Math.Max(_farthest, token.Value));
                (Matches, WarmMatches) = (Matches + 1, WarmMatches + (isWarm ? 1 : 0));
            }
        }

        /// <summary>The first token of a tail that has so many matches. Literals alone would tell the profiles apart too slowly.</summary>
        public readonly int Tail(int matches)
        {
            const int MaxTokensPerMatch = 16;
            int first = tokens.Count;
            for (int floor = Math.Max(0, first - (MaxTokensPerMatch * (matches + 16))); first > floor && matches >= 0;)
            {
                matches -= tokens[--first].Length > 1 ? 1 : 0;
            }

            return first;
        }

        /// <summary>Narrows a profile to the lengths and distances that occur, as zlib's filtered strategy and small windows do.</summary>
        public readonly MatchProfile Fit(MatchProfile profile)
        {
            const int MinEvidence = 64, MaxMinLength = 9;
            int window = 512;
            while (window < _farthest + MatchProfile.ZlibMargin)
            {
                window *= 2;
            }

            bool isSmall = WarmMatches >= MinEvidence && profile.HasZlibEdges && window < DeflateToken.MaxDistance;
            return Matches < MinEvidence ? profile : profile with
            {
                MinLength = Math.Min(_shortest, MaxMinLength),
                Reach = isSmall ? window - MatchProfile.ZlibMargin : profile.Reach,
            };
        }
    }
}
