using System.Runtime.CompilerServices;
using Smz.Models.Numerics;
using static Smz.Models.Clues.Clue;

namespace Smz.Models.Clues;

/// <summary>
/// Takes the last x86 instructions apart into what they do and what they do it to. Compilers repeat a run of operations with
/// other registers, and pass a register on from one operation to another.
/// </summary>
internal struct OperationTracker
{
    private ulong _operations;

    /// <summary>Call it after <see cref="X86Tracker"/> has read the byte.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Read(ref ClueSet clues)
    {
        if (clues[InstructionSoFar] == 0)
        {
            (uint opcode, uint modRm) = X86Tracker.Split(clues[Opcode1]);
            _operations = (_operations << 8) | (uint)Hash.ToByte(opcode);
            (clues[Operation3], clues[Operation2], clues[Operation1]) = (clues[Operation2], clues[Operation1], (byte)_operations);
            (clues[ModRm3], clues[ModRm2], clues[ModRm1]) = (clues[ModRm2], clues[ModRm1], modRm);
            (clues[Operations2], clues[Operations3]) = ((ushort)_operations, (uint)_operations & 0xFFFFFF);
            clues[Operations5] = (uint)(Hash.Add(_operations << 24, 0) >> 32);
        }
    }
}
