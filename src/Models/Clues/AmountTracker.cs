using System.Runtime.CompilerServices;
using Smz.Models.Numerics;
using static Smz.Models.Clues.Clue;

namespace Smz.Models.Clues;

/// <summary>
/// Reads the digits of fields as amounts. One is often near the amount above it, and its leading digits alone say roughly where
/// or when a row is, which bears on the row's other fields.
/// </summary>
internal struct AmountTracker
{
    private const int LeadingDigits = 3;

    /// <summary>A field that is this far from the one above, or is not like it, has drifted off for good.</summary>
    private const int Adrift = 40;

    private uint _lead;
    private int _digits;
    private int _drift;
    private byte _above;

    /// <summary>Call it after <see cref="FieldTracker"/> has read the byte.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Read(ref ClueSet clues, byte value)
    {
        if (clues[FieldOffset] == 0)
        {
            if (_digits == LeadingDigits && char.IsAsciiDigit((char)clues[Byte2]))
            {
                (clues[Lead2], clues[Lead1]) = (clues[Lead1], _lead);
            }

            (_drift, _digits) = (0, 0);
        }
        else
        {
            if (_digits < LeadingDigits)
            {
                (_lead, _digits) = (clues[FieldSoFar], _digits + Scale.Bit(char.IsAsciiLetterOrDigit((char)value)));
            }

            if (Math.Abs(_drift) < Adrift)
            {
                bool areDigits = char.IsAsciiDigit((char)value) && char.IsAsciiDigit((char)_above);
                _drift = areDigits ? Math.Clamp((_drift * 10) + value - _above, -Adrift, Adrift)
                    : value == _above ? _drift
                    : Adrift;
            }
        }

        _above = (byte)clues[FieldAbove];
        clues[Drift] = (uint)(_drift + Adrift + (Math.Abs(_drift) < Adrift ? _above << 8 : 0));
    }
}
