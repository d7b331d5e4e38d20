using System.Runtime.CompilerServices;
using Smz.Models.Numerics;
using static Smz.Models.Clues.Clue;

namespace Smz.Models.Clues;

/// <summary>
/// Splits bytes into x86 instructions, well enough to tell an opcode from an operand. It need not be exact: after data
/// or a rare instruction, decoding falls back into step within a few bytes.
/// </summary>
internal struct X86Tracker
{
    private const uint TwoByteEscape = 0x0F;

    private Part _next;
    private uint _prefix;
    private uint _opcode;
    private uint _modRm;
    private int _displacement;
    private int _immediate;
    private int _longModeEvidence;

    private enum Part
    {
        Opcode,
        SecondOpcode,
        ThirdOpcode,
        ModRm,
        Sib,
        Operands,
    }

    /// <summary>
    /// What follows each one-byte opcode: 0 to 4 bytes of immediate, or a ModRM byte and then none (m), one (b) or four (d).
    /// Prefixes are p, and r in 64-bit code.
    /// </summary>
    private static ReadOnlySpan<byte> OneByteForms =>
        "mmmm1400mmmm1400mmmm1400mmmm1400mmmm14p0mmmm14p0mmmm14p0mmmm14p0"u8
        + "rrrrrrrrrrrrrrrr000000000000000000mmpppp4d1b00001111111111111111"u8
        + "bdbbmmmmmmmmmmmm000000000000000044440000140000001111111144444444"u8
        + "bb20mmbd30200100mmmm1100mmmmmmmm1111111144010000p0pp00mm000000mm"u8;

    /// <summary>The same for the opcodes after 0F, where x is a third opcode byte.</summary>
    private static ReadOnlySpan<byte> TwoByteForms =>
        "mmmm000000000m00mmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmm00000000x0x00000"u8
        + "mmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmbbbbmmm0mmmmmmmm"u8
        + "4444444444444444mmmmmmmmmmmmmmmm000mbmmm000mbmmmmmmmmmmmmmbmmmmm"u8
        + "mmbmbbbm00000000mmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmm"u8;

    /// <summary>Of an <see cref="Instruction"/> clue: the opcode, with 0x100 more if it came after 0F.</summary>
    public static uint OpcodeOf(uint instruction) => (instruction >> 9) & 0x3FF;

    /// <summary>Of an <see cref="Instruction"/> clue: how many bytes of immediate are still to come.</summary>
    public static uint ImmediateLeft(uint instruction) => (instruction >> 3) & 7;

    /// <summary>The parts of an <see cref="Opcode1"/> clue.</summary>
    public static (uint Opcode, uint ModRm) Split(uint whole) => (whole & 0x3FF, whole >> 10);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Read(ref ClueSet clues, byte value)
    {
        // 48 89 and 48 8B, the 64-bit moves, are everywhere in 64-bit code and rare in 32-bit code.
        bool isWideMove = (clues[Order2] & 0xFFFD) == 0x4889;
        _longModeEvidence = isWideMove ? Math.Min(_longModeEvidence + 256, 8192) : Math.Max(_longModeEvidence - 1, 0);

        clues[InstructionSoFar] = Hash.Add(clues[InstructionSoFar], value);
        _next = _next switch
        {
            Part.Opcode => ReadOpcode(value),
            Part.SecondOpcode => ReadForm(0x100u | value, TwoByteForms[value]),
            Part.ThirdOpcode => ReadForm(0x200u | value, _opcode == 0x13A ? (byte)'b' : (byte)'m'),
            Part.ModRm => ReadModRm(value),
            Part.Sib => ReadSib(value),
            _ => ReadOperand(),
        };
        if (_next == Part.Operands && _displacement + _immediate == 0)
        {
            EndInstruction(ref clues);
        }

        uint operands = (uint)((_displacement << 3) | _immediate);
        clues[Instruction] = (uint)_next | (operands << 3) | (_opcode << 9) | ((_modRm & 0xC7) << 19);
        clues[Instruction] |= _next < Part.Sib ? _prefix << 27 : 0;
    }

    private Part ReadOpcode(byte value)
    {
        byte form = OneByteForms[value];
        if (form == 'p' || (form == 'r' && _longModeEvidence > 1024))
        {
            _prefix = form == 'r' ? 16u | (value & 15u) : value == 0x66 ? 1u : 2u + (value & 1u);
            return Part.Opcode;
        }

        return value == TwoByteEscape ? Part.SecondOpcode : ReadForm(value, form);
    }

    private Part ReadForm(uint opcode, byte form)
    {
        _opcode = opcode;
        int word = _prefix == 1 ? 2 : 4;
        _immediate = (char)form switch { '1' or 'b' => 1, '2' => 2, '3' => 3, '4' or 'd' => word, _ => 0 };
        return (char)form switch { 'm' or 'b' or 'd' => Part.ModRm, 'x' => Part.ThirdOpcode, _ => Part.Operands };
    }

    private Part ReadModRm(byte value)
    {
        _modRm = value;
        (int mode, int operation, int register) = (value >> 6, (value >> 3) & 7, value & 7);
        _displacement = mode == 1 ? 1 : mode == 2 || (mode == 0 && register == 5) ? 4 : 0;

        // Of the instructions that share F6 and F7, only TEST has an immediate.
        _immediate = operation == 0 && _opcode is 0xF6 or 0xF7 ? (_opcode == 0xF6 ? 1 : 4) : _immediate;
        return mode != 3 && register == 4 ? Part.Sib : Part.Operands;
    }

    private Part ReadSib(byte value)
    {
        _displacement = _modRm >> 6 == 0 && (value & 7) == 5 ? 4 : _displacement;
        return Part.Operands;
    }

    private Part ReadOperand()
    {
        (_displacement, _immediate) = _displacement > 0 ? (_displacement - 1, _immediate) : (0, _immediate - 1);
        return Part.Operands;
    }

    private void EndInstruction(ref ClueSet clues)
    {
        (clues[Opcode3], clues[Opcode2]) = (clues[Opcode2], clues[Opcode1]);
        clues[Opcode1] = _opcode | (_modRm << 10);
        clues[InstructionSoFar] = 0;
        (_next, _prefix, _opcode, _modRm) = (Part.Opcode, 0, 0, 0);
    }
}
