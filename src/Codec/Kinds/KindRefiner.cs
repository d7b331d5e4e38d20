using Smz.Models;
using Smz.Models.Recipes;

namespace Smz.Codec;

/// <summary>
/// Takes a closer look at each long stretch of one content, for what a granule cannot show: the length of its records, the layout
/// of its samples, or where its instructions start.
/// </summary>
internal sealed class KindRefiner(BlockDraft draft, int level)
{
    private const int LeastLength = 64 << 10;
    private const int LeastSamples = 16 << 10;
    private const int LeastText = 256 << 10;

    // The last ordinary stretch: the content that it came with, and what it became.
    private (Content Content, Stretch Result)? _last;

    public List<Stretch> Refine(List<Stretch> stretches, CancellationToken cancellation)
    {
        List<Stretch> results = [];
        foreach (Stretch stretch in stretches)
        {
            cancellation.ThrowIfCancellationRequested();
            bool isOrdinary = stretch.Kind.Role == Role.Ordinary;
            results.Add(isOrdinary ? Refine(stretch, isAlone: _last is null && stretches.Count == 1) : stretch);
            _last = isOrdinary ? (stretch.Kind.Content, results[^1]) : _last;
        }

        AgreeOnStrides(results);
        return results;
    }

    /// <summary>Whether the numeric model should have these novel bytes, which lie in a section of samples.</summary>
    public bool SuitsSamples(int start, int end, Section section) => start < end
        && NumbersWin(new NovelSamples(draft, start, end), section.Start, SampleLayout.Unpack(section.Kind.Parameter)!.Value);

    /// <summary>
    /// Records are also records of a multiple of their length, and fields that are alike make them seem shorter than they are. So
    /// neighbours in a file whose strides are related take the longer one, and share a model and its columns.
    /// </summary>
    private static void AgreeOnStrides(List<Stretch> stretches)
    {
        for (int first = 0, end; first < stretches.Count; first = end)
        {
            Kind kind = stretches[first].Kind;
            for (end = first + 1; end < stretches.Count && GoesOn(kind, stretches[end]); end++)
            {
                kind = stretches[end].Kind.Parameter > kind.Parameter ? stretches[end].Kind : kind;
            }

            for (int i = first; i < end; i++)
            {
                stretches[i] = stretches[i] with { Kind = kind, Origin = stretches[first].Origin };
            }
        }
    }

    private static bool GoesOn(Kind kind, Stretch next) =>
        kind.Content == Content.Records && next is { Kind.Content: Content.Records, StartsFile: false }
        && Math.Max(kind.Parameter, next.Kind.Parameter) % Math.Min(kind.Parameter, next.Kind.Parameter) == 0;

    private bool NumbersWin(NovelSamples samples, long origin, SampleLayout layout) =>
        SampleTrial.NumbersWin(samples.InPhase(origin, layout.Period), layout, level);

    private Stretch Refine(Stretch stretch, bool isAlone)
    {
        ReadOnlySpan<byte> bytes = draft.Novel[stretch.Range];
        Content content = stretch.Kind.Content;
        if (content == Content.Arm64)
        {
            return stretch with { Origin = OriginOfCode(stretch, bytes) };
        }

        // What goes on after a flush or some noise is still of the same kind.
        bool isShort = !isAlone && stretch.Length < (ChangeFinder.IsText(content) ? LeastText : LeastLength);
        if (isShort && _last is var (before, result) && before == content && !stretch.StartsFile)
        {
            return stretch with { Kind = result.Kind, Origin = result.Origin };
        }

        if (content == Content.Binary && AsSamples(stretch) is { } samples)
        {
            return samples;
        }

        if (isShort)
        {
            return stretch;
        }

        bool takesStride = Recipe.TakesStride(RecipeTable.For(ModelKind.Mixed, level, Content.Records));
        (content, int stride) = Survey.Of(bytes, takesStride);
        long origin = stride > 0 ? draft.PlainOf(stretch.Start) : stretch.Origin;
        return stretch with { Kind = new(Role.Ordinary, content, stride), Origin = origin };
    }

    /// <summary>The stretch as samples, if its bytes show a layout and the numeric model wins.</summary>
    private Stretch? AsSamples(Stretch stretch)
    {
        NovelSamples samples = new(draft, stretch.Start, stretch.End);
        Range run = samples.LongestRun();
        if (stretch.Length < LeastSamples || SampleFinder.Find(draft.Novel[run]) is not var (offset, _, layout))
        {
            return null;
        }

        // Rows are counted from the stretch's first sample, since there is no telling where they really start.
        long first = draft.PlainOf(stretch.Start);
        long origin = first + ((draft.PlainOf(run.Start.Value) + offset - first) % layout.Width);
        return NumbersWin(samples, origin, layout)
            ? stretch with { Kind = new(Role.Ordinary, Content.Samples, layout.Pack()), Origin = origin }
            : null;
    }

    /// <summary>
    /// The start of the file if instructions are aligned to it, and otherwise the nearest place to which they are.
    /// </summary>
    private long OriginOfCode(Stretch stretch, ReadOnlySpan<byte> bytes)
    {
        for (int start = 0; start < bytes.Length; start += ChangeFinder.Granule)
        {
            ReadOnlySpan<byte> run = draft.RunFrom(stretch.Start + start);
            if (Arm64Code.FindPhase(run[..Math.Min(run.Length, ChangeFinder.Granule)]) is { } phase)
            {
                return stretch.Origin + ((draft.PlainOf(stretch.Start + start) + phase - stretch.Origin) & 3);
            }
        }

        return stretch.Origin;
    }
}
