using System.Runtime.CompilerServices;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Tiered;

/// <summary>
/// Tells from the lines so far whether text is wrapped, and at what width. A line is taken to have been wrapped if the next one
/// starts in the middle of a sentence.
/// </summary>
internal struct Lines()
{
    /// <summary>Lines shorter or longer than these say nothing of the margin.</summary>
    private const int Shortest = 30, Longest = 200;

    /// <summary>Wrapped lines differ from their usual length by less than this.</summary>
    private const int Ragged = 14;

    /// <summary>The margin is near from this many columns short of the usual length.</summary>
    private const int Near = 9;

    /// <summary>Text is wrapped while this many of its last sixteen long lines were.</summary>
    private const int LeastWrapped = 6;

    /// <summary>The widest line is forgotten once this many have been narrower.</summary>
    private const int Patience = 40;

    private const int Sixteenths = 16;
    private const int Never = int.MaxValue;

    private int _nearFrom = Never;
    private int _usual;
    private int _narrower;
    private int _above;
    private int _word;
    private int _spare;
    private bool _hadSpace;

    // Of recent lines, the latest lowest: a byte for the length, a bit for a space at the end, a bit if it was wrapped.
    private ulong _lengths;
    private uint _spaces;
    private ushort _wrapped;

    /// <summary>The characters of the line so far. Past a limit they are not counted.</summary>
    public int Column { get; private set; }

    public int Widest { get; private set; }

    public readonly int Usual => _usual / Sixteenths;

    public int Latest { get; private set; }

    public int BeforeLatest { get; private set; }

    /// <summary>Whether wrapped lines keep the space after their last word.</summary>
    public bool EndInSpace { get; private set; }

    /// <summary>Whether the last line ended in a return and a line feed.</summary>
    public bool HadReturn { get; private set; }

    public readonly bool IsNearMargin => Column >= _nearFrom;

    /// <summary>The value of <see cref="Clues.Clue.Room"/>. A line's first word was too long for the line above.</summary>
    public readonly uint Room => (uint)(
        _nearFrom == Never ? 64 + Column
        : _word == Column && Column <= _spare ? 32 + Math.Min(_spare - Column, 15)
        : Math.Clamp(Widest + 2 - Column, 0, 12));

    [MethodImpl(AggressiveInlining)]
    public void Read(int value)
    {
        if (value == '\n' && Column > 0)
        {
            EndLine();
        }
        else if (Column == 0 && _above > 0)
        {
            StartLine(value);
        }

        // The later bytes of a character take no column.
        int step = Scale.Bit((value & 0xC0) != 0x80) & Scale.Bit(value != '\n') & Scale.Bit(Column < byte.MaxValue);
        (Column, _word) = (Column + step, (_word + step) & -Scale.Bit(value > ' '));
        (BeforeLatest, Latest) = (Latest, value);
    }

    [MethodImpl(AggressiveOptimization)]
    private void EndLine()
    {
        HadReturn = Latest == '\r';
        _hadSpace = (HadReturn ? BeforeLatest : Latest) == ' ';
        (_above, Column) = (Column - Scale.Bit(HadReturn), 0);
        _spare = Widest - _above - Scale.Bit(!_hadSpace);
    }

    [MethodImpl(AggressiveOptimization)]
    private void StartLine(int first)
    {
        if (_above > Longest)
        {
            _wrapped <<= 2;
        }
        else if (_above >= Shortest)
        {
            bool goesOn = first is (>= 'a' and <= 'z') or >= 0x80;
            if (goesOn)
            {
                Measure(_above);
            }

            _wrapped = (ushort)((_wrapped << 1) | Scale.Bit(goesOn && Math.Abs(_above - Usual) < Ragged));
        }

        (_above, _nearFrom) = (0, ushort.PopCount(_wrapped) >= LeastWrapped ? Usual - Near : Never);
    }

    [MethodImpl(AggressiveInlining)]
    private void Measure(int length)
    {
        (_lengths, _spaces) = ((_lengths << 8) | (uint)length, (_spaces << 1) | (uint)Scale.Bit(_hadSpace));
        EndInSpace = uint.PopCount(_spaces & 7) >= 2;
        _usual = _usual == 0 ? length * Sixteenths : _usual + (((length * Sixteenths) - _usual) / 8);
        (Widest, _narrower) = length >= Widest ? (length, 0) : (Widest, _narrower + 1);
        if (_narrower > Patience)
        {
            (Widest, _narrower) = (0, 0);
            for (ulong lengths = _lengths; lengths != 0; lengths >>= 8)
            {
                Widest = Math.Max(Widest, (byte)lengths);
            }
        }
    }
}
