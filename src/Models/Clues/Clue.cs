namespace Smz.Models.Clues;

/// <summary>A fact about the bytes so far that may bear on the next one. A side context is a few of these together.</summary>
internal enum Clue : byte
{
    None,

    // The memoizer's state, and the nibble in hand. These come too late for a side context, but can select weights.
    TreeDepth,
    Nibble,

    // The latest bytes: Byte1 is the last, and OrderN is the last N.
    Byte1,
    Byte2,
    Byte3,
    Byte4,
    Order2,
    Order3,
    Bytes5To8,
    Byte8,
    HighNibbles,
    Alignment,

    // The bytes that followed the last one, two and three bytes on their latest occurrences.
    AfterOrder1,
    AfterOrder2,
    AfterOrder3,

    // What an earlier, similar passage has next, and how well it has matched lately.
    Echo,
    EchoMisses,
    EchoNext,

    // Words ignore case. Word is the one being written, and is zero between words; Word1 is the one before. Gap is what has
    // come since that one, and Shape is the last four runs of capitals, letters, digits or one other byte.
    Word,
    Word1,
    Word2,
    AfterWord,
    Gap,
    Shape,
    Bracket,
    Number,
    Number1,

    // Lines. LineStart is the first visible byte of this line and of the one above.
    Column,
    LineStart,
    Indent,
    LineSoFar,

    // Delimited fields, named by their key if they have one and otherwise by their number.
    Field,
    FieldSoFar,
    FieldOffset,
    Field1,
    Field2,
    FieldAbove,

    // Records of a fixed length, or the rows of a picture.
    RecordColumn,
    North,
    NorthNorth,
    NorthWest,
    NorthEast,
    Gradient,
    NearPixels,
    NearPixelsLow,
    MidPixels,
    MidPixelsLow,
    FarPixels,
    FarPixelsLow,

    // x86 code: where in its instruction the next byte is, and the instructions before.
    Instruction,
    InstructionSoFar,
    Opcode1,
    Opcode2,
    Opcode3,

    // What the memoizer expects. Guess has 256 more if it is known to be wrong. The passage is the leaf that it follows.
    Guess,
    Passage,
    PassageNext,
    PassageRun,
    PassageMark,

    // More of the latest bytes. Difference is between the last byte and the one four before it.
    Order4,
    Order6,
    Byte5,
    Byte6,
    Byte12,
    Byte16,
    Place16,
    Difference,
    Kinds,

    // The layout of text. Tag is the innermost open one. Letters are the last four, Initials those of the last three words, and
    // Ending1 the last word's last two. Marks are punctuation. Folded text has no case, line ends or particular digits.
    Tag,
    ClosedTag,
    Above,
    AboveAround,
    Letters,
    Initials,
    Ending1,
    WordLengths,
    Mark1,
    Marks,
    Folded4,
    Folded8,

    // More of a picture: bytes further up, then windows of pixels, each followed by its twin for the low nibble.
    NorthNorthWest,
    NorthNorthEast,
    North3,
    North4,
    TinyPixels,
    TinyPixelsLow,
    SquarePixels,
    SquarePixelsLow,
    BlockPixels,
    BlockPixelsLow,
    TallPixels,
    TallPixelsLow,
    WidePixels,
    WidePixelsLow,
    UpperPixels,
    UpperPixelsLow,
    SparsePixels,
    SparsePixelsLow,

    // arm64 code: the fields of the instruction so far, and of those before.
    ArmSoFar,
    ArmRegisters,
    ArmImmediate,
    ArmOperation1,
    ArmOperation2,
    ArmOperation3,
    ArmRegisters1,
    ArmRegisters2,
    ArmImmediate1,
    ArmTarget1,
    ArmTargets,
    ArmWord1,
    ArmWord2,
    ArmEchoes,

    // More of x86 code. Label is the distance to the next place that a jump leads to. Jump and OtherJump are the bytes that
    // would take the jump in hand to two likely labels. An operation is an opcode without its ModRM byte.
    Label,
    Jump,
    OtherJump,
    Operation1,
    Operation2,
    Operation3,
    Operations2,
    Operations3,
    Operations5,
    ModRm1,
    ModRm2,
    ModRm3,

    // Fields as amounts: how far the digits so far are from those above, and the leading digits of the last two amounts.
    Drift,
    Lead1,
    Lead2,

    // In wrapped text, how long the word in hand can be, or at the start of a line how long it must be. Otherwise the column.
    Room,
}
