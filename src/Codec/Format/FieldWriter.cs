using System.Buffers.Binary;

namespace Smz.Codec;

/// <summary>Writes what a <see cref="FieldReader"/> reads.</summary>
internal ref struct FieldWriter(Span<byte> destination)
{
    private readonly Span<byte> _destination = destination;

    public int Length { get; private set; }

    public readonly Span<byte> Written => _destination[..Length];

    public void Bytes(scoped ReadOnlySpan<byte> bytes) => bytes.CopyTo(Next(bytes.Length));

    public void Byte(int value) => Next(1)[0] = (byte)value;

    public void TwoBytes(ushort value) => BinaryPrimitives.WriteUInt16LittleEndian(Next(2), value);

    public void FourBytes(uint value) => BinaryPrimitives.WriteUInt32LittleEndian(Next(4), value);

    public void EightBytes(long value) => BinaryPrimitives.WriteInt64LittleEndian(Next(8), value);

    public void Number(long value) => Length += Varint.Write(_destination[Length..], value);

    private Span<byte> Next(int count)
    {
        Length += count;
        return _destination.Slice(Length - count, count);
    }
}
