using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Smz.Models.Clues;
using Smz.Models.Numerics;
using Smz.Models.Tree;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Released;

/// <summary>
/// The mixer's first four inputs: the logarithm of the memoizer's distribution, a vote for its guess,
/// a vote for the echo, and the distribution itself, which lets the mixer sharpen only the likely nibbles.
/// </summary>
internal struct Backbone
{
    /// <summary>The number of weight rows that <see cref="FirstRow"/> and <see cref="SecondRow"/> range over.</summary>
    public const int Rows = ByEcho + (EchoTracker.MissClasses * OddsClasses * 2);

    private const int OddsClasses = Portable.OddsClasses;
    private const int ByEcho = 16 * OddsClasses * 2;
    private const float LeastProbability = 1e-7f;

    public Lanes Probabilities;

    /// <summary>The logarithm of each nibble's odds, rounded to a class.</summary>
    public ByNibble<int> Odds;

    public int FirstRow;
    public int SecondRow;

    private Lanes _logarithms;
    private int _guess;
    private int _echo;

    /// <summary>Takes in the memoizer's prediction, and sets the clues that depend on it.</summary>
    /// <param name="memoizer">The memoizer.</param>
    /// <param name="probabilities">Its distribution over this nibble.</param>
    /// <param name="highNibble">The byte's high nibble, or <see cref="Lanes.None"/> while that is being predicted.</param>
    /// <param name="clues">The clues to read and set.</param>
    [MethodImpl(AggressiveInlining)]
    public void Read(Memoizer memoizer, Lanes probabilities, int highNibble, ref ClueSet clues)
    {
        Probabilities = probabilities + LeastProbability;
        _logarithms = Probabilities.Log2();
        Odds.Set(Portable.ClassOfOdds(Probabilities.Lower), Portable.ClassOfOdds(Probabilities.Upper));

        Restaurant deepest = memoizer.Deepest;
        _guess = NibbleOf(memoizer.Guess, highNibble);
        _echo = clues[Clue.Echo] == 0 ? Lanes.None : NibbleOf((byte)clues[Clue.Echo], highNibble);
        int depth = Hyperparameters.ClassOfDepth(Vector256.Create(deepest.Depth)).ToScalar();
        int isLow = highNibble == Lanes.None ? 0 : 1;
        FirstRow = (((depth * OddsClasses) + Odds[_guess]) * 2) + isLow;
        SecondRow = ByEcho + ((((int)clues[Clue.EchoMisses] * OddsClasses) + Odds[_echo]) * 2) + isLow;

        clues[Clue.TreeDepth] = (uint)((depth * 4) + (_guess == Lanes.None ? 0 : Math.Min(deepest.DishCount, 3)));
        clues[Clue.Nibble] = (uint)((highNibble * 3) + (_echo == Lanes.None ? 0 : _echo == _guess ? 1 : 2));
    }

    [MethodImpl(AggressiveInlining)]
    public readonly Lanes Weighted(Vector128<float> weights) =>
        (_logarithms * weights[0]) + Lanes.Only(_guess, weights[1]) + Lanes.Only(_echo, weights[2])
            + (Probabilities * weights[3]);

    [MethodImpl(AggressiveInlining)]
    public readonly Vector128<float> Gradient(Lanes error, ref ByNibble<float> errors) =>
        Lanes.Sums(
            error.FoldedProduct(_logarithms),
            Vector256.CreateScalar(errors[_guess]),
            Vector256.CreateScalar(errors[_echo]),
            error.FoldedProduct(Probabilities));

    /// <summary>The nibble of an expected byte that is now being predicted, or none if its high nibble was wrong.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int NibbleOf(int expected, int highNibble) =>
        highNibble == Lanes.None ? expected >> 4 : Math.Min(expected ^ (highNibble << 4), Lanes.None);
}
