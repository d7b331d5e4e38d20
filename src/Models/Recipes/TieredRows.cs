using Smz.Models.Franchise;
using Smz.Models.Panels;
using Smz.Models.Tiered;
using static Smz.Models.Recipes.Content;

namespace Smz.Models.Recipes;

/// <summary>
/// The recipes of levels 1 to 9. Once released they never change, and neither do the defaults, casts and priors that they draw
/// on.
/// </summary>
internal static class TieredRows
{
    // The trees, from one that stays in the cache to one that has every context which has come twice.
    private static readonly TreeSettings Stub = new()
    {
        LongestPath = 2,
        ShallowKept = 1,
        EagerDepth = 2,
        EagerMemory = 0,
        MassToOpen = 30000,
        MassToWiden = 20000,
        ShortestLeaf = 2,
        Reach = 1 << 20,
        Replayed = 2,
        EagerLessons = 20_000,
        LateInterval = 16,
    };

    private static readonly TreeSettings Short = new()
    {
        LongestPath = 3,
        ShallowKept = 1,
        EagerDepth = 3,
        EagerMemory = 0,
        MassToOpen = 20000,
        MassToWiden = 4000,
        ShortestLeaf = 3,
        Reach = 1 << 20,
        Replayed = 3,
        EagerLessons = 20_000,
        LateInterval = 16,
    };

    private static readonly TreeSettings Light = new()
    {
        LongestPath = 4,
        ShallowKept = 1,
        EagerDepth = 4,
        EagerMemory = 2 << 20,
        MassToOpen = 2000,
        MassToWiden = 2500,
        ShortestLeaf = 3,
        Replayed = 6,
        EagerLessons = 50_000,
        LateInterval = 10,
    };

    private static readonly TreeSettings Medium = new()
    {
        LongestPath = 5,
        ShallowKept = 1,
        EagerDepth = 5,
        EagerMemory = 4 << 20,
        MassToOpen = 150,
        MassToWiden = 2000,
        ShortestLeaf = 4,
        Replayed = 8,
        EagerLessons = 50_000,
        LateInterval = 8,
    };

    /// <summary>Deep in a short text, and light in a long one.</summary>
    private static readonly TreeSettings Tapered = new()
    {
        LongestPath = 6,
        ShallowKept = 1,
        EagerDepth = 4,
        EagerMemory = 16 << 20,
        MassToOpen = 300,
        MassToWiden = 2000,
        ShortestLeaf = 4,
        Replayed = 10,
        EagerLessons = 50_000,
        LateInterval = 8,
    };

    private static readonly TreeSettings Deep = new()
    {
        LongestPath = 7,
        ShallowKept = 2,
        EagerDepth = 7,
        EagerMemory = 8 << 20,
        MassToOpen = 60,
        MassToWiden = 1000,
        ShortestLeaf = 4,
        Replayed = 20,
        EagerLessons = 50_000,
        LateInterval = 8,
    };

    private static readonly TreeSettings Full = new()
    {
        LongestPath = 8,
        ShallowKept = 2,
        EagerDepth = 256,
        EagerMemory = 0,
        MassToOpen = 0,
        MassToWiden = 0,
        ShortestLeaf = 5,
        Replayed = 24,
        EagerLessons = 300_000,
        LateInterval = 3,
    };

