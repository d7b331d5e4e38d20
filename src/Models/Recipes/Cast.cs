using Smz.Models.Clues;
using Smz.Models.Mixing;
using Smz.Models.Panels;
using static Smz.Models.Clues.Clue;

namespace Smz.Models.Recipes;

/// <summary>
/// The advisers for one kind of content. Contexts and selectors are listed the most useful first, so that a level takes as many
/// as it has time for. <c>bench/Tuner contexts</c> chooses them: see docs/models.md. Rows draw on these, so they are part of
/// the format.
/// </summary>
/// <param name="Contexts">The side contexts.</param>
/// <param name="Selectors">The clues that pick sets of weights.</param>
/// <param name="Small">A hunch that takes about as long as two contexts.</param>
/// <param name="Large">One that takes about as long as six.</param>
internal sealed record Cast(SideContext[] Contexts, Clue[] Selectors, HunchSettings Small, HunchSettings Large)
{
    // The more that a hunch can know of its content beforehand, the more slowly it should change its mind.
    private static readonly HunchSettings Slow = new() { OutputRate = 0.004f, NarrowRate = 0.01f, WideRate = 0.03f };
    private static readonly HunchSettings Steady = new() { OutputRate = 0.007f, NarrowRate = 0.035f, WideRate = 0.06f };
    private static readonly HunchSettings Quick = new() { OutputRate = 0.015f, NarrowRate = 0.08f, WideRate = 0.1f };

