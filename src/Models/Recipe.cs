using Smz.Models.Mixing;
using Smz.Models.Recipes;
using Smz.Models.Tree;

namespace Smz.Models;

/// <summary>Names everything that a model computes: its contexts, its rates, and the filter that its input has passed.</summary>
public sealed record Recipe
{
    /// <summary>The longest record that a recipe can follow.</summary>
    public const int MaxStride = 65535;

    private const int Unnumbered = -1;
    private const int LastUnmixedLevel = 2;

    /// <summary>Makes a recipe that is not in the book, for tests and tuning. No file can name it.</summary>
    internal Recipe(MemoizerSettings memoizer, MixerSettings? mixer = null, int stride = 0) =>
        (Id, Stride, Memoizer, Mixer) = (Unnumbered, stride, memoizer, mixer);

    private Recipe(int id, int stride)
    {
        (Id, Stride) = (id, stride);
        (Memoizer, Mixer) = RecipeBook.Settings(id);
    }

    /// <summary>The recipes that this version knows are numbered from 0 up to but not including this.</summary>
    public static int Count => RecipeBook.Count;

    /// <summary>The number that stands for this recipe in a file.</summary>
    public int Id { get; }

    /// <summary>The length of the input's records in bytes, or 0 if this recipe follows none.</summary>
    public int Stride { get; }

    /// <summary>Whether the model expects the targets of x86 calls and jumps to have been made absolute.</summary>
    public bool FiltersX86 => RecipeBook.ContentOf(Id) == Content.X86;

    internal MemoizerSettings Memoizer { get; }

    internal MixerSettings? Mixer { get; }

    /// <summary>Whether the recipe with this number needs a stride. False for an unknown number.</summary>
    public static bool TakesStride(int id) => RecipeBook.ContentOf(id) is Content.Records or Content.Bitmap;

    /// <summary>The recipe with this number, or null if the number is unknown or the stride does not suit it.</summary>
    public static Recipe? Find(int id, int stride = 0) =>
        id >= 0 && id < Count && (TakesStride(id) ? stride is > 0 and <= MaxStride : stride == 0) ? new(id, stride) : null;

    /// <summary>Picks the recipe for a block. A later version may pick a different one.</summary>
    /// <param name="model">The model to use.</param>
    /// <param name="level">From 1, the fastest, to 9, the strongest. It matters only to <see cref="ModelKind.Mixed"/>.</param>
    /// <param name="content">The block, or as much of it as is known, unfiltered.</param>
    /// <exception cref="ArgumentOutOfRangeException">The model or the level does not exist.</exception>
    public static Recipe Choose(ModelKind model, int level, ReadOnlySpan<byte> content)
    {
        Check(model, level);
        if (model != ModelKind.Mixed)
        {
            return new(model == ModelKind.Vpylm ? RecipeBook.Vpylm : RecipeBook.Memoizer, 0);
        }

        bool mixes = level > LastUnmixedLevel;
        (Content kind, int stride) = Survey.Of(content, looksForRecords: mixes);
        return new(mixes ? RecipeBook.Mixed(level, kind) : kind == Content.X86 ? RecipeBook.FastForX86 : RecipeBook.Fast, stride);
    }

    /// <summary>The memory that a model is given at this level unless the user says otherwise, in bytes.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The model or the level does not exist.</exception>
    public static long DefaultMemory(ModelKind model, int level)
    {
        Check(model, level);
        long mebibytes = (model, level) switch
        {
            (ModelKind.Vpylm, _) => 448,
            (ModelKind.SequenceMemoizer, _) or (_, <= LastUnmixedLevel) => 320,
            (_, <= 6) => 576,
            _ => 1664,
        };
        return mebibytes << 20;
    }

    /// <inheritdoc/>
    public bool Equals(Recipe? other) =>
        ReferenceEquals(this, other) || (Id != Unnumbered && Id == other?.Id && Stride == other.Stride);

    /// <inheritdoc/>
    public override int GetHashCode() => (Id * (MaxStride + 1)) + Stride;

    /// <summary>The memoizer as the paper has it: these discounts by depth, the last repeating, and no concentration.</summary>
    internal static Recipe WithFixedDiscounts(float[] discountsByDepth) =>
        new(new MemoizerSettings
        {
            FixedDiscounts = discountsByDepth,
            LongestPath = ContextPath.Longest,
            MostCustomers = byte.MaxValue,
        });

    private static void Check(ModelKind model, int level)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)model, (uint)ModelKind.Vpylm, nameof(model));
        ArgumentOutOfRangeException.ThrowIfLessThan(level, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(level, 9);
    }
}
