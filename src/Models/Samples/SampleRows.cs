using Smz.Models.Recipes;

namespace Smz.Models;

/// <summary>The recipes for samples, which follow release 1's in the table.</summary>
internal static class SampleRows
{
    public static RecipeRow[] All() => [];

    /// <summary>The place in <see cref="All"/> of the row that a level uses, or null if it reads samples as plain bytes.</summary>
    public static int? For(int level) => level < All().Length ? level : null;
}
