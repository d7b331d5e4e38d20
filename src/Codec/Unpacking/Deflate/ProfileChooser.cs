namespace Smz.Codec;

/// <summary>Finds the profile that predicts a piece best, by racing the known ones on a sample of its tokens.</summary>
internal sealed class ProfileChooser(TokenPredictor predictor)
{
    /// <summary>One match is scored for every so many packed bytes, which keeps the race a small part of the work.</summary>
    private const int BytesPerScored = 64, MinScored = 1 << 10, MaxScored = 16 << 10;

    /// <summary>All profiles run this share of the sample, and the best few the whole.</summary>
    private const int HeatShare = 8, Finalists = 5;

    /// <summary>So many search steps take the time that it is worth spending to save one correction.</summary>
    private const int StepsPerMiss = 2048;

    /// <summary>A piece up to this long cannot afford a race of its own.</summary>
    private const int MaxShort = 16 << 10;

    /// <summary>After so many pieces in a row that were all but perfect, a short one is not even sampled.</summary>
    private const int TrustedStreak = 8, TrustedMatchesPerMiss = 256;

    private const int MinPatience = 8, MaxPatience = 2048;

    private readonly TokenSample _sample = new();

    // The members of an archive come from one encoder, so the last profile is the one to beat.
    private MatchProfile _profile = MatchProfile.Usual;
    private int _streak;

    // Short pieces get a race when their misses add up to the patience, which grows with each race that was in vain.
    private int _missesSinceRace;
    private int _patience;

    public MatchProfile Choose(
        ReadOnlySpan<byte> packed, DeflateParser start, ReadOnlySpan<byte> plain, int history, BlockPart part)
    {
        bool isShort = packed.Length <= MaxShort;
        if (isShort && _streak >= TrustedStreak)
        {
            return _profile;
        }

        int scored = Math.Clamp(packed.Length / BytesPerScored, MinScored, MaxScored);
        _sample.Gather(packed, start, history, plain.Length - history, scored, part);
        int misses = Misses(_profile, plain, _sample.StartOfTail(scored), int.MaxValue);
        _missesSinceRace += misses;
        if (misses > 0 && (!isShort || _missesSinceRace >= _patience))
        {
            bool hasPaid = 4 * Race(plain, Math.Min(scored, _sample.Matches), misses) < 3 * misses;
            _patience = hasPaid ? _patience / 4 : Math.Clamp(2 * _patience, MinPatience, MaxPatience);
            (_missesSinceRace, _streak) = (0, 0);
        }

        return _profile;
    }

    /// <summary>Takes in how the chosen profile did on the whole piece.</summary>
    public void Review((int Count, int Matches) misses) =>
        _streak = misses.Count <= misses.Matches / TrustedMatchesPerMiss ? _streak + 1 : 0;

    /// <summary>Makes the winner the profile, and returns its misses.</summary>
    private int Race(ReadOnlySpan<byte> plain, int scored, int toBeat)
    {
        (int heatStart, int finalStart) = (_sample.StartOfTail(scored / HeatShare), _sample.StartOfTail(scored));
        List<(MatchProfile Profile, int Misses)> heat = [];
        foreach (MatchProfile profile in KnownEncoders.Profiles.Select(_sample.Fit))
        {
            heat.Add((profile, Misses(profile, plain, heatStart, int.MaxValue)));
        }

        foreach ((MatchProfile profile, _) in heat.OrderBy(entry => entry.Misses).Take(Finalists))
        {
            Challenge(profile, plain, finalStart, ref toBeat);
        }

        // zlib's memory level sets both the tokens in a block and the size of the hash.
        int tokens = _sample.TokensInFirstBlock + 1;
        int bits = int.IsPow2(tokens) ? int.Log2(tokens) + 1 : MatchProfile.MaxHashBits;
        if (_profile.Hash == MatchHash.Zlib && bits <= MatchProfile.MaxHashBits)
        {
            Challenge(_profile with { HashBits = bits }, plain, finalStart, ref toBeat);
        }

        return toBeat;
    }

    private void Challenge(MatchProfile profile, ReadOnlySpan<byte> plain, int first, ref int toBeat)
    {
        if (toBeat > 0 && Misses(profile, plain, first, toBeat) is int misses && misses < toBeat)
        {
            (_profile, toBeat) = (profile, misses);
        }
    }

    /// <summary>Counts the wrong guesses from token <paramref name="first"/> on, as far as <paramref name="enough"/>.</summary>
    private int Misses(MatchProfile profile, ReadOnlySpan<byte> plain, int first, int enough)
    {
        ReadOnlySpan<DeflateToken> tokens = _sample.Tokens;
        int scoredFrom = _sample.History;
        foreach (DeflateToken token in tokens[..first])
        {
            scoredFrom += TokenSample.SizeOf(token);
        }

        predictor.Reset(profile, plain.Length);
        predictor.Chains.SkipTo(scoredFrom - DeflateToken.MaxDistance);
        int misses = 0;
        for (int i = 0, at = _sample.History; i < tokens.Length && misses < enough; at += TokenSample.SizeOf(tokens[i++]))
        {
            misses += i >= first && tokens[i].Length > 0 && !predictor.Guess(plain, at).Fits(tokens[i]) ? 1 : 0;
            predictor.Accept(plain, at, tokens[i]);
        }

        return misses == 0 ? 0 : misses + (int)(predictor.Chains.Steps / StepsPerMiss);
    }
}
