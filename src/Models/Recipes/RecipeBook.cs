using Smz.Models.Clues;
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
    public const int MemoizerForX86 = 1;
    public const int Vpylm = 2;
    public const int Count = FirstMixed + (Efforts * Contents);

    // The mixed recipes are a table: a row for each effort, a column for each kind of content.
    private const int FirstMixed = 3;
    private const int Efforts = 4;
    private const int Contents = 7;

    /// <summary>The recipe for this content at a level from 3 to 9.</summary>
    public static int Mixed(int level, Content content) => FirstMixed + (((level - 3) / 2) * Contents) + (int)content;

    /// <summary>The content that a recipe is made for, if any.</summary>
    public static Content? ContentOf(int id) =>
        id == MemoizerForX86 ? Content.X86 : id is >= FirstMixed and < Count ? (Content)((id - FirstMixed) % Contents) : null;

    public static (MemoizerSettings Memoizer, MixerSettings? Mixer) Settings(int id) => id switch
    {
        Memoizer or MemoizerForX86 => (new(), null),
        Vpylm => (new() { LongestPath = 16, Orders = new(Stops: 0.1f, Passes: 5) }, null),
        _ => MixedSettings((id - FirstMixed) / Contents, ContentOf(id)!.Value),
    };

    private static (MemoizerSettings, MixerSettings) MixedSettings(int effort, Content content)
    {
        SideContext[] contexts = ContextLists.For(content);
        Clue[] selectors = [Clue.TreeDepth, Clue.Nibble, Clue.TreeRecord, Clue.Byte1];
        int count = effort switch { 0 => 2, 1 => 5, 2 => 10, _ => 24 };
        return (new(), new() { Contexts = contexts[..Math.Min(count, contexts.Length)], Selectors = selectors[..(effort + 1)] });
    }
}
