using Smz.Models;
using Smz.Models.Recipes;
using Smz.Models.Released;

namespace Smz.Codec;

/// <summary>Gives each kind in a block a track and a recipe, and shares out the block's memory among the tracks.</summary>
internal sealed class TrackChooser(EncoderSettings settings)
{
    private const int MostTracks = 16;

    // A kind with fewer bytes would not pay for opening its track.
    private const int LeastBytes = 2 << 10;

    // A model takes more memory for each of its first bytes than for its later ones.
    private const int HeadStart = 256 << 10;

    // The quicker levels would rather have the time than the few hundred bytes.
    private const int FirstLevelForMonotony = 5;

    private readonly List<Use> _uses = [];
    private Opening? _first;

    // In a block that is not yet whole: the memory for kinds that are still to come, and the tracks that have come.
    private long _unassigned;
    private int _addedLate;

    /// <summary>Settles the tracks for these stretches, and returns the block's header but for its place in the frame.</summary>
    /// <param name="novel">The block's novel bytes.</param>
    /// <param name="stretches">All that is known of the block.</param>
    /// <param name="capacity">The block's capacity.</param>
    /// <param name="isWhole">Whether no more can follow, so that the block need declare no more memory than it will use.</param>
    public BlockHeader Begin(ReadOnlySpan<byte> novel, List<Stretch> stretches, int capacity, bool isWhole)
    {
        (ModelKind model, int level) = (settings.Options.Model, settings.Options.Level);
        Count(stretches);
        Use main = Heaviest() ?? new(default, 0);
        List<List<Use>> others = isWhole && settings.Sorts ? ShareTracks(main) : [];
        _unassigned = settings.Sorts && !isWhole ? Pool(settings.ModelMemory / 2, 1) : 0;
        long pool = isWhole ? Assign(others, main.Length) : _unassigned;
        long rest = isWhole ? Total(_uses.FindAll(use => use.Track is null)) : settings.BlockSize;
        long memory = settings.Dictionary is not null ? settings.DictionaryModel(capacity)
            : Math.Min(settings.AmpleModel(rest), MemoryCode.RoundDown(settings.ModelMemory - pool));
        Recipe? special = settings.Dictionary?.RecipeFor(model, level, isMessage: capacity == SizeCode.Smallest)
            ?? (isWhole && settings.Sorts ? RecipeForMonotony(main.Kind, novel, stretches) : null);
        main.Track = _first = new(0, special ?? RecipeFor(main.Kind), memory);
        return new(model, level, _first.Recipe, memory, capacity, (ushort?)settings.Dictionary?.Id) { OtherMemory = pool };
    }

    /// <summary>The track for this kind, or null if it is stored. A kind that has none of its own shares track 0.</summary>
    public Opening? TrackFor(Kind kind)
    {
        if (kind.Role == Role.Noise)
        {
            return null;
        }

        Use use = UseOf(kind, 0);
        if (use.Track is null && _unassigned >= MemoryCode.Smallest && _addedLate + 1 < MostTracks)
        {
            long memory = MemoryCode.RoundDown(Math.Max(MemoryCode.Smallest, _unassigned * 2 / 3));
            use.Track = new(++_addedLate, RecipeFor(kind), memory);
            _unassigned -= memory;
        }

        return use.Track ??= _first;
    }

    private static long Total(List<Use> uses)
    {
        long total = 0;
        uses.ForEach(use => total += use.Length);
        return total;
    }

    private Recipe RecipeFor(Kind kind) =>
        Recipe.For(settings.Options.Model, settings.Options.Level, kind.Content, kind.Parameter);

    /// <summary>
    /// The levels' own rows gain their speed by following a repeat without learning from it. Monotonous bytes are all repeats, so
    /// they get release 1's row. Only track 0 does: a lesser one would not save enough to pay for compiling a second kernel.
    /// </summary>
    private Recipe? RecipeForMonotony(Kind kind, ReadOnlySpan<byte> novel, List<Stretch> stretches) =>
        settings.Options.Level >= FirstLevelForMonotony && kind.Content is not (Content.Samples or Content.Arm64)
        && Monotony.Holds(novel, stretches, kind)
            ? Recipe.WithParameter(FirstRows.For(settings.Options.Level, kind.Content), kind.Parameter)
            : null;

