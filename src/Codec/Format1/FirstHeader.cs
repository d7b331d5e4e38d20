using Smz.Models;
using Smz.Models.Recipes;

namespace Smz.Codec;

/// <summary>A block header of format 1, after its first byte.</summary>
internal static class FirstHeader
{
    public const int Version = 1;
    public const int Recipes = RecipeTable.FirstRelease;

    private const int RecipeBits = 0x3F;
    private const int HasDictionary = 0x40;
    private const int HasCapacity = 0x80;
    private const int CodeBits = 0x7F;

    public static int RecipeId(ReadOnlySpan<byte> header) => header[1] & RecipeBits;

    public static BlockHeader? Read(ref FieldReader fields)
    {
        (int second, long memory) = (fields.Byte(), SizeCode.ToSize(fields.Byte() & CodeBits));
        ushort? dictionaryId = (second & HasDictionary) != 0 ? fields.TwoBytes() : null;
        int capacity = (second & HasCapacity) != 0 ? fields.Byte() : 0;
        int id = second & RecipeBits;
        Recipe? recipe = Recipe.Find(id, Recipe.TakesStride(id) ? fields.TwoBytes() : 0);
        fields.Require((second & HasCapacity) == 0 || (capacity != 0 && BlockHeader.ParityOf(capacity) == 0));
        fields.Require(memory is >= ByteModel.MinMemory and <= ByteModel.MaxMemory);
        return recipe is null
            ? null
            : new(default, 0, recipe, memory, BlockHeader.CapacityOf(capacity & CodeBits), dictionaryId) { Version = Version };
    }

    /// <summary>Spells a header again, for its check.</summary>
    public static void Write(BlockHeader header, ref FieldWriter fields)
    {
        int capacity = SizeCode.FromSize(header.Capacity);
        int second = header.Recipe.Id | (header.DictionaryId is null ? 0 : HasDictionary) | (capacity > 0 ? HasCapacity : 0);
        int third = SizeCode.FromSize(header.ModelMemory);
        fields.Byte(header.FirstByte);
        fields.Byte(second);
        fields.Byte(third | BlockHeader.ParityOf(header.FirstByte ^ second ^ third));
        if (header.DictionaryId is { } id)
        {
            fields.TwoBytes(id);
        }

        if (capacity > 0)
        {
            fields.Byte(capacity | BlockHeader.ParityOf(capacity));
        }

        if (header.Recipe.Stride > 0)
        {
            fields.TwoBytes((ushort)header.Recipe.Stride);
        }
    }
}
