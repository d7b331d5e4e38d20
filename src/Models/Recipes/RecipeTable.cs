using Smz.Models.Released;

namespace Smz.Models.Recipes;

/// <summary>
/// Every recipe, by number, and the one that each level uses. Files name them, so a released row never changes what it computes.
/// Better tuning is a new row with the next free number.
/// </summary>
internal static class RecipeTable
{
    /// <summary>The recipes that format 1 can name.</summary>
    public const int FirstRelease = 32;

    private static readonly int FirstTiered = FirstRelease + SampleRows.All().Length;

    // Filled in as they are wanted. Two threads may both make a row, and either will do.
    private static readonly RecipeRow?[] Rows = new RecipeRow?[FirstTiered + TieredRows.Count];

    public static int Count => Rows.Length;

    public static RecipeRow Row(int id) => Rows[id] ??=
        id >= FirstTiered ? TieredRows.At(id - FirstTiered)
        : id >= FirstRelease ? SampleRows.All()[id - FirstRelease]
        : FirstRows.All()[id];

    /// <summary>The number of the row that the encoder uses. This choice is not part of the format.</summary>
    public static int For(ModelKind model, int level, Content content) => (model, content) switch
    {
        (ModelKind.SequenceMemoizer, _) => FirstRows.Memoizer,
        (ModelKind.Vpylm, _) => FirstRows.Vpylm,
        (_, Content.Samples) => SampleRows.For(level) is { } row ? FirstRelease + row : For(level, Content.Binary),
        _ => For(level, content),
    };

    private static int For(int level, Content content) => FirstTiered + TieredRows.For(level, content);
}
