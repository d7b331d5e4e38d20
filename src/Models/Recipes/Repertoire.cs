using Smz.Models.Clues;
using Smz.Models.Mixing;
using static Smz.Models.Clues.Clue;

namespace Smz.Models.Recipes;

/// <summary>
/// The side contexts and weight selectors for one kind of content, the most useful first, so that a level takes as many
/// as it has time for. Each was chosen as the one that saved most, on files of that kind, given those before it.
/// </summary>
internal sealed record Repertoire(SideContext[] Contexts, Clue[] Selectors)
{
    public static Repertoire For(Content content) => content switch
    {
        Content.Prose => new(
            [
                new(Word), new(Shape), new(AfterWord, Byte1), new(Word, Word1), new(Column), new(Word, Gap), new(Word, Word2),
                new(Word, Word1, Word2), new(Order3), new(Order4), new(Punctuation, Word), new(HighNibbles),
                new(Word, Ending1, Gap), new(Word, Word3), new(Order2), new(Order6),
            ],
            [Nibble, Shape, Byte1, TreeDepth, TreeRecord]),
        Content.Source => new(
            [
                new(Field, Shape), new(Word), new(Shape, Bracket), new(AfterOrder1, Byte1), new(Word, Word1),
                new(Field, FieldOffset, FieldAbove), new(AfterOrder3, AfterOrder2), new(AfterWord, Byte1), new(Bracket, Word),
                new(Shape, Word), new(Word2, Byte1), new(Field, FieldSoFar, FieldAbove), new(Field, FieldOffset),
                new(Indent, Column, LineStart), new(Echo, Shape), new(Bracket, Byte1), new(HighNibbles), new(LineStart, Word),
                new(Word, Word1, Word2), new(Echo, EchoMisses), new(Field, Order2), new(Punctuation, Word), new(None),
            ],
            [Nibble, Shape, Byte1, Byte2, Bracket, Field]),
        Content.Fields => new(
            [
                new(Field, FieldOffset, FieldAbove), new(Field, Shape), new(Echo, Order2), new(AfterOrder3, AfterOrder2),
                new(Echo, EchoMisses), new(Byte2, Byte3), new(Field, Word), new(Echo, EchoNext), new(Shape, Word),
                new(Number, Byte1), new(Field, FieldOffset), new(AfterWord, Word), new(Order4), new(FieldAbove, Byte1),
                new(FieldSoFar, Field2), new(Number, Number1), new(Bracket, Word), new(Field, FieldAbove), new(Word, Word1),
                new(Word, Gap), new(AfterOrder1), new(HighNibbles), new(AfterOrder3, Byte1), new(Byte3, Byte4),
            ],
            [Shape, Field, FieldOffset, Nibble, Byte2, EchoMisses]),
        Content.Binary => new(
            [
                new(Byte2, Byte4), new(Byte2), new(Byte4, Byte8), new(HighNibbles), new(Echo, EchoMisses), new(Echo, EchoNext),
                new(Byte4), new(Byte3, Byte4), new(AfterOrder2), new(AfterOrder1), new(Shape), new(Alignment, Byte2),
                new(Alignment, Byte8), new(Alignment, HighNibbles), new(None),
            ],
            [Byte1, EchoMisses, Byte3, Byte2, Nibble, Byte4]),
        Content.X86 => new(
            [
                new(Instruction), new(InstructionSoFar, Opcode1), new(InstructionSoFar, Opcode2), new(HighNibbles), new(Byte2),
                new(Instruction, Byte1), new(Instruction, Opcode1, Opcode2), new(Byte3, Byte4), new(Byte3),
                new(Instruction, Opcode3), new(Instruction, AfterOrder1), new(Byte1, Byte3), new(Byte2, Byte3),
                new(AfterOrder2), new(Byte1, Byte4), new(InstructionSoFar), new(Instruction, Echo),
                new(Instruction, Opcode2, Opcode3), new(Alignment, Byte2), new(Byte2, Byte4),
            ],
            [Instruction, Byte2, Nibble, Byte1, TreeDepth, Opcode1]),
        Content.Records => new(
            [
                new(North, NorthNorth), new(AfterOrder1), new(AfterOrder2), new(Byte2, Byte4), new(Echo, EchoNext), new(Shape),
                new(HighNibbles), new(Alignment, Byte2), new(Byte4, Byte8), new(North, NorthWest, Byte1),
                new(AfterOrder3, AfterOrder2), new(Echo, EchoMisses), new(AfterOrder3, Byte1), new(Byte3, Byte4),
                new(North, NorthEast), new(Byte2), new(Byte2, Byte3), new(Alignment, Byte8), new(Echo, Byte1),
                new(RecordColumn), new(Byte4), new(Word, Word1), new(AfterOrder2, Byte1), new(RecordColumn, North, NorthNorth),
            ],
            [EchoMisses, TreeDepth, Byte1, Byte2, Nibble, None]),
        Content.Bitmap => new(
            [
                Pixels(NearPixels, NearPixelsLow), new(North, NorthNorth), Pixels(FarPixels, FarPixelsLow),
                Pixels(NearPixels, NearPixelsLow, North, NorthEast), new(RecordColumn, Order2), Pixels(MidPixels, MidPixelsLow),
                new(North, NorthWest, Byte1), new(RecordColumn), new(North), Pixels(MidPixels, MidPixelsLow, NorthNorth, Byte2),
                Pixels(NearPixels, NearPixelsLow, RecordColumn), Pixels(NearPixels, NearPixelsLow, Byte1),
                Pixels(FarPixels, FarPixelsLow, Echo), Pixels(NearPixels, NearPixelsLow, NorthNorth),
            ],
            [None, NearPixelsLow, NorthNorth, NearPixels]),
        _ => throw new ArgumentOutOfRangeException(nameof(content)),
    };

    /// <summary>Settings with the first few of each, or as many as there are.</summary>
    public MixerSettings Take(int contexts, int selectors) => new()
    {
        Contexts = Contexts[..Math.Min(contexts, Contexts.Length)],
        Selectors = Selectors[..Math.Min(selectors, Selectors.Length)],
    };

    private static SideContext Pixels(Clue high, Clue low, Clue second = None, Clue third = None) =>
        new(high, second, third) { FirstForLowNibble = low };
}
