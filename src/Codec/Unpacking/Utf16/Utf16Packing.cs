using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text.Unicode;

namespace Smz.Codec;

/// <summary>UTF-16 text in either byte order, whose plain form is UTF-8. A unit is a character.</summary>
internal sealed class Utf16Packing : Packing
{
    public const int Id = 3;

    /// <summary>Shorter text has too little to gain.</summary>
    private const int MinUnits = 256;

    /// <summary>The byte order is chosen on this much text.</summary>
    private const int SampleUnits = 768;

    public override int Number => Id;

    public override Sighting? Find(ReadOnlySpan<byte> bytes, int from)
    {
        // Text that is long enough has one of these probes in its first part, and a zero byte soon after it.
        for (int probe = from; probe + MinUnits <= bytes.Length; probe += MinUnits)
        {
            int zero = bytes[probe..].IndexOf((byte)0);
            if (zero < 0)
            {
                break;
            }

            probe += zero;
            (int Start, int Spaces) little = TextAround(bytes, from, probe - 1, isBigEndian: false);
            (int Start, int Spaces) big = TextAround(bytes, from, probe, isBigEndian: true);
            if (little.Spaces + big.Spaces > 0)
            {
                // ASCII reads the same in the other order, one byte along. Then only a byte order mark can tell.
                bool isBigEndian = big.Spaces > little.Spaces || (big.Spaces > 0 && bytes[big.Start..] is [0xFE, 0xFF, ..]);
                return new(isBigEndian ? big.Start : little.Start, new Utf16Stream(isBigEndian));
            }
        }

        return null;
    }

    public override int? Repack(ref NoteReader note, ReadOnlySpan<byte> plain, Span<byte> packed, CancellationToken cancellation)
    {
        bool isBigEndian = note.Number(1) == 1;
        Span<char> text = MemoryMarshal.Cast<byte, char>(packed);
        if (Utf8.ToUtf16(plain, text, out _, out int length, replaceInvalidSequences: false) != OperationStatus.Done)
        {
            return null;
        }

        if (isBigEndian == BitConverter.IsLittleEndian)
        {
            Span<ushort> units = MemoryMarshal.Cast<char, ushort>(text[..length]);
            BinaryPrimitives.ReverseEndianness(units, units);
        }

        return 2 * length;
    }

    private static bool HasSpaces(ReadOnlySpan<byte> bytes, bool isBigEndian)
    {
        ReadOnlySpan<ushort> units = MemoryMarshal.Cast<byte, ushort>(bytes);
        int shift = isBigEndian == BitConverter.IsLittleEndian ? 8 : 0;
        return units.Count((ushort)(' ' << shift)) + units.Count((ushort)('\n' << shift)) > 1;
    }

    /// <summary>Where the text around a unit starts, and how many spaces and line ends it has: none, if it is not text.</summary>
    private static (int Start, int Spaces) TextAround(ReadOnlySpan<byte> bytes, int from, int at, bool isBigEndian)
    {
        if (at < from || !HasSpaces(bytes[at..Math.Min(bytes.Length, at + (2 * MinUnits))], isBigEndian))
        {
            return default;
        }

        // Any two letters of 8-bit text make a valid unit too, so the text starts at an ASCII unit or a byte order mark.
        int start = at;
        for (int before = at - 2; before >= Math.Max(from, at - (4 * MinUnits)); before -= 2)
        {
            char unit = Utf16Stream.UnitAt(bytes, before, isBigEndian);
            start = unit == '\uFEFF' || (char.IsAscii(unit) && Utf16Stream.IsText(unit)) ? before : start;
            if (unit == '\uFEFF' || !Utf16Stream.IsText(unit))
            {
                break;
            }
        }

        (int units, int spaces, int neighbours) = (0, 0, 0);
        for (; units < SampleUnits && start + (2 * units) + 2 <= bytes.Length; units++)
        {
            char unit = Utf16Stream.UnitAt(bytes, start + (2 * units), isBigEndian);
            if (!Utf16Stream.IsText(unit))
            {
                break;
            }

            spaces += unit is ' ' or '\n' ? 1 : 0;
            neighbours += unit == '!' ? 1 : 0;
        }

        // Among 16-bit numbers, 32 is about as common as 33.
        return (start, units >= MinUnits && spaces > (3 * neighbours) + 1 ? spaces : 0);
    }
}
