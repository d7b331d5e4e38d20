using Smz.Models.Recipes;

namespace Smz.Codec;

/// <summary>
/// Finds where content changes, by Page's cumulative sums. Each granule votes for a content. A rival takes over once it is far
/// enough ahead of the present one, from the granule at which its lead began. The sums carry on over a flush.
/// </summary>
internal sealed class ChangeFinder
{
    public const int Granule = 4 << 10;

    // What a granule is judged by.
    private const int Glance = 1 << 10;

    // The lead, in bytes, that a rival needs. Kinds of text share their words, so parting them costs more than it seems to.
    private const int LeadInFile = 32 << 10;
    private const int LeadOverWholeFiles = 1 << 10;
    private const int TextLeadInFile = 512 << 10;
    private const int TextLeadOverWholeFiles = 64 << 10;

    private const int Contents = (int)Content.Samples + 1;

    private readonly int[] _leads = new int[Contents];

    // For each rival, the stretch at which its lead began.
    private readonly int[] _since = new int[Contents];
    private Content? _present;

    // No rival needs a greater lead than this: the votes for the first content, which may rest on one short message.
    private int _support;

    public static bool IsText(Content content) => content is Content.Prose or Content.Source or Content.Fields;

    /// <summary>Gives each ordinary stretch its content.</summary>
    public void Label(ReadOnlySpan<byte> novel, List<Stretch> stretches, CancellationToken cancellation)
    {
        Content?[] votes = new Content?[stretches.Count];
        for (int i = 0; i < stretches.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            votes[i] = stretches[i].Kind.Role == Role.Ordinary ? Judge(novel[stretches[i].Range]) : null;
        }

        bool followsFlush = _present is not null;
        _present ??= FirstContent(stretches, votes);
        for (int i = 0; i < stretches.Count && _support < TextLeadInFile; i++)
        {
            _support += votes[i] is not null && votes[i] == _present ? stretches[i].Length : 0;
        }

        Array.Clear(_since);
        for (int i = 0; i < stretches.Count; i++)
        {
            if (votes[i] is { } vote)
            {
                int from = Count(vote, i, stretches, followsFlush);
                Kind kind = new(Role.Ordinary, _present!.Value);
                for (int j = from; j <= i; j++)
                {
                    stretches[j] = votes[j] is null ? stretches[j] : stretches[j] with { Kind = kind };
                }
            }
        }
    }

    private static Content Judge(ReadOnlySpan<byte> granule)
    {
        ReadOnlySpan<byte> middle = granule.Slice(Math.Max(0, granule.Length - Glance) / 2, Math.Min(Glance, granule.Length));
        return Arm64Code.FindPhase(middle) is not null ? Content.Arm64 : Survey.Of(middle, looksForRecords: false).Content;
    }

    /// <summary>
    /// The content to begin with: the commonest in the first bytes, so that a title does not get a model to itself.
    /// </summary>
    private static Content? FirstContent(List<Stretch> stretches, Content?[] votes)
    {
        int[] bytes = new int[Contents];
        for (int i = 0, seen = 0; i < stretches.Count && seen < LeadInFile; i++)
        {
            if (votes[i] is { } vote)
            {
                bytes[(int)vote] += stretches[i].Length;
                seen += stretches[i].Length;
            }
        }

        int best = 0;
        for (int content = 1; content < bytes.Length; content++)
        {
            best = bytes[content] > bytes[best] ? content : best;
        }

        return bytes[best] > 0 ? (Content)best : null;
    }

    /// <summary>Counts a vote, and returns the first stretch that now has the present content.</summary>
    private int Count(Content vote, int index, List<Stretch> stretches, bool followsFlush)
    {
        Content present = _present!.Value;
        for (int rival = 0; rival < _leads.Length; rival++)
        {
            _since[rival] = _leads[rival] == 0 ? index : _since[rival];

            // Any text is a vote for all kinds of text against what is not, and the other way round.
            int change = Math.Sign(Nearness((Content)rival, vote, present) - Nearness(present, vote, (Content)rival));
            _leads[rival] = Math.Max(0, _leads[rival] + (change * stretches[index].Length));
        }

        int since = FileStartJustBefore(_since[(int)vote], stretches) ?? _since[(int)vote];
        bool isWholeFile = stretches[since].StartsFile
            && (index + 1 == stretches.Count || stretches[index + 1] is { StartsFile: true } or { Kind.Role: Role.TarHeader });
        int needed = IsText(vote) && IsText(present)
            ? isWholeFile ? TextLeadOverWholeFiles : TextLeadInFile
            : isWholeFile ? LeadOverWholeFiles : LeadInFile;

        // A text that is seen whole is surveyed whole afterwards, so nothing is lost by keeping it in one piece.
        bool mayHurry = followsFlush || needed < TextLeadInFile;
        if (_leads[(int)vote] < (mayHurry ? Math.Min(needed, Math.Max(Granule, _support)) : needed))
        {
            return index;
        }

        _present = vote;
        _support = int.MaxValue;
        Array.Clear(_leads);
        return since;
    }

    /// <summary>A file's title or header belongs with what follows it.</summary>
    private static int? FileStartJustBefore(int index, List<Stretch> stretches)
    {
        for (int i = index; i >= 0 && stretches[index].Start - stretches[i].Start < LeadInFile; i--)
        {
            if (stretches[i].StartsFile)
            {
                return i;
            }
        }

        return null;
    }

    private static int Nearness(Content content, Content vote, Content opponent) =>
        content == vote || (IsText(content) == IsText(vote) && IsText(opponent) != IsText(vote)) ? 1 : 0;
}