    private void Count(List<Stretch> stretches)
    {
        foreach (Stretch stretch in stretches.FindAll(stretch => stretch.Kind.Role != Role.Noise))
        {
            Use use = UseOf(stretch.Kind, stretch.Start);
            (use.Length, use.End) = (use.Length + stretch.Length, stretch.End);
        }
    }

    private Use UseOf(Kind kind, int start)
    {
        // Samples are one kind whether a header gave their layout or their bytes did.
        kind = kind.Role == Role.Samples ? kind with { Role = Role.Ordinary } : kind;
        if (_uses.FindLast(use => use.Kind == kind) is not { } found)
        {
            _uses.Add(found = new(kind, start));
        }

        return found;
    }

    /// <summary>Track 0 also takes what has no track, so it is one for samples only if there is nothing else.</summary>
    private Use? Heaviest()
    {
        Use? best = null;
        _uses.ForEach(use => best = best is null || Weight(use) > Weight(best) ? use : best);
        return best;

        static long Weight(Use use) => use.Length + (use.Kind.Content == Content.Samples ? 0L : int.MaxValue);
    }

    /// <summary>
    /// The kinds that each track after the first will hold in turn. A folder of pictures has more kinds than tracks.
    /// </summary>
    private List<List<Use>> ShareTracks(Use main)
    {
        List<List<Use>> tracks = [];
        long most = Math.Min(MostTracks, settings.ModelMemory / (2 * MemoryCode.Smallest)) - 1;
        foreach (Use use in _uses.FindAll(use => use != main && use.Length >= LeastBytes))
        {
            List<Use>? vacant = tracks.Find(track => track[^1].End <= use.Start);
            if (vacant is null && tracks.Count < most)
            {
                tracks.Add(vacant = []);
            }

            vacant?.Add(use);
        }

        return tracks;
    }

    /// <summary>Gives each track memory in proportion to its longest kind, and returns how much they have together.</summary>
    private long Assign(List<List<Use>> tracks, long mainLength)
    {
        long[] weights = new long[tracks.Count];
        long total = 0, assigned = 0;
        for (int i = 0; i < tracks.Count; i++)
        {
            tracks[i].ForEach(use => weights[i] = Math.Max(weights[i], use.Length + HeadStart));
            total += weights[i];
        }

        long pool = Pool(settings.ModelMemory * total / (total + mainLength + HeadStart), tracks.Count);
        long spare = pool - (tracks.Count * MemoryCode.Smallest);
        for (int i = 0; i < tracks.Count; i++)
        {
            long share = MemoryCode.RoundDown(MemoryCode.Smallest + (spare * weights[i] / total));
            long memory = Math.Min(share, settings.AmpleModel(weights[i] - HeadStart));
            tracks[i].ForEach(use => use.Track = new(i + 1, RecipeFor(use.Kind), memory));
            assigned += memory;
        }

        return MemoryCode.RoundUp(assigned);
    }

    /// <summary>About this much memory for so many tracks, but enough for each, and leaving enough for track 0.</summary>
    private long Pool(long wanted, int tracks) => Math.Min(
        MemoryCode.RoundUp(Math.Max(wanted, tracks * MemoryCode.Smallest)),
        MemoryCode.RoundDown(settings.ModelMemory - MemoryCode.Smallest));

    /// <summary>Where a kind first and last occurs among the novel bytes, how much there is of it, and its track.</summary>
    private sealed class Use(Kind kind, int start)
    {
        public Kind Kind => kind;

        public int Start => start;

        public int End { get; set; }

        public int Length { get; set; }

        public Opening? Track { get; set; }
    }
}