    /// <summary>
    /// In each row: the first level to use it, its content, its tree, and the doubt below which a passage is followed and a
    /// glance is trusted. Then how many of its <see cref="Cast"/>'s contexts and selectors it takes, and which hunch.
    /// </summary>
    private static readonly Row[] Rows =
    [
        Plain(1, Prose, Short, follow: 0.4f, glance: 0.85f),
        Plain(1, Source, Short, follow: 0.4f, glance: 0.85f),
        Plain(1, Fields, Short, follow: 0.4f, glance: 0.85f),
        Plain(1, Binary, Stub, follow: 0.4f, glance: 0.85f),
        Plain(1, X86, Stub, follow: 0.4f, glance: 0.85f),
        Plain(1, Arm64, Stub, follow: 0.4f, glance: 0.85f),

        Plain(2, Prose, Light, follow: 0.2f, glance: 0.7f),
        Plain(2, Source, Light, follow: 0.2f, glance: 0.7f),
        Plain(2, Fields, Light, follow: 0.2f, glance: 0.7f),
        Plain(2, Binary, Short, follow: 0.3f, glance: 0.8f),
        Plain(2, X86, Light, follow: 0.2f, glance: 0.7f),
        Plain(2, Arm64, Short, follow: 0.3f, glance: 0.8f),

        Mixed(3, Prose, Light, follow: 0.03f, glance: 0.22f, contexts: 1, selectors: 1, Help.None),
        Mixed(3, Source, Medium, follow: 0.04f, glance: 0.22f, contexts: 2, selectors: 1, Help.None),
        Mixed(3, Fields, Medium, follow: 0.04f, glance: 0.22f, contexts: 2, selectors: 1, Help.None),
        Mixed(3, Binary, Short, follow: 0.09f, glance: 0.44f, contexts: 2, selectors: 1, Help.None),
        Mixed(3, X86, Short, follow: 0.03f, glance: 0.22f, contexts: 2, selectors: 1, Help.None),
        Mixed(3, Records, Light, follow: 0.03f, glance: 0.22f, contexts: 2, selectors: 1, Help.None),
        Mixed(3, Bitmap, Light, follow: 0.001f, glance: 0.004f, contexts: 2, selectors: 1, Help.None),
        Mixed(3, Arm64, Short, follow: 0.03f, glance: 0.22f, contexts: 2, selectors: 1, Help.None),

        Mixed(4, Prose, Medium, follow: 0.02f, glance: 0.18f, contexts: 2, selectors: 1, Help.Brief),
        Mixed(4, Source, Medium, follow: 0.04f, glance: 0.18f, contexts: 2, selectors: 1, Help.Brief),
        Mixed(4, Fields, Medium, follow: 0.04f, glance: 0.18f, contexts: 3, selectors: 1, Help.Brief),
        Mixed(4, Binary, Light, follow: 0.06f, glance: 0.36f, contexts: 2, selectors: 1, Help.Brief),
        Mixed(4, X86, Short, follow: 0.02f, glance: 0.18f, contexts: 3, selectors: 1, Help.Brief),
        Mixed(4, Records, Medium, follow: 0.02f, glance: 0.18f, contexts: 3, selectors: 1, Help.Brief),
        Mixed(4, Arm64, Light, follow: 0.02f, glance: 0.18f, contexts: 3, selectors: 1, Help.Brief),

        Mixed(5, Prose, Tapered, follow: 0.02f, glance: 0.18f, contexts: 2, selectors: 1, Help.Brief),
        Mixed(5, Source, Deep, follow: 0.03f, glance: 0.08f, contexts: 3, selectors: 1, Help.Brief),
        Mixed(5, Fields, Deep, follow: 0.03f, glance: 0.08f, contexts: 3, selectors: 1, Help.Brief),
        Mixed(5, Binary, Light, follow: 0.05f, glance: 0.25f, contexts: 3, selectors: 1, Help.Brief),
        Mixed(5, X86, Light, follow: 0.02f, glance: 0.18f, contexts: 3, selectors: 1, Help.Brief),
        Mixed(5, Records, Medium, follow: 0.012f, glance: 0.08f, contexts: 4, selectors: 1, Help.Brief),
        Mixed(5, Bitmap, Light, follow: 0.001f, glance: 0.004f, contexts: 3, selectors: 1, Help.Brief),
        Mixed(5, Arm64, Light, follow: 0.012f, glance: 0.08f, contexts: 4, selectors: 1, Help.Brief),

        Mixed(6, Prose, Tapered, follow: 0.012f, glance: 0.12f, contexts: 2, selectors: 1, Help.Early),
        Mixed(6, Source, Deep, follow: 0.03f, glance: 0.08f, contexts: 3, selectors: 1, Help.Early),
        Mixed(6, Fields, Deep, follow: 0.03f, glance: 0.08f, contexts: 3, selectors: 1, Help.Early),
        Mixed(6, Binary, Light, follow: 0.05f, glance: 0.2f, contexts: 3, selectors: 1, Help.Early),
        Mixed(6, X86, Light, follow: 0.02f, glance: 0.18f, contexts: 4, selectors: 1, Help.Early),
        Mixed(6, Records, Medium, follow: 0.012f, glance: 0.08f, contexts: 5, selectors: 1, Help.Early),
        Mixed(6, Arm64, Light, follow: 0.012f, glance: 0.08f, contexts: 5, selectors: 1, Help.Early),

        Mixed(7, Prose, Deep, follow: 0.004f, glance: 0.03f, contexts: 4, selectors: 2, Help.Small),
        Mixed(7, Source, Full, follow: 0.002f, glance: 0.015f, contexts: 6, selectors: 2, Help.Small),
        Mixed(7, Fields, Full, follow: 0.002f, glance: 0.015f, contexts: 6, selectors: 2, Help.Small),
        Mixed(7, Binary, Medium, follow: 0.008f, glance: 0.05f, contexts: 6, selectors: 2, Help.Small),
        Mixed(7, X86, Medium, follow: 0.004f, glance: 0.03f, contexts: 6, selectors: 2, Help.Small),
        Mixed(7, Records, Full, follow: 0.002f, glance: 0.015f, contexts: 7, selectors: 2, Help.Small),
        Mixed(7, Bitmap, Full, follow: 0.001f, glance: 0.004f, contexts: 5, selectors: 2, Help.Small),
        Mixed(7, Arm64, Full, follow: 0.002f, glance: 0.015f, contexts: 7, selectors: 2, Help.Small),

        Mixed(8, Prose, Full, follow: 0.0005f, glance: 0.004f, contexts: 7, selectors: 3, Help.Large),
        Mixed(8, Source, Full, follow: 0.0005f, glance: 0.004f, contexts: 10, selectors: 3, Help.Large),
        Mixed(8, Fields, Full, follow: 0.0005f, glance: 0.004f, contexts: 12, selectors: 3, Help.Large),
        Mixed(8, Binary, Full, follow: 0.0005f, glance: 0.004f, contexts: 11, selectors: 3, Help.Large),
        Mixed(8, X86, Full, follow: 0.0005f, glance: 0.004f, contexts: 10, selectors: 3, Help.Large),
        Mixed(8, Records, Full, follow: 0.0005f, glance: 0.004f, contexts: 12, selectors: 3, Help.Large),

        Mixed(9, Prose, Full, follow: 0.0002f, glance: 0.001f, contexts: 14, selectors: 4, Help.Large),
        Mixed(9, Source, Full, follow: 0.0002f, glance: 0.001f, contexts: 24, selectors: 5, Help.Large),
        Mixed(9, Fields, Full, follow: 0.0002f, glance: 0.001f, contexts: 29, selectors: 5, Help.Large),
        Mixed(9, Binary, Full, follow: 0.0002f, glance: 0.001f, contexts: 23, selectors: 6, Help.Large),
        Mixed(9, X86, Full, follow: 0.0002f, glance: 0.001f, contexts: 24, selectors: 5, Help.Large),
        Mixed(9, Records, Full, follow: 0.0002f, glance: 0.001f, contexts: 29, selectors: 6, Help.Large),
        Mixed(9, Bitmap, Full, follow: 0.0002f, glance: 0.001f, contexts: 12, selectors: 4, Help.Large),
        Mixed(9, Arm64, Full, follow: 0.0002f, glance: 0.001f, contexts: 22, selectors: 4, Help.Large),
    ];

