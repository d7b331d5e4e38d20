using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Smz.Codec;

/// <summary>
/// Makes the addresses in arm64 code absolute, so that all calls of one function (BL), and all uses of one page of data (ADRP),
/// look alike. Other branches are left alone: they are nearly all local, and cheaper as distances.
/// </summary>
/// <remarks>
/// A position is counted from the start of the program file where that is known. Instructions are where it is a multiple of four,
/// and one that the piece cuts stays as it is. The bits that mark an instruction never change, so any bytes can be restored.
/// </remarks>
internal static class Arm64Filter
{
    private const int InstructionLength = 4;
    private const int PageBits = 12;

    private const uint CallMask = 0xFC00_0000;
    private const uint Call = 0x9400_0000;
    private const uint PageAddressMask = 0x9F00_0000;
    private const uint PageAddress = 0x9000_0000;

    // ADRP holds a 21-bit number in two fields: 19 bits from bit 5, and 2 bits from bit 29.
    private const int LongFieldBits = 19;
    private const int LongFieldStart = 5;
    private const uint LongFieldMask = (1 << LongFieldBits) - 1;
    private const int ShortFieldBits = 2;
    private const int ShortFieldStart = 29;
    private const uint ShortFieldMask = (1 << ShortFieldBits) - 1;

    /// <summary>Filters <paramref name="piece"/>, whose first byte is at <paramref name="position"/>.</summary>
    public static void Apply(Span<byte> piece, long position) => Rewrite(piece, position, undoes: false);

    public static void Undo(Span<byte> piece, long position) => Rewrite(piece, position, undoes: true);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Rewrite(Span<byte> piece, long position, bool undoes)
    {
        int first = (int)(-position & (InstructionLength - 1));
        for (int start = first; start <= piece.Length - InstructionLength; start += InstructionLength)
        {
            Span<byte> bytes = piece.Slice(start, InstructionLength);
            uint instruction = BinaryPrimitives.ReadUInt32LittleEndian(bytes);
            if ((instruction & CallMask) == Call)
            {
                uint here = (uint)((position + start) / InstructionLength);
                uint target = undoes ? instruction - here : instruction + here;
                BinaryPrimitives.WriteUInt32LittleEndian(bytes, Call | (target & ~CallMask));
            }
            else if ((instruction & PageAddressMask) == PageAddress)
            {
                uint page = (uint)((position + start) >> PageBits);
                instruction = undoes ? WithRelativePage(instruction, page) : WithAbsolutePage(instruction, page);
                BinaryPrimitives.WriteUInt32LittleEndian(bytes, instruction);
            }
        }
    }

    /// <summary>The CPU has the number's lowest bits in the short field. Here the highest go there, beside the opcode.</summary>
    private static uint WithAbsolutePage(uint instruction, uint page)
    {
        uint target = ((LongField(instruction) << ShortFieldBits) | ShortField(instruction)) + page;
        return WithFields(instruction, longField: target, shortField: target >> LongFieldBits);
    }

    private static uint WithRelativePage(uint instruction, uint page)
    {
        uint distance = ((ShortField(instruction) << LongFieldBits) | LongField(instruction)) - page;
        return WithFields(instruction, longField: distance >> ShortFieldBits, shortField: distance);
    }

    private static uint LongField(uint instruction) => (instruction >> LongFieldStart) & LongFieldMask;

    private static uint ShortField(uint instruction) => (instruction >> ShortFieldStart) & ShortFieldMask;

    private static uint WithFields(uint instruction, uint longField, uint shortField) =>
        (instruction & ~((LongFieldMask << LongFieldStart) | (ShortFieldMask << ShortFieldStart)))
        | ((longField & LongFieldMask) << LongFieldStart)
        | ((shortField & ShortFieldMask) << ShortFieldStart);
}
