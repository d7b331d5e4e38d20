using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static Smz.Models.Clues.Clue;

namespace Smz.Models.Clues;

/// <summary>
/// Remembers the <i>labels</i> of x86 code: the places ahead that its jumps lead to. An instruction starts at each, often after
/// a jump or a return, and later jumps often go to the same ones.
/// </summary>
internal struct JumpTracker
{
    /// <summary>The labels in this many bytes ahead are marked.</summary>
    private const int Marked = 4096;

    /// <summary>The marks are searched this many at a time.</summary>
    private const uint Sight = 32;

    private const uint FurthestLabel = 12;
    private const uint ShortReach = 128;
    private const uint LongReach = 1 << 20;

    private Marks _marks;
    private uint _position;
    private uint _instruction;
    private uint _distance;

    // The labels of the last short jump forward, and of the last two long ones that differed.
    private uint _near;
    private uint _far;
    private uint _otherFar;

    /// <summary>Call it after <see cref="X86Tracker"/> has read the byte.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Read(ref ClueSet clues, byte value)
    {
        _marks[(int)(_position++ % Marked)] = 0;
        (uint before, uint now) = (_instruction, _instruction = clues[Instruction]);
        if (IsInJump(before))
        {
            _distance = (_distance >> 8) | ((uint)value << 24);
            if (!IsInJump(now))
            {
                Note(IsLong(before) ? _distance : (uint)(sbyte)value);
            }
        }

        uint label = clues[Label] = Math.Min(ToLabel(_position), FurthestLabel);
        if (!IsInJump(now))
        {
            int reaches = Reaches(_far, LongReach) + Reaches(_far, ShortReach) + (4 * Reaches(_near, ShortReach));
            clues[Jump] = (now << 4) + label;
            clues[OtherJump] = ((uint)value << 6) + ((now & 7) << 3) + (uint)reaches;
        }
        else if (IsLong(now))
        {
            uint left = X86Tracker.ImmediateLeft(now);
            (clues[Jump], clues[OtherJump]) = (LongWay(_far, left, value), LongWay(_otherFar, left, value));
        }
        else
        {
            uint nearest = 1;
            while (nearest < ShortReach && ToLabel(_position + 1 + nearest) == Sight)
            {
                nearest += Sight;
            }

            clues[Jump] = ~Math.Min(nearest + ToLabel(_position + 1 + nearest), ShortReach);
            clues[OtherJump] = ~Math.Min(_near - _position - 1, ShortReach);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static bool IsLong(uint instruction) => X86Tracker.OpcodeOf(instruction) >> 4 == 0x18;

    /// <summary>Whether a distance comes next. That of a long JMP is not one, since the filter has made it an address.</summary>
    [MethodImpl(AggressiveInlining)]
    private static bool IsInJump(uint instruction) =>
        X86Tracker.ImmediateLeft(instruction) > 0
        & (X86Tracker.OpcodeOf(instruction) >> 4 == 7 | X86Tracker.OpcodeOf(instruction) == 0xEB | IsLong(instruction));

    [MethodImpl(AggressiveInlining)]
    private readonly int Reaches(uint label, uint reach) => Scale.Bit(label - _position < reach);

    /// <summary>The next byte of a long jump to this label, and whether the last byte agreed.</summary>
    [MethodImpl(AggressiveInlining)]
    private readonly uint LongWay(uint label, uint left, byte latest)
    {
        uint distance = label - _position - left;
        uint twoBytes = (uint)((ulong)distance << 8 >> (int)(8 * (4 - left)));
        uint agrees = (uint)Scale.Bit(left < 4 && (byte)twoBytes == latest);
        return ~((distance < LongReach ? (byte)(twoBytes >> 8) : 256u) + (agrees << 9) + (left << 10));
    }

    [MethodImpl(AggressiveInlining)]
    private void Note(uint distance)
    {
        uint label = _position + distance;
        if (distance < Marked - (2 * ShortReach))
        {
            _marks[(int)(label % Marked)] = byte.MaxValue;
        }

        if (distance < ShortReach)
        {
            _near = label;
        }
        else if (distance < LongReach && label != _far)
        {
            (_far, _otherFar) = (label, Reaches(_far, LongReach) == 1 ? _far : _otherFar);
        }
    }

    /// <summary>The distance to the first label from this place on, or <see cref="Sight"/> if none is nearer.</summary>
    [MethodImpl(AggressiveInlining)]
    private uint ToLabel(uint position) =>
        uint.TrailingZeroCount(Vector256.LoadUnsafe(ref _marks[0], position % Marked).ExtractMostSignificantBits());

    [InlineArray(Marked + (int)Sight)]
    private struct Marks
    {
        private byte _first;
    }
}
