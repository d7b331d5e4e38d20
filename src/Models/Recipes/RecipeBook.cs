using Smz.Models.Mixing;
using Smz.Models.Tree;

namespace Smz.Models.Recipes;

/// <summary>
/// Every recipe, by number. Files name them, so a released recipe never changes what it computes, and neither do the
/// defaults and lists that it draws on. Better tuning is a new recipe with the next free number.
/// </summary>
internal static class RecipeBook
{
    public const int Memoizer = 0;
    public const int Vpylm = 1;
    public const int Fast = 2;
    public const int FastForX86 = 3;
    public const int Count = FirstMixed + (Efforts * Contents);

    // The mixed recipes are a table: a row for each effort, a column for each kind of content.
    private const int FirstMixed = 4;
    private const int Efforts = 4;
    private const int Contents = 7;

    /// <summary>The recipe for this content at a level from 3 to 9.</summary>
    public static int Mixed(int level, Content content) => FirstMixed + ((level - 3) / 2 * Contents) + (int)content;

    /// <summary>The content that a recipe is made for, if any.</summary>
    public static Content? ContentOf(int id) =>
        id == FastForX86 ? Content.X86 : id is >= FirstMixed and < Count ? (Content)((id - FirstMixed) % Contents) : null;

    public static (MemoizerSettings Memoizer, MixerSettings? Mixer) Settings(int id) => id switch
    {
        Memoizer => (new(), null),
        Vpylm => (new() { Orders = new(Stops: 0.05f, Passes: 5) }, null),
        Fast or FastForX86 => (new() { LongestPath = 5, LateInterval = 8 }, null),
        _ => MixedSettings((id - FirstMixed) / Contents, ContentOf(id)!.Value),
    };

    private static (MemoizerSettings, MixerSettings) MixedSettings(int effort, Content content)
    {
        Repertoire repertoire = Repertoire.For(content);
        return effort switch
        {
            0 => (
                new() { LongestPath = 7, Confidence = 0.95f },
                repertoire.Take(contexts: 1, selectors: 1) with { Certainty = 0.97f, Echoes = false }),
            1 => (
                new() { LongestPath = 8, Confidence = 0.98f },
                repertoire.Take(contexts: 2, selectors: 1) with { Certainty = 0.99f, Echoes = content != Content.Prose }),
            2 => (
                new() { LongestPath = 8, Confidence = 0.995f },
                repertoire.Take(contexts: 6, selectors: 2) with { Certainty = 0.997f, MemoryPercent = 45 }),
            _ => (
                new() { LongestPath = 10, Confidence = 0.999f },
                repertoire.Take(contexts: 16, selectors: 4) with { Certainty = 0.9995f, MemoryPercent = 45 }),
        };
    }
}
