using Smz.Models.Recipes;
using Smz.Models.Tree;

namespace Smz.Models;

/// <summary>The recipes for samples, which follow release 1's in the table. Each serves two levels, but for the last.</summary>
internal static class SampleRows
{
    public static RecipeRow[] All() =>
    [
        Row(new(
            Series: new(new(16, 128, 0.7, 0.005), Narrow: null, Errors: 8, Hidden: 16, Parts: 2, LessonInterval: 16),
            Rows: new(new(12, 32, 0.8, 4), Narrow: null, Errors: 8, Hidden: 16, Parts: 2, LessonInterval: 16),
            Contexts: 2, LedgerSize: 2 << 20, MixingPrice: 0.1f, Memoizer(path: 4), WakingGain: 0.15f)),
        Row(new(
            Series: new(new(24, 64, 0.8, 0.005), Narrow: null, Errors: 8, Hidden: 16, Parts: 2, LessonInterval: 8),
            Rows: new(new(16, 32, 0.8, 4), Narrow: null, Errors: 8, Hidden: 16, Parts: 2, LessonInterval: 8),
            Contexts: 2, LedgerSize: 2 << 20, MixingPrice: 0.06f, Memoizer(path: 4), WakingGain: 0.1f)),
        Row(new(
            Series: new(new(32, 64, 0.9, 0.005), new(16, 16, 0.75, 0.02), Errors: 16, Hidden: 16, Parts: 2, LessonInterval: 4),
            Rows: new(new(20, 16, 0.82, 4), Narrow: null, Errors: 16, Hidden: 16, Parts: 2, LessonInterval: 4),
            Contexts: 2, LedgerSize: 4 << 20, MixingPrice: 0.04f, Memoizer(path: 5), WakingGain: 0.06f)),
        Row(new(
            Series: new(new(48, 64, 0.92, 0.005), new(20, 16, 0.75, 0.02), Errors: 16, Hidden: 16, Parts: 3, LessonInterval: 1),
            Rows: new(new(28, 32, 0.85, 5), new(12, 8, 0.75, 3), Errors: 16, Hidden: 16, Parts: 3, LessonInterval: 1),
            Contexts: 4, LedgerSize: 16 << 20, MixingPrice: 0.005f, Memoizer(path: 6), WakingGain: 0.02f)),
        Row(new(
            Series: new(new(96, 64, 0.96, 0.005), new(32, 8, 0.92, 0.02), Errors: 24, Hidden: 32, Parts: 4, LessonInterval: 1),
            Rows: new(new(48, 32, 0.9, 5), new(16, 8, 0.78, 3), Errors: 24, Hidden: 32, Parts: 4, LessonInterval: 1),
            Contexts: 6, LedgerSize: 64 << 20, MixingPrice: 0, Memoizer(path: 8), WakingGain: null)),
    ];

    /// <summary>The place in <see cref="All"/> of the row that a level uses.</summary>
    public static int? For(int level) => (level - 1) / 2;

    private static RecipeRow Row(SampleSettings settings) => new(settings, Content.Samples);

    private static MemoizerSettings Memoizer(int path) => new() { LongestPath = path, ShallowKept = 1 };
}
