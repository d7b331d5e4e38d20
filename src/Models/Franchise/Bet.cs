using System.Runtime.CompilerServices;
using Smz.Models.Numerics;

namespace Smz.Models.Franchise;

/// <summary>A learned chance. The logarithm of its odds is the sum of four numbers, each chosen by another view.</summary>
internal unsafe struct Bet
{
    /// <summary>Keeps the unlikely outcome codable. A run then costs a byte in a few million.</summary>
    private const int LongestOdds = 20 * Scale.Octave;

    private int* _first;
    private int* _second;
    private int* _third;
    private int* _fourth;

    public float Chance { get; private set; }

    /// <summary>Works out the chance from four numbers in native memory, and remembers where they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Place(ref int first, ref int second, ref int third, ref int fourth)
    {
        int sum = Math.Clamp(first + second + third + fourth, -LongestOdds, LongestOdds);
        _first = (int*)Unsafe.AsPointer(ref first);
        _second = (int*)Unsafe.AsPointer(ref second);
        _third = (int*)Unsafe.AsPointer(ref third);
        _fourth = (int*)Unsafe.AsPointer(ref fourth);
        float odds = BitConverter.Int32BitsToSingle(sum + Scale.BitsOfOne);
        return Chance = odds / (odds + 1);
    }

    /// <summary>Moves the four numbers along the gradient.</summary>
    /// <param name="outcome">One if the thing happened, zero if not, and its posterior probability if that is hidden.</param>
    /// <param name="rate">The step for a whole error, in octaves. Less than one.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Learn(float outcome, float rate)
    {
        int step = Scale.Round((outcome - Chance) * (rate * (Scale.Octave / 2))) * 2;
        *_first += step;
        *_second += step;
        *_third += step;
        *_fourth += step;
    }
}
