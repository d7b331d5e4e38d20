using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Smz.Codec;

/// <summary>
/// Makes the addresses in x86 code absolute, so that all calls of one function, and all uses of one variable, look alike.
/// Conditional jumps are left alone: they are nearly all local, and cheaper as distances.
/// </summary>
/// <remarks>
/// Rewriting an operand changes nothing that went into the decision to rewrite it. So the steps can be undone in the opposite
/// order, even where a byte that is not an opcode was taken for one and operands overlap.
/// </remarks>
internal static class X86Filter
{
    private const int OperandLength = 4;

    // 64-bit code has a 64-bit move or LEA every few instructions. In 32-bit code those bytes are rare.
    private const int LongModeWindow = 512;
    private const int LongModeEvidence = 3;

    /// <summary>Filters <paramref name="bytes"/>, which start at <paramref name="position"/> in their frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply(Span<byte> bytes, int position)
    {
        for (int start = bytes.Length - OperandLength; start > 0; start--)
        {
            if (IsRelativeAddress(bytes, start))
            {
                Span<byte> operand = bytes.Slice(start, OperandLength);
                Add(operand, position + start + OperandLength);

                // The high bytes go first because they are the predictable ones, and the context for the rest.
                operand[..3].Reverse();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Undo(Span<byte> bytes, int position)
    {
        for (int start = 1; start <= bytes.Length - OperandLength; start++)
        {
            if (IsRelativeAddress(bytes, start))
            {
                Span<byte> operand = bytes.Slice(start, OperandLength);
                operand[..3].Reverse();
                Add(operand, -(position + start + OperandLength));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsRelativeAddress(ReadOnlySpan<byte> bytes, int start)
    {
        const byte Call = 0xE8, Jump = 0xE9, ModRmMask = 0xC7, RelativeToRip = 0x05;
        byte before = bytes[start - 1];
        return (before is Call or Jump || (before & ModRmMask) == RelativeToRip)
            && bytes[start + OperandLength - 1] is 0x00 or 0xFF
            && (before is Call or Jump || EndsInLongModeAccess(bytes[Math.Max(0, start - LongModeWindow)..start]));
    }

    /// <summary>
    /// Whether the code ends in a common opcode and its ModRM byte, and is 64-bit. In 32-bit code the address is absolute.
    /// </summary>
    private static bool EndsInLongModeAccess(ReadOnlySpan<byte> code) =>
        code is [.., 0x39 or 0x3B or 0x63 or 0x80 or 0x83 or 0x89 or 0x8B or 0x8D or 0xC6 or 0xC7 or 0xFF, _]
        && code.Count<byte>([0x48, 0x89]) + code.Count<byte>([0x48, 0x8B]) + code.Count<byte>([0x48, 0x8D]) >= LongModeEvidence;

    /// <summary>Adds modulo 2^25 and extends the sign, which leaves the top byte 00 or FF.</summary>
    private static void Add(Span<byte> operand, int amount) =>
        BinaryPrimitives.WriteInt32LittleEndian(operand, ((BinaryPrimitives.ReadInt32LittleEndian(operand) + amount) << 7) >> 7);
}
