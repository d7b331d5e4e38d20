using System.Runtime.CompilerServices;
using Smz.Models.Clues;
using Smz.Models.Numerics;

namespace Smz.Models.Panels;

/// <summary>
/// The nibble in hand, and what the memoizer expects of it. An expectation whose high nibble was wrong is none.
/// </summary>
internal readonly struct Question
{
    public const int GuessRows = 256 * (Lanes.None + 1);

    public readonly int IsLow;
    public readonly int Guess;
    public readonly int Passage;

    /// <summary>One if the guess is known to be wrong and this nibble could still be its.</summary>
    public readonly int IsGuessWrong;

    /// <summary>A number for each guess and high nibble.</summary>
    public readonly int GuessRow;

    /// <summary>Also sets <see cref="Clue.Nibble"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Question(ref ClueSet clues, int highNibble)
    {
        int guess = (byte)clues[Clue.Guess];
        IsLow = Scale.Bit(highNibble != Lanes.None);
        Guess = NibbleOf(guess, highNibble);
        Passage = NibbleOf((byte)clues[Clue.Passage], highNibble);
        IsGuessWrong = (int)(clues[Clue.Guess] >> 8) & Scale.Bit(Guess != Lanes.None);
        GuessRow = (guess * (Lanes.None + 1)) + highNibble;
        int agreement = Scale.Bit(Passage != Lanes.None) + Scale.Bit(Passage == Guess);
        clues[Clue.Nibble] = (uint)((((highNibble * 3) + agreement) * 2) + IsGuessWrong);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NibbleOf(int expected, int highNibble) =>
        highNibble == Lanes.None ? expected >> 4 : Scale.AtMost(expected ^ (highNibble << 4), Lanes.None);
}
