using Smz.Models;

namespace Smz.Codec;

/// <summary>Everything that a decoder must know before it reads a block's chunks.</summary>
/// <param name="Model">The model that was asked for. Like the level, it is recorded only to be listed.</param>
/// <param name="Level">The level that was asked for. It reads back as 0 if the model has none.</param>
/// <param name="Recipe">What the model of track 0 computes.</param>
/// <param name="ModelMemory">The memory at which that model restarts.</param>
/// <param name="Capacity">The most novel bytes in the block, and the longest chunk or parcel. It has a size code.</param>
/// <param name="DictionaryId">The low bits of the dictionary's hash, if track 0 starts from one.</param>
internal sealed record BlockHeader(
    ModelKind Model, int Level, Recipe Recipe, long ModelMemory, int Capacity, ushort? DictionaryId)
{
    public const int CurrentVersion = 2;
    public const int FixedLength = 3;
    public const int MaxLength = FixedLength + 2 + 3 + (2 * Varint.MaxLongLength);

    private const int ParityBit = 0x80;
    private const int HasDictionary = 0x80;
    private const int HasCapacity = 0x40;
    private const int HasMore = 0x80;

    public int Version { get; init; } = CurrentVersion;

    /// <summary>
    /// How far back a copy may reach into earlier blocks: 0, or a size with a code. It is one for a whole frame.
    /// </summary>
    public long Window { get; init; }

    /// <summary>The memory that the models of the other tracks share.</summary>
    public long OtherMemory { get; init; }

    /// <summary>By how much unpacking has lengthened the frame before this block.</summary>
    public long Surplus { get; init; }

    /// <summary>How many plain bytes a decoder must remember, for copies from the window and from the block itself.</summary>
    public long Reach => Version == CurrentVersion ? Math.Max(Window, Capacity) : 0;

    /// <summary>The most memory that the block can take, beside what the frame's blocks share.</summary>
    public long MemoryNeeded => MemoryBudget.ForBlock(ModelMemory + OtherMemory, Capacity, DictionaryId is not null);

    /// <summary>The first byte of a header, in every version.</summary>
    public int FirstByte => (Version << 4) | (Model == ModelKind.Mixed ? Level : SmzCompressionOptions.MaxLevel + (int)Model);

    /// <summary>
    /// Reads a header, or says in <paramref name="newer"/> which part of an invalid one a later version may define.
    /// </summary>
    public static ParseOutcome Read(ReadOnlySpan<byte> source, out BlockHeader? header, out string? newer)
    {
        (header, newer) = (null, null);
        if (source.Length < FixedLength)
        {
            return ParseOutcome.Incomplete;
        }

        (int version, int preset) = (source[0] >> 4, source[0] & 0x0F);
        int recipeId = version == FirstHeader.Version ? FirstHeader.RecipeId(source) : source[1] & ~HasDictionary;
        int recipes = version == FirstHeader.Version ? FirstHeader.Recipes : Recipe.Count;
        newer = version > CurrentVersion ? $"format version {version}"
            : version > 0 && recipeId >= recipes ? $"recipe {recipeId}" : null;
        ModelKind model = (ModelKind)Math.Max(0, preset - SmzCompressionOptions.MaxLevel);
        FieldReader fields = new(source[1..]);
        fields.Require(version > 0 && newer is null && !IsDamaged(source) && preset > 0 && model <= ModelKind.Vpylm);
        BlockHeader? read = version == FirstHeader.Version ? FirstHeader.Read(ref fields) : ReadFields(ref fields);
        fields.Require(read?.Capacity > 0);
        int level = model == ModelKind.Mixed ? preset : 0;
        header = fields.Outcome == ParseOutcome.Valid ? read! with { Model = model, Level = level } : null;
        return fields.Outcome;
    }

    /// <summary>
    /// Whether the first three bytes fail their parity. The first chunk's check covers them too, but comes too late to keep a
    /// flipped bit from being reported as a missing dictionary or a newer version.
    /// </summary>
    public static bool IsDamaged(ReadOnlySpan<byte> source) => ParityOf(source[0] ^ source[1] ^ source[2]) != 0;

    /// <summary>The top bit of a byte, if that makes the number of set bits even.</summary>
    public static int ParityOf(int bits) => (int.PopCount(bits) & 1) * ParityBit;

    /// <summary>The capacity with this size code, or 0 if that is too great.</summary>
    public static int CapacityOf(int code) =>
        SizeCode.ToSize(code) <= SmzCompressionOptions.MaxBlockSize ? (int)SizeCode.ToSize(code) : 0;

    public void Write(ref FieldWriter fields)
    {
        bool hasMore = Window > 0 || OtherMemory > 0 || Surplus != 0;
        bool hasCapacity = hasMore || Capacity > SizeCode.Smallest;
        int second = Recipe.Id | (DictionaryId is null ? 0 : HasDictionary);
        int third = MemoryCode.FromSize(ModelMemory) | (hasCapacity ? HasCapacity : 0);
        fields.Byte(FirstByte);
        fields.Byte(second);
        fields.Byte(third | ParityOf(FirstByte ^ second ^ third));
        if (DictionaryId is { } id)
        {
            fields.TwoBytes(id);
        }

        if (hasCapacity)
        {
            fields.Byte(SizeCode.FromSize(Capacity) | (hasMore ? HasMore : 0));
        }

        if (hasMore)
        {
            fields.Byte(Window == 0 ? 0 : SizeCode.FromSize(Window) + 1);
            fields.Byte(MemoryCode.FromSize(OtherMemory));
            fields.Number(Varint.Fold(Surplus));
        }

        if (Recipe.TakesParameter(Recipe.Id))
        {
            fields.Number(Recipe.Parameter);
        }
    }

    private static BlockHeader? ReadFields(ref FieldReader fields)
    {
        (int second, int third) = (fields.Byte(), fields.Byte());
        (int recipeId, int memory) = (second & ~HasDictionary, third & MemoryCode.Most);
        ushort? dictionaryId = (second & HasDictionary) != 0 ? fields.TwoBytes() : null;
        int capacity = (third & HasCapacity) != 0 ? fields.Byte() : 0;
        (int window, int others, long surplus) =
            (capacity & HasMore) != 0 ? (fields.Byte(), fields.Byte(), fields.LongNumber()) : default;
        Recipe? recipe = Recipe.WithParameter(recipeId, Recipe.TakesParameter(recipeId) ? fields.LongNumber() : 0);

        // A header has one spelling, so writing it again gives the bytes that its check covers.
        fields.Require((third & HasCapacity) == 0 || capacity != 0);
        fields.Require((capacity & HasMore) == 0 || (window, others, surplus) != (0, 0, 0));
        fields.Require(memory >= MemoryCode.Least && others <= MemoryCode.Most);
        fields.Require(window <= SizeCode.FromSize(SmzCompressionOptions.MaxWindow) + 1);
        fields.Require(dictionaryId is null || recipe?.Layout is null);
        return recipe is null || fields.Outcome != ParseOutcome.Valid
            ? null
            : new(default, 0, recipe, MemoryCode.ToSize(memory), CapacityOf(capacity & ~HasMore), dictionaryId)
            {
                Window = window == 0 ? 0 : SizeCode.ToSize(window - 1),
                OtherMemory = MemoryCode.ToSize(others),
                Surplus = Varint.Unfold(surplus),
            };
    }
}
