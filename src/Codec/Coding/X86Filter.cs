using System.Buffers.Binary;

namespace Smz.Codec;

/// <summary>Makes the targets of x86 calls and jumps absolute, so that all calls of one function look alike.</summary>
internal static class X86Filter
{
    private const int OperandLength = 4;

    /// <summary>Filters <paramref name="bytes"/>, which start at <paramref name="position"/> in their block.</summary>
    public static void Apply(Span<byte> bytes, int position)
    {
        for (int end = 0; NextNearOperand(bytes, ref end);)
        {
            Span<byte> operand = bytes[(end - OperandLength)..end];
            Add(operand, position + end);

            // The high bytes go first because they are the predictable ones, and the context for the rest.
            operand[..3].Reverse();
        }
    }

    public static void Undo(Span<byte> bytes, int position)
    {
        for (int end = 0; NextNearOperand(bytes, ref end);)
        {
            Span<byte> operand = bytes[(end - OperandLength)..end];
            operand[..3].Reverse();
            Add(operand, -(position + end));
        }
    }

    /// <summary>
    /// Moves <paramref name="end"/> past the next operand whose top byte is 00 or FF. Every operand is stepped over, near or not,
    /// so no decision rests on a byte that the filter changes, and both directions find the same places.
    /// </summary>
    private static bool NextNearOperand(ReadOnlySpan<byte> bytes, ref int end)
    {
        for (int previous = 0; end + OperandLength < bytes.Length;)
        {
            int opcode = bytes[end++];
            bool hasOperand = opcode is 0xE8 or 0xE9 || (previous == 0x0F && opcode >> 4 == 8);
            previous = opcode;
            if (hasOperand)
            {
                end += OperandLength;
                if (bytes[end - 1] is 0x00 or 0xFF)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Adds modulo 2^25 and extends the sign, which leaves the top byte 00 or FF.</summary>
    private static void Add(Span<byte> operand, int amount) =>
        BinaryPrimitives.WriteInt32LittleEndian(operand, ((BinaryPrimitives.ReadInt32LittleEndian(operand) + amount) << 7) >> 7);
}
