using System.Runtime.CompilerServices;
using System.Text;

namespace Smz.Codec;

/// <summary>A run of UTF-16. It ends at a control character, a lone surrogate, or a long stretch with no ASCII.</summary>
internal sealed class Utf16Stream(bool isBigEndian) : PackedStream
{
    /// <summary>Text in any script has a space or a line end this often. 8-bit text, read as UTF-16, has none.</summary>
    private const int MaxUnitsWithoutAscii = 1024;

    /// <summary>One byte of output is saved for every so many zero bytes that go.</summary>
    private const int ZerosPerByteSaved = 32;

    private int _zeros;

    public override int Number => Utf16Packing.Id;

    public static char UnitAt(ReadOnlySpan<byte> bytes, int at, bool isBigEndian) =>
        (char)(isBigEndian ? (bytes[at] << 8) | bytes[at + 1] : (bytes[at + 1] << 8) | bytes[at]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsText(char unit) => unit is (>= ' ' and < '\uFFFE') or '\t' or '\n' or '\f' or '\r' or '\e';

    public override Reading Read(ReadOnlySpan<byte> packed, GrowingBuffer plain, int goal)
    {
        int end = plain.Length + goal;
        (int Packed, int Plain) lastAscii = (0, plain.Length);
        int at = _zeros = 0;
        while (plain.Length < end)
        {
            if (at + 2 > packed.Length || (char.IsHighSurrogate(UnitAt(packed, at, isBigEndian)) && at + 4 > packed.Length))
            {
                return new(at, ReadingStop.Starved);
            }

            char unit = UnitAt(packed, at, isBigEndian);
            if (!IsText(unit) || !TryReadCharacter(packed, at, unit, out Rune character))
            {
                return new(at, ReadingStop.Ended);
            }

            if (at - lastAscii.Packed > 2 * MaxUnitsWithoutAscii)
            {
                plain.Truncate(lastAscii.Plain);
                return new(lastAscii.Packed, ReadingStop.Ended);
            }

            character.EncodeToUtf8(plain.Extend(character.Utf8SequenceLength));
            at += 2 * character.Utf16SequenceLength;
            if (character.IsAscii)
            {
                (lastAscii, _zeros) = ((at, plain.Length), _zeros + 1);
            }
        }

        return new(at, ReadingStop.Full);
    }

    public override int Describe(
        ReadOnlySpan<byte> packed, ReadOnlySpan<byte> plain, int history, GrowingBuffer notes, CancellationToken cancellation)
    {
        notes.AddNumber(isBigEndian ? 1 : 0);

        // Text that UTF-8 makes longer, such as Chinese, is better left as it is.
        return plain.Length > packed.Length ? -1 : _zeros / ZerosPerByteSaved;
    }

    public override void MoveOn()
    {
    }

    private bool TryReadCharacter(ReadOnlySpan<byte> packed, int at, char unit, out Rune character) => char.IsHighSurrogate(unit)
        ? Rune.TryCreate(unit, UnitAt(packed, at + 2, isBigEndian), out character)
        : Rune.TryCreate(unit, out character);
}
