using System.Runtime.CompilerServices;
using Smz.Models.Franchise;
using Smz.Models.Memory;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Tiered;

/// <summary>
/// Keeps the line ends of wrapped prose from the model. They fall wherever the margin happens to be, and so would make old
/// phrases look new. Near the margin the model sees only spaces, and a bet on the column says where the line ends.
/// </summary>
internal sealed class Margin : IDisposable
{
    public const int Memory = 2 * RowsPerStyle * sizeof(int);

    // The rows of odds, for text whose lines end in a space and for other text.
    private const int ByColumn = 0;
    private const int BySign = ByColumn + 256;
    private const int ByWidest = BySign + 256;
    private const int ByUsual = ByWidest + 32;
    private const int Return = ByUsual + 32;
    private const int Feed = Return + 2;
    private const int RowsPerStyle = Feed + 1;

    private const float Rate = 0.08f;

    private readonly Table<int> _odds = new(2 * RowsPerStyle);
    private Lines _lines = new();
    private bool _awaitsFeed;

    /// <summary>Whether a line end that comes next stands for a space, and is shown to the model as one.</summary>
    public bool Disguises => _lines.IsNearMargin && !_lines.EndInSpace && !_awaitsFeed;

    /// <summary>Whether one is not shown at all: it follows a space that the model saw, or a return that it did not.</summary>
    public bool Hides => _awaitsFeed || (_lines.IsNearMargin && _lines.EndInSpace && _lines.Latest == ' ');

    /// <inheritdoc cref="Lines.Room"/>
    public uint Room => _lines.Room;

    public static bool IsLineEnd(int value) => value is '\n' or '\r';

    /// <summary>Codes whether the line ends here, and how. Returns that byte, or else a space.</summary>
    [MethodImpl(AggressiveOptimization)]
    public int CodeLineEnd<TCoder>(ref TCoder coder, int value)
        where TCoder : struct, ICoder, allows ref struct
    {
        if (_awaitsFeed)
        {
            _awaitsFeed = false;
            return Code(ref coder, value == '\n', Feed, Feed, Feed, Feed) ? '\n' : ' ';
        }

        int column = Math.Min(_lines.Column, byte.MaxValue);
        int sign = _lines.EndInSpace ? _lines.BeforeLatest : _lines.Latest;
        (int widest, int usual) = (Offset(_lines.Widest), Offset(_lines.Usual));
        if (!Code(ref coder, IsLineEnd(value), ByColumn + column, BySign + sign, ByWidest + widest, ByUsual + usual))
        {
            return ' ';
        }

        int row = Return + Scale.Bit(_lines.HadReturn);
        _awaitsFeed = Code(ref coder, value == '\r', row, row, row, row);
        return _awaitsFeed ? '\r' : '\n';

        int Offset(int width) => Math.Clamp(width - column, -16, 15) + 16;
    }

    /// <summary>Takes in a byte of the text as it really is.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Read(int value) => _lines.Read(value);

    public void RewindTo(Margin origin)
    {
        _odds.CopyFrom(origin._odds);
        (_lines, _awaitsFeed) = (origin._lines, origin._awaitsFeed);
    }

    public void Dispose() => _odds.Dispose();

    [MethodImpl(AggressiveOptimization)]
    private bool Code<TCoder>(ref TCoder coder, bool outcome, int first, int second, int third, int fourth)
        where TCoder : struct, ICoder, allows ref struct
    {
        (Bet bet, Table<int> odds, int style) = (default, _odds, Scale.Bit(_lines.EndInSpace) * RowsPerStyle);
        bet.Place(ref odds[style + first], ref odds[style + second], ref odds[style + third], ref odds[style + fourth]);
        outcome = coder.CodeGuess(bet.Chance, outcome);
        bet.Learn(Scale.Bit(outcome), Rate);
        return outcome;
    }
}
