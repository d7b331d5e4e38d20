using System.Runtime.CompilerServices;
using static Smz.Models.Clues.Clue;

namespace Smz.Models.Clues;

/// <summary>
/// Reads bytes as arm64 instructions: little-endian words, so the registers come first and the operation last. Each clue
/// includes the place in the instruction, since nothing means the same in two places.
/// </summary>
internal struct Arm64Tracker
{
    private const uint OperationMask = 0xFFC0_0000;
    private const uint RegistersMask = 0x3FF;

    private uint _word;
    private uint _last;
    private uint _second;
    private uint _third;

    /// <summary>The registers that the latest instructions wrote, in five bits each.</summary>
    private uint _targets;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(ref ClueSet clues, byte value)
    {
        uint place = clues[Alignment];
        _word |= (uint)value << (int)(((place - 1) & 3) * 8);
        if (place == 0)
        {
            (_third, _second, _last, _word) = (_second, _last, _word, 0);
            _targets = (_targets << 5) | (_last & 31);
        }

        clues[ArmSoFar] = (_word << 2) | place;
        clues[ArmRegisters] = ((_word & RegistersMask) << 2) | place;
        clues[ArmImmediate] = ((_word >> 10) << 2) | place;
        clues[ArmOperation1] = (_last & OperationMask) | place;
        clues[ArmOperation2] = (_second & OperationMask) | place;
        clues[ArmOperation3] = (_third & OperationMask) | place;
        clues[ArmRegisters1] = ((_last & RegistersMask) << 2) | place;
        clues[ArmRegisters2] = ((_second & RegistersMask) << 2) | place;
        clues[ArmImmediate1] = ((_last & ~OperationMask) >> 10 << 2) | place;
        clues[ArmTarget1] = ((_targets & 31) << 2) | place;
        clues[ArmTargets] = ((_targets & 0x7FFF) << 2) | place;
        clues[ArmWord1] = _last + (place * 0x9E3779B1);
        clues[ArmWord2] = _second + (place * 0x9E3779B1);

        // Which of the registers so far are those of the instructions before.
        (uint target, uint source) = (_word & 31, (_word >> 5) & 31);
        clues[ArmEchoes] = place | (Matches(target) << 2) | (Matches(source) << 6) | (target == source ? 1u << 10 : 0);
    }

    private readonly uint Matches(uint register) =>
        (register == (_last & 31) ? 1u : 0) | (register == ((_last >> 5) & 31) ? 2u : 0)
        | (register == (_second & 31) ? 4u : 0) | (register == 31 ? 8u : 0);
}
