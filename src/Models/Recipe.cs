using Smz.Models.Recipes;
using Smz.Models.Released;
using Smz.Models.Tree;

namespace Smz.Models;

/// <summary>Names everything that a model computes: its contexts, its rates, and the filter that its input has passed.</summary>
public sealed record Recipe
{
    /// <summary>The longest record that a recipe can follow.</summary>
    public const int MaxStride = 65535;

    private const int Unnumbered = -1;
    private const int LastUnmixedLevel = 2;

    /// <summary>Makes a recipe that is not in the table, for tests and tuning. No file can name it.</summary>
    internal Recipe(KernelSettings settings, Content? content = null, long parameter = 0) =>
        (Id, Settings, Content, Parameter) = (Unnumbered, settings, content, parameter);

    private Recipe(int id, long parameter)
        : this(RecipeTable.Row(id).Settings, RecipeTable.Row(id).Content, parameter) => Id = id;

    /// <summary>The recipes that this version knows are numbered from 0 up to but not including this.</summary>
    public static int Count => RecipeTable.Count;

    /// <summary>The number that stands for this recipe in a file.</summary>
    public int Id { get; }

    /// <summary>The length of the input's records in bytes, or 0 if this recipe follows none.</summary>
    public int Stride => FollowsRecords(Content) ? (int)Parameter : 0;

    /// <summary>Whether the model expects the targets of x86 calls and jumps to have been made absolute.</summary>
    public bool FiltersX86 => Content == Recipes.Content.X86;

    internal KernelSettings Settings { get; }

    /// <summary>What the recipe is made for, which also says how its input is filtered.</summary>
    internal Content? Content { get; }

    /// <summary>The stride, or the packed <see cref="Layout"/>, or 0 if the recipe takes neither.</summary>
    internal long Parameter { get; }

    internal SampleLayout? Layout => Content == Recipes.Content.Samples ? SampleLayout.Unpack(Parameter) : null;

    /// <summary>The model keeps its place in the input if a multiple of this many bytes is left out.</summary>
    internal int Period => Layout?.Period ?? (Content == Recipes.Content.Arm64 ? sizeof(uint) : Math.Max(1, Stride));

    /// <summary>Whether the recipe with this number needs a stride. False for an unknown number.</summary>
    public static bool TakesStride(int id) => FollowsRecords(ContentOf(id));

    /// <summary>The recipe with this number, or null if the number is unknown or the stride does not suit it.</summary>
    /// <remarks>A recipe for samples takes no stride. It is given for a series of unsigned bytes.</remarks>
    public static Recipe? Find(int id, int stride = 0) => stride == 0 || TakesStride(id) ? WithParameter(id, stride) : null;

    /// <summary>Picks the recipe for a block. A later version may pick a different one.</summary>
    /// <param name="model">The model to use.</param>
    /// <param name="level">From 1, the fastest, to 9, the strongest. It matters only to <see cref="ModelKind.Mixed"/>.</param>
    /// <param name="content">The block, or as much of it as is known, unfiltered.</param>
    /// <exception cref="ArgumentOutOfRangeException">The model or the level does not exist.</exception>
    public static Recipe Choose(ModelKind model, int level, ReadOnlySpan<byte> content)
    {
        Check(model, level);
        (Content kind, int stride) = model == ModelKind.Mixed ? Survey.Of(content, level > LastUnmixedLevel) : default;
        return For(model, level, kind, stride);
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
        ReferenceEquals(this, other) || (Id != Unnumbered && Id == other?.Id && Parameter == other.Parameter);

    /// <inheritdoc/>
    public override int GetHashCode() => (Id * (MaxStride + 1)) + (int)Parameter;

    /// <summary>Whether a file gives a <see cref="Parameter"/> for the recipe with this number.</summary>
    internal static bool TakesParameter(int id) => TakesStride(id) || ContentOf(id) == Recipes.Content.Samples;

    /// <summary>The recipe with this number, or null if the number is unknown or the parameter does not suit it.</summary>
    internal static Recipe? WithParameter(int id, long parameter)
    {
        bool suits = TakesStride(id) ? parameter is > 0 and <= MaxStride
            : TakesParameter(id) ? SampleLayout.Unpack(parameter) is not null
            : parameter == 0;
        return id >= 0 && id < Count && suits ? new(id, parameter) : null;
    }

    /// <summary>The recipe that a level uses for this content. It drops a parameter that it has no use for.</summary>
    internal static Recipe For(ModelKind model, int level, Content content, long parameter = 0)
    {
        int id = RecipeTable.For(model, level, content);
        return new(id, TakesParameter(id) ? parameter : 0);
    }

    /// <summary>
    /// The recipe for short messages after this sample. The later rows of the quicker levels gain their speed by remembering
    /// less, and a message is coded by what is remembered: there, release 1's rows are both smaller and faster.
    /// </summary>
    internal static Recipe ForMessages(ModelKind model, int level, ReadOnlySpan<byte> sample)
    {
        const int LastLevelThatForgets = 6;
        if (model != ModelKind.Mixed || level > LastLevelThatForgets)
        {
            return Choose(model, level, sample);
        }

        (Content kind, int stride) = Survey.Of(sample, level > LastUnmixedLevel);
        return new(FirstRows.For(level, kind), stride);
    }

    /// <summary>The memoizer as the paper has it: these discounts by depth, the last repeating, and no concentration.</summary>
    internal static Recipe WithFixedDiscounts(float[] discountsByDepth) =>
        new(new FirstSettings(new MemoizerSettings
        {
            FixedDiscounts = discountsByDepth,
            LongestPath = ContextPath.Longest,
            MostCustomers = byte.MaxValue,
        }));

    private static Content? ContentOf(int id) => id >= 0 && id < Count ? RecipeTable.Row(id).Content : null;

    private static bool FollowsRecords(Content? content) => content is Recipes.Content.Records or Recipes.Content.Bitmap;

    private static void Check(ModelKind model, int level)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)model, (uint)ModelKind.Vpylm, nameof(model));
        ArgumentOutOfRangeException.ThrowIfLessThan(level, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(level, 9);
    }
}
