using Smz.Models.Recipes;

namespace Smz.Codec;

/// <summary>
/// Cuts a block's novel bytes where their content changes, and names the kind of each stretch. Headers settle some, noise is set
/// aside, and the rest is judged by its bytes. Only the encoder does this, so it may be improved without changing the format.
/// </summary>
internal sealed class Sorter(EncoderSettings settings, BlockDraft draft, NoiseFinder noise)
{
    private readonly ChangeFinder _changes = new();
    private readonly KindRefiner _refiner = new(draft, settings.Options.Level);
    private int _sorted;
    private int _section;
    private long _fileStart = draft.Start.Plain;

    /// <summary>The stretches of the bytes that the draft has gained since the last call.</summary>
    public List<Stretch> SortNew(CancellationToken cancellation)
    {
        if (_sorted == draft.NovelLength)
        {
            return [];
        }

        List<Stretch> stretches = Subdivide(FollowSections(), NoiseFinder.Granule);
        if (settings.Options.OnlyStores)
        {
            return stretches.ConvertAll(stretch => stretch with { Kind = Kind.Noise });
        }

        noise.MarkNoise(draft.Novel, stretches, cancellation);
        if (settings.Sorts)
        {
            stretches = Subdivide(stretches, ChangeFinder.Granule);
            _changes.Label(draft.Novel, stretches, cancellation);
            stretches = _refiner.Refine(PartAtSeams(Join(stretches)), cancellation);
            Kinship.Reunite(draft.Novel, stretches, cancellation);
        }

        return stretches;
    }

    private static List<Stretch> Subdivide(List<Stretch> stretches, int length)
    {
        List<Stretch> pieces = [];
        stretches.ForEach(stretch => stretch.CutInto(pieces, stretch.Kind.Role == Role.Ordinary ? length : stretch.Length));
        return pieces;
    }

    /// <summary>Joins neighbours of one kind, but not across the start of a file.</summary>
    public static List<Stretch> Join(List<Stretch> stretches)
    {
        List<Stretch> joined = [];
        foreach (Stretch stretch in stretches)
        {
            if (joined is [.., Stretch last] && last.Kind == stretch.Kind && last.Origin == stretch.Origin && !stretch.StartsFile)
            {
                joined[^1] = last with { Length = last.Length + stretch.Length };
            }
            else
            {
                joined.Add(stretch);
            }
        }

        return joined;
    }

    private List<Stretch> PartAtSeams(List<Stretch> stretches)
    {
        List<Stretch> parts = [];
        foreach (Stretch stretch in stretches)
        {
            if (stretch.Kind is { Role: Role.Ordinary, Content: Content.Binary })
            {
                SeamFinder.Part(draft.Novel, stretch, parts);
            }
            else
            {
                parts.Add(stretch);
            }
        }

        return parts;
    }

    /// <summary>
    /// The stretches whose kind a header has given, and ordinary ones between them. A section ends at the next.
    /// </summary>
    private List<Stretch> FollowSections()
    {
        List<Stretch> stretches = [];
        bool startsFile = false;
        for (; _section < draft.Sections.Count; _section++)
        {
            Section section = draft.Sections[_section];
            AddUpTo(section.Start, default, _fileStart);
            if (section.Kind.Role == Role.Ordinary)
            {
                (_fileStart, startsFile) = (section.Start, true);
                continue;
            }

            long next = _section + 1 < draft.Sections.Count ? draft.Sections[_section + 1].Start : long.MaxValue;
            long end = Math.Min(section.End, next);
            if (section.Kind.Role != Role.Samples || _refiner.SuitsSamples(_sorted, draft.NovelBefore(end), section))
            {
                AddUpTo(end, section.Kind, section.Start);
            }

            if (end > draft.End)
            {
                break;
            }
        }

        AddUpTo(draft.End, default, _fileStart);
        return stretches;

        void AddUpTo(long plain, Kind kind, long origin)
        {
            if (draft.NovelBefore(plain) - _sorted is > 0 and int length)
            {
                stretches.Add(new(_sorted, length, kind, origin) { StartsFile = startsFile });
                (_sorted, startsFile) = (_sorted + length, false);
            }
        }
    }
}
