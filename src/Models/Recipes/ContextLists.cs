using Smz.Models.Mixing;
using static Smz.Models.Clues.Clue;

namespace Smz.Models.Recipes;

internal static class ContextLists
{
    public static SideContext[] For(Content content) => content switch
    {
        Content.Bitmap => [new(NearPixels) { FirstForLowNibble = NearPixelsLow }, new(MidPixels) { FirstForLowNibble = MidPixelsLow }, new(FarPixels) { FirstForLowNibble = FarPixelsLow }],
        Content.Records => [new(RecordColumn, North), new(RecordColumn, Byte1), new(North, NorthNorth), new(RecordColumn)],
        Content.X86 => [new(Instruction), new(Instruction, Opcode1), new(Echo, EchoMisses), new(Byte2, Byte3), new(Order2), new(Order3)],
        _ =>
        [
            new(Word, Word1), new(Word), new(Order2), new(Echo, EchoMisses), new(Field, FieldAbove), new(Order3), new(Order4),
            new(Word, Word2), new(AfterOrder2, Byte1), new(Byte2, Byte3), new(Shape, Bracket), new(Byte1), new(Column, LineAbove),
        ],
    };
}
