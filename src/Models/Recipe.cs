namespace Smz.Models;

/// <summary>Names everything that a model computes: its contexts, its rates, and the filter that its input has passed.</summary>
public sealed record Recipe
{
    /// <summary>The longest record that a recipe can follow.</summary>
    public const int MaxStride = 65535;

    private Recipe(int id, int stride) => (Id, Stride) = (id, stride);

    /// <summary>The number that stands for this recipe in a file, from 0 to 63 in this version.</summary>
    public int Id { get; }

    /// <summary>The length of the input's records in bytes, or 0 if this recipe follows none.</summary>
    public int Stride { get; }

    /// <summary>Whether the model expects the targets of x86 calls and jumps to have been made absolute.</summary>
    public bool FiltersX86 => Id == 1;

    /// <summary>The recipes that this version knows are numbered from 0 up to but not including this.</summary>
    public static int Count => 3;

    /// <summary>Whether the recipe with this number needs a stride. False for an unknown number.</summary>
    public static bool TakesStride(int id) => id == 2;

    /// <summary>The recipe with this number, or null if the number is unknown or the stride does not suit it.</summary>
    public static Recipe? Find(int id, int stride = 0) =>
        id >= 0 && id < Count && (TakesStride(id) ? stride is > 0 and <= MaxStride : stride == 0) ? new(id, stride) : null;

    /// <summary>Picks the recipe for a block from its content.</summary>
    public static Recipe Choose(ModelKind model, int level, ReadOnlySpan<byte> content) => new(0, 0);

    /// <summary>The memory that a model is given at this level unless the user says otherwise.</summary>
    public static long DefaultMemory(ModelKind model, int level) =>
        (model == ModelKind.Vpylm ? 448L : model == ModelKind.SequenceMemoizer || level <= 2 ? 320L : level <= 6 ? 576L : 1664L) << 20;
}
