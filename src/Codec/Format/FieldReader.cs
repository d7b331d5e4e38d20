using System.Buffers.Binary;

namespace Smz.Codec;

/// <summary>
/// Reads the fields of a header from the bytes that have arrived so far. The first field that is missing or invalid settles the
/// <see cref="Outcome"/>, and all later ones read as zero, so a parser needs only one test, at its end.
/// </summary>
internal ref struct FieldReader(ReadOnlySpan<byte> source)
{
    public ReadOnlySpan<byte> Rest { get; private set; } = source;

    public ParseOutcome Outcome { get; private set; } = ParseOutcome.Valid;

    public void Require(bool condition) => Outcome = Outcome == ParseOutcome.Valid && !condition ? ParseOutcome.Invalid : Outcome;

    public ReadOnlySpan<byte> Bytes(int count)
    {
        Outcome = Outcome == ParseOutcome.Valid && Rest.Length < count ? ParseOutcome.Incomplete : Outcome;
        if (Outcome != ParseOutcome.Valid)
        {
            return [];
        }

        ReadOnlySpan<byte> bytes = Rest[..count];
        Rest = Rest[count..];
        return bytes;
    }

    public int Byte() => Bytes(1) is [byte value] ? value : 0;

    public ushort TwoBytes() => BinaryPrimitives.TryReadUInt16LittleEndian(Bytes(2), out ushort value) ? value : default;

    public uint FourBytes() => BinaryPrimitives.TryReadUInt32LittleEndian(Bytes(4), out uint value) ? value : 0;

    /// <summary>A <see cref="Varint"/> of at most <paramref name="most"/>.</summary>
    public int Number(int most = int.MaxValue) => (int)Number(most, Varint.MaxLength);

    public long LongNumber() => Number(long.MaxValue, Varint.MaxLongLength);

    private long Number(long most, int maxLength)
    {
        (long value, int length, int group) = (0, 0, 0x80);
        while (group >= 0x80 && length < maxLength)
        {
            group = Byte();
            value |= (long)(group & 0x7F) << (7 * length++);
        }

        // Only the shortest spelling is valid.
        Require(group < 0x80 && value <= most && Varint.LengthOf(value) == length);
        return Outcome == ParseOutcome.Valid ? value : 0;
    }
}