    public static Cast For(Content content) => content switch
    {
        Content.Prose => new(
            [
                new(Word), new(Shape, Bracket), new(Word, Word1), new(Room, Byte1), new(Word, Gap, Bracket), new(Word, Word2),
                new(AfterWord, Byte1), new(Folded8), new(Shape, Room), new(Word, Word1, Word2), new(Word, Initials),
                new(Word1, Gap, Byte1), new(Bracket, Word), new(Word, Ending1),
            ],
            [Shape, Nibble, Byte1],
            Hunch("prose-small", 32, Slow, [Byte1, Byte2, Byte3, Byte4, Bracket], []),
            Hunch(
                "prose", 128, Slow, [Byte1, Byte2, Byte3, Byte4, Byte5, Byte6, WordLengths, Mark1],
                [Order2, Word, Word1, Word2])),
        Content.Source => new(
            [
                new(Word), new(Shape, Field), new(Word, Word1), new(AfterOrder1, Byte1), new(Bracket, Folded4, ClosedTag),
                new(Shape, Tag), new(Tag, AboveAround, AfterWord), new(Shape, Indent, Word), new(FieldSoFar, FieldAbove),
                new(Word, Word2), new(Indent, Column, LineStart), new(AfterWord, Bracket), new(Folded8, Tag), new(Bracket, Mark1),
                new(LineSoFar, Number), new(Word, Bracket), new(Echo, EchoMisses), new(Word, LineStart, AfterOrder1),
                new(Number, Number1), new(AfterOrder2), new(Marks, Word), new(Folded8), new(Gap, Word1, Number),
                new(Word, Word1, Word2),
            ],
            [Nibble, Shape, Mark1, Byte1, Byte2],
            Hunch("source-small", 32, Slow, [Byte1, Byte2, Byte3, Byte4, Bracket], []),
            Hunch(
                "source", 128, Slow, [Byte1, Byte2, Byte3, Byte4, Byte5, Byte6, WordLengths, Mark1],
                [Order2, Word, Word1, Shape, Above, Tag])),
        Content.Fields => new(
            [
                new(Field, FieldOffset, FieldAbove), new(Shape, Word), new(Lead1, FieldSoFar, Field), new(Field, FieldOffset),
                new(Shape, FieldAbove), new(Lead1, Lead2, FieldSoFar), new(Passage, PassageNext), new(AfterOrder2, Marks),
                new(Word, Shape, Number), new(Order4, Field), new(Shape, Field), new(Field, FieldOffset, AboveAround),
                new(Order4, Number1), new(Word1, AboveAround, Echo), new(Word, Field), new(Byte2, Folded8, Column),
                new(AfterOrder1, Field, Word), new(Byte1, FieldOffset, Shape), new(Word, Number), new(FieldAbove, Number, Word),
                new(Echo, EchoNext), new(Marks, Field), new(FieldSoFar, Field2), new(Word), new(AfterOrder3, AfterOrder2),
                new(Number, Number1), new(AfterWord, Byte1), new(Lead2, FieldSoFar), new(Field, Drift),
            ],
            [Field, Shape, FieldOffset, EchoMisses, Nibble],
            Hunch("source-small", 32, Slow, [Byte1, Byte2, Byte3, Byte4, Bracket], []),
            Hunch(
                "source", 128, Slow, [Byte1, Byte2, Byte3, Byte4, Byte5, Byte6, WordLengths, Mark1],
                [Order2, Word, Field, FieldAbove, FieldOffset, Field1])),
        Content.Binary => new(
            [
                new(Kinds), new(Byte2), new(Alignment, Byte8), new(Byte1, Difference), new(Byte3, Byte4), new(Echo, EchoMisses),
                new(HighNibbles), new(AfterOrder2), new(Word), new(Byte1, Alignment), new(Byte8, Byte16), new(AfterOrder3, Shape),
                new(Alignment), new(Byte6, Byte8, Byte2), new(AfterOrder1, Word), new(None), new(Byte2, Byte3),
                new(Byte6, Byte12, Byte16), new(Byte1, Byte3), new(Echo, Kinds), new(Bytes5To8), new(Byte1), new(Byte4, Byte8),
            ],
            [Byte1, PassageMark, EchoMisses, Byte2, Kinds, Byte3],
            Hunch("binary-small", 32, Quick, [Byte1, Byte2, Byte3, Byte4, Alignment], []),
            Hunch(
                "binary", 96, Quick, [Byte1, Byte2, Byte3, Byte4, Byte6, Byte8, Alignment, Difference],
                [Order2, Kinds, Passage, Guess, Word])),
        Content.X86 => new(
            [
                new(Jump), new(InstructionSoFar, Operations2), new(Instruction, Opcode1), new(Byte2), new(Jump, Operations5),
                new(Label, OtherJump), new(Jump, Operations2, ModRm2), new(Instruction, InstructionSoFar),
                new(AfterOrder1, Opcode3, Operations2), new(Kinds, Operations2), new(InstructionSoFar, Opcode2),
                new(Byte1, AfterOrder1, Jump), new(HighNibbles, Label), new(Echo, Instruction),
                new(Instruction, Operations3, ModRm3), new(Instruction), new(Label, InstructionSoFar, Operation1),
                new(Order4, Alignment, AfterOrder3), new(Byte8, Kinds), new(InstructionSoFar, Opcode1), new(Byte3, Byte4),
                new(AfterOrder2, Operations5), new(None), new(Byte1, Byte3),
            ],
            [Instruction, Byte2, Nibble, Label, Byte1],
            Hunch("x86-small", 32, Steady, [Byte1, Byte2, Byte3, Byte4, Instruction, Opcode1], []),
            Hunch(
                "x86", 128, Steady,
                [Byte1, Byte2, Byte3, Byte4, Instruction, Label, Operation1, Operation2, Operation3, ModRm1, ModRm2, ModRm3],
                [Order2, Instruction, InstructionSoFar, Opcode1, Opcode2, Jump, Guess])),
        Content.Arm64 => new(
            [
                new(ArmImmediate), new(ArmOperation1, ArmEchoes), new(ArmOperation2, ArmOperation3, Byte1),
                new(Alignment, ArmRegisters), new(Byte8, ArmOperation2, ArmEchoes), new(ArmWord1), new(Byte4, ArmImmediate),
                new(Alignment, Echo), new(ArmOperation1, ArmTargets, Byte16), new(Difference, ArmOperation1),
                new(ArmImmediate, ArmEchoes), new(Byte1, ArmWord2), new(Byte1, ArmTarget1),
                new(ArmOperation1, ArmEchoes, ArmOperation3), new(Alignment, Guess),
                new(ArmOperation2, ArmTargets, ArmOperation3), new(Byte1, ArmImmediate),
                new(ArmOperation1, ArmOperation2, ArmImmediate1), new(ArmRegisters, ArmWord2, Byte16), new(Alignment),
                new(ArmRegisters, ArmImmediate1, ArmTarget1), new(Byte1, ArmOperation2, Byte16),
            ],
            [ArmEchoes, ArmOperation1, Nibble, Byte1],
            Hunch("arm64-small", 32, Steady, [Alignment, Byte1, Byte2, Byte3, Byte4, ArmOperation1, ArmEchoes], []),
            Hunch(
                "arm64", 96, Steady, [Alignment, Byte1, Byte2, Byte3, Byte4, Byte5, Byte8, ArmOperation1, ArmTarget1, ArmEchoes],
                [ArmSoFar, ArmOperation1, ArmOperation2, ArmRegisters1, ArmImmediate1, Guess])),
        Content.Records => new(
            [
                new(North), new(Byte2, Byte4), new(RecordColumn), new(AfterOrder3), new(Kinds), new(Byte6, North),
                new(AfterOrder1), new(Echo, Byte8), new(Byte1, Byte4, Byte3), new(Byte1, Difference), new(Byte4, NorthNorth),
                new(Byte3, RecordColumn), new(Byte2, Byte6), new(Guess), new(NorthEast), new(NorthNorth, NorthEast, HighNibbles),
                new(Byte3, AfterOrder2), new(Byte2, Byte3), new(RecordColumn, Word), new(Byte4, Byte6), new(Echo),
                new(Byte8, Kinds), new(Byte3, NorthEast, Difference), new(Byte1), new(North, Gradient), new(HighNibbles),
                new(Byte2), new(Word), new(None),
            ],
            [RecordColumn, Kinds, PassageMark, Nibble, Byte1, TreeDepth],
            Hunch(null, 32, Quick, [Byte1, Byte2, North, NorthNorth, RecordColumn], []),
            Hunch(
                null, 64, Quick, [Byte1, Byte2, Byte3, Byte4, North, NorthNorth, NorthEast, NorthWest, RecordColumn],
                [Order2, Kinds, Passage, Guess])),
        Content.Bitmap => new(
            [
                Pixels(SquarePixels), Pixels(FarPixels), Pixels(UpperPixels, North), Pixels(TinyPixels),
                Pixels(SparsePixels, North, NorthNorth), Pixels(TallPixels), Pixels(WidePixels, North), Pixels(MidPixels),
                new(RecordColumn, Byte1), new(North, NorthNorth), Pixels(MidPixels, NorthWest, Byte1),
                Pixels(SparsePixels, NorthEast),
            ],
            [None, NorthNorth, NearPixelsLow],
            Hunch("bitmap-small", 32, Steady, [Byte1, North, NorthNorth, NorthEast, NorthWest], []),
            Hunch(
                "bitmap", 64, Steady,
                [Byte1, Byte2, North, NorthNorth, NorthEast, NorthWest, NorthNorthEast, NorthNorthWest, North3, North4], [])),
        _ => throw new ArgumentOutOfRangeException(nameof(content)),
    };

    private static HunchSettings Hunch(string? prior, int units, HunchSettings rates, Clue[] narrow, Clue[] wide) =>
        rates with { Prior = prior is null ? Prior.None : new($"hunch-{prior}"), Units = units, Narrow = narrow, Wide = wide };

    /// <summary>A window of pixels, whose twin for the low nibble is the next clue.</summary>
    private static SideContext Pixels(Clue window, Clue second = None, Clue third = None) =>
        new(window, second, third) { FirstForLowNibble = window + 1 };
}
