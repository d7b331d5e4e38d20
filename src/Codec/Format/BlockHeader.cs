using System.Buffers.Binary;
using Smz.Models;

namespace Smz.Codec;

/// <summary>Everything that a decoder must know before it reads a block's chunks.</summary>
/// <param name="Model">The model that was asked for. Like the level, it is recorded only to be listed.</param>
/// <param name="Level">The level that was asked for. It reads back as 0 if the model has none.</param>
/// <param name="Recipe">What the block's model computes.</param>
/// <param name="ModelMemory">The memory at which the model restarts. It has a <see cref="SizeCode"/>.</param>
/// <param name="Capacity">The most content that the block may hold. It has a <see cref="SizeCode"/>.</param>
/// <param name="DictionaryId">The low bits of the dictionary's hash, if the model starts from one.</param>
internal sealed record BlockHeader(
    ModelKind Model, int Level, Recipe Recipe, long ModelMemory, int Capacity, ushort? DictionaryId)
{
    public const int MaxLength = FixedLength + 2 + 1 + 2;

    private const int Version = 1;
    private const int FixedLength = 3;
    private const int RecipeBits = 0x3F;
    private const int HasDictionary = 0x40;
    private const int HasCapacity = 0x80;
    private const int ParityBit = 0x80;

    public long MemoryNeeded => MemoryBudget.Footprint(ModelMemory, Capacity, DictionaryId is not null);

    /// <summary>
    /// Reads a header, or says in <paramref name="newer"/> which part of an invalid one a later version may define.
    /// </summary>
    public static Parse Read(ReadOnlySpan<byte> source, out BlockHeader? header, out string? newer)
    {
        (header, newer) = (null, null);
        if (source.Length < FixedLength)
        {
            return Parse.Incomplete;
        }

        (int version, int recipeId) = (source[0] >> 4, source[1] & RecipeBits);
        if (version != Version || recipeId >= Models.Recipes.RecipeTable.FirstRelease || IsDamaged(source))
        {
            newer = version > Version ? $"format version {version}"
                : version == Version && recipeId >= Models.Recipes.RecipeTable.FirstRelease ? $"recipe {recipeId}" : null;
            return Parse.Invalid;
        }

        int length = FixedLength + ((source[1] & HasDictionary) != 0 ? 2 : 0) + ((source[1] & HasCapacity) != 0 ? 1 : 0)
            + (Recipe.TakesStride(recipeId) ? 2 : 0);
        if (source.Length < length)
        {
            return Parse.Incomplete;
        }

        header = ReadFields(source);
        return header is null ? Parse.Invalid : Parse.Valid;
    }

    /// <summary>
    /// Whether the first three bytes fail their parity. The first chunk's check covers them too, but comes too late to keep a
    /// flipped bit from being reported as a missing dictionary or a lack of memory.
    /// </summary>
    public static bool IsDamaged(ReadOnlySpan<byte> source) => ParityOf(source[0] ^ source[1] ^ source[2]) != 0;

    public int Write(Span<byte> destination)
    {
        int preset = Model == ModelKind.Mixed ? Level : SmzCompressionOptions.MaxLevel + (int)Model;
        destination[0] = (byte)((Version << 4) | preset);
        destination[1] = (byte)Recipe.Id;
        destination[2] = (byte)SizeCode.FromSize(ModelMemory);
        int length = FixedLength;
        if (DictionaryId is { } id)
        {
            destination[1] |= HasDictionary;
            BinaryPrimitives.WriteUInt16LittleEndian(destination[length..], id);
            length += 2;
        }

        if (Capacity > SizeCode.Smallest)
        {
            destination[1] |= HasCapacity;
            int code = SizeCode.FromSize(Capacity);
            destination[length++] = (byte)(code | ParityOf(code));
        }

        if (Recipe.TakesStride(Recipe.Id))
        {
            BinaryPrimitives.WriteUInt16LittleEndian(destination[length..], (ushort)Recipe.Stride);
            length += 2;
        }

        destination[2] |= (byte)ParityOf(destination[0] ^ destination[1] ^ destination[2]);
        return length;
    }

    private static BlockHeader? ReadFields(ReadOnlySpan<byte> source)
    {
        ReadOnlySpan<byte> rest = source[FixedLength..];
        ushort? dictionaryId = null;
        if ((source[1] & HasDictionary) != 0)
        {
            dictionaryId = BinaryPrimitives.ReadUInt16LittleEndian(rest);
            rest = rest[2..];
        }

        int capacityCode = 0;
        if ((source[1] & HasCapacity) != 0)
        {
            if (rest[0] == 0 || ParityOf(rest[0]) != 0)
            {
                return null;
            }

            capacityCode = rest[0] & ~ParityBit;
            rest = rest[1..];
        }

        int recipeId = source[1] & RecipeBits;
        Recipe? recipe = Recipe.Find(recipeId, Recipe.TakesStride(recipeId) ? BinaryPrimitives.ReadUInt16LittleEndian(rest) : 0);
        long memory = SizeCode.ToSize(source[2] & ~ParityBit);
        int preset = source[0] & 0x0F;
        ModelKind model = (ModelKind)Math.Max(0, preset - SmzCompressionOptions.MaxLevel);
        bool valid = preset > 0 && model <= ModelKind.Vpylm
            && memory is >= ByteModel.MinMemory and <= ByteModel.MaxMemory
            && capacityCode <= SizeCode.FromSize(SmzCompressionOptions.MaxBlockSize);
        return valid && recipe is not null
            ? new(model, model == ModelKind.Mixed ? preset : 0, recipe, memory, (int)SizeCode.ToSize(capacityCode), dictionaryId)
            : null;
    }

    private static int ParityOf(int bits) => (int.PopCount(bits) & 1) * ParityBit;
}
