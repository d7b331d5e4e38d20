using Smz.Models.Clues;
using Smz.Models.Mixing;
using Smz.Models.Recipes;
using static Smz.Models.Clues.Clue;

namespace Smz.Models.Released;

/// <summary>
/// The side contexts and weight selectors for one kind of content, the most useful first, so that a level takes as many
/// as it has time for. Each context was chosen as the one that saved most, given those before it: see docs/models.md.
/// </summary>
internal sealed record Repertoire(SideContext[] Contexts, Clue[] Selectors)
{
    public static Repertoire For(Content content) => content switch
    {
        Content.Prose => new(
            [
                new(Word), new(Shape, Bracket), new(Column, Byte1), new(Word, Word1), new(Word, Gap), new(Word, Word2),
                new(AfterWord, Byte1), new(Bracket, Word), new(Word1, Gap, Byte1), new(HighNibbles), new(Word, Word1, Word2),
                new(Column), new(Shape, Word),
            ],
            [Shape, Nibble, Byte1]),
        Content.Source => new(
            [
                new(Field, Shape), new(Word), new(AfterOrder1, Byte1), new(Shape, Bracket), new(Word, Word2),
                new(Indent, Column, LineStart), new(AfterWord, Byte1), new(Word, Word1), new(Bracket, Word),
                new(Field, FieldSoFar, FieldAbove), new(HighNibbles), new(AfterOrder2), new(LineStart, Byte1),
                new(Echo, EchoMisses), new(Number, Number1), new(LineSoFar),
            ],
            [Nibble, Shape, Byte1, Byte2]),
        Content.Fields => new(
            [
                new(Field, FieldOffset, FieldAbove), new(Shape, Word), new(Echo, EchoNext), new(Number, Byte1),
                new(Field, Shape), new(Word), new(AfterOrder3, AfterOrder2), new(Field, FieldOffset), new(Number, Number1),
                new(Echo, Byte1), new(AfterWord, Byte1), new(AfterOrder1, Byte1), new(Field, Word), new(FieldAbove, Byte1),
                new(FieldSoFar, Field2), new(Echo, EchoMisses),
            ],
            [Field, Shape, FieldOffset, EchoMisses]),
        Content.Binary => new(
            [
                new(Byte2), new(Alignment, Byte8), new(HighNibbles), new(Word), new(Echo, EchoMisses), new(Shape),
                new(Byte3, Byte4), new(Alignment, Byte1), new(AfterOrder1, Byte1), new(AfterOrder2), new(Byte2, Byte3),
                new(None), new(Byte1), new(Byte4, Byte8), new(Bytes5To8), new(Byte1, Byte3),
            ],
            [Byte1, EchoMisses, Byte2, Byte3]),
        Content.X86 => new(
            [
                new(Instruction), new(InstructionSoFar, Opcode1), new(InstructionSoFar, Opcode2), new(Byte2), new(HighNibbles),
                new(None), new(Instruction, Opcode1, Opcode2), new(Instruction, Byte1), new(Alignment, Byte1),
                new(Byte3, Byte4), new(Instruction, Opcode3), new(Byte1, Byte3), new(Instruction, AfterOrder1), new(Byte3),
                new(Byte1), new(Byte2, Byte3),
            ],
            [Instruction, Byte2, Nibble, Byte1]),
        Content.Records => new(
            [
                new(North), new(Byte2, Byte4), new(RecordColumn), new(HighNibbles), new(Byte2), new(AfterOrder1),
                new(Echo, EchoMisses), new(Shape), new(Alignment, Byte1), new(Gradient), new(Byte4, Byte8), new(Byte1, Byte3),
                new(North, NorthNorth), new(AfterOrder2), new(None), new(Word),
            ],
            [RecordColumn, EchoMisses, Byte1, TreeDepth]),
        Content.Bitmap => new(
            [
                Pixels(NearPixels, NearPixelsLow), new(North, NorthNorth), Pixels(FarPixels, FarPixelsLow),
                Pixels(MidPixels, MidPixelsLow), new(RecordColumn, Order2), new(North, Byte1), new(RecordColumn),
                new(North, NorthEast), new(RecordColumn, North, NorthNorth), new(North), new(North, NorthWest, Byte1),
                new(RecordColumn, HighNibbles),
            ],
            [None, NorthNorth, NearPixelsLow]),
        _ => throw new ArgumentOutOfRangeException(nameof(content)),
    };

    /// <summary>Settings with the first few of each, or as many as there are.</summary>
    public MixerSettings Take(int contexts, int selectors) => new()
    {
        Contexts = Contexts[..Math.Min(contexts, Contexts.Length)],
        Selectors = Selectors[..Math.Min(selectors, Selectors.Length)],
    };

    private static SideContext Pixels(Clue high, Clue low) => new(high) { FirstForLowNibble = low };
}