    /// <summary>Which of its cast's hunches a row has, and for how long.</summary>
    private enum Help
    {
        None,

        /// <summary>The small one, for the first 40,000 bytes that are predicted in full.</summary>
        Brief,

        /// <summary>The small one, for the first 120,000.</summary>
        Early,
        Small,
        Large,
    }

    public static int Count => Rows.Length;

    /// <summary>A row is spelled out only when it is wanted, since a short run cannot spare the time for all.</summary>
    public static RecipeRow At(int place) => new(Rows[place].Settings(), Rows[place].Content);

    /// <summary>
    /// The place of the row that a level uses: the content's latest up to that level, or else that for any binary data.
    /// </summary>
    public static int For(int level, Content content)
    {
        for (int place = Rows.Length - 1; place >= 0; place--)
        {
            if (Rows[place].Content == content && Rows[place].Level <= level)
            {
                return place;
            }
        }

        return For(level, Binary);
    }

    private static Row Plain(int level, Content content, TreeSettings tree, float follow, float glance) =>
        new(level, content, tree, follow, glance, 0, 0, Help.None);

    private static Row Mixed(
        int level, Content content, TreeSettings tree, float follow, float glance, int contexts, int selectors, Help help) =>
        new(level, content, tree, follow, glance, contexts, selectors, help);

    private sealed record Row(
        int Level, Content Content, TreeSettings Tree, float Follow, float Glance, int Contexts, int Selectors, Help Help)
    {
        /// <summary>Rows of about the same effort share their starting weights.</summary>
        private string Effort => Level switch { 1 => "1", 2 => "2", <= 6 => "3-6", _ => "7-9" };

        public TieredSettings Settings() => new()
        {
            Tree = Tree,
            TreePrior = new($"tree-{Effort}-{(Content is Prose or Source or Fields ? "text" : "binary")}"),
            Unwraps = Content is Prose or Source,
            ShortestRun = Level <= 2 ? 3 : 6,
            FollowDoubt = Follow,
            GlanceDoubt = Glance,
            CarefulUntil = Level is >= 4 and <= 7 ? 2_500 * Level : 0,

            // In long prose the panel saves 3% and takes 40% of the time, the worst bargain of any content.
            AdvisedUntil = Content is Prose && Level <= 6 ? 500_000 : long.MaxValue,
            Panel = Contexts == 0 ? null : Panel(Cast.For(Content)),
        };

        /// <summary>Many advisers on content that changes little do better to learn slowly.</summary>
        private PanelSettings Rates => Level >= 8 && Content is Prose or Binary
            ? new() { SetRate = 0.9f, OwnRate = 0.55f, BiasRate = 0.01f, TrustRate = 0.003f }
            : new();

        private PanelSettings Panel(Cast cast) => Rates with
        {
            Contexts = cast.Contexts[..Contexts],
            Selectors = cast.Selectors[..Math.Min(Selectors, cast.Selectors.Length)],
            Hunch = Help switch
            {
                Help.Brief => cast.Small with { Lifetime = 40_000 },
                Help.Early => cast.Small with { Lifetime = 120_000 },
                Help.Small => cast.Small,
                Help.Large => cast.Large,
                _ => null,
            },
            Prior = new(Level <= 6 ? "panel-3-6" : Level == 7 ? "panel-7" : "panel-8-9"),
            Doubt = Glance / 6,
            Tolerance = Level <= 6 ? 0.02f : 0.001f,
            TallyMemory = Level <= 6 ? 24 << 20 : long.MaxValue,
            MemoryPercent = Level <= 6 ? 30 : 55,
        };
    }
}
