using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Smz.Codec;

/// <summary>
/// Reads bits, the lowest of each byte first. Past the end they are zeros, and <see cref="IsPastEnd"/> is true.
/// </summary>
internal ref struct DeflateBitReader(ReadOnlySpan<byte> bytes, int position)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public int Position { get; set; } = position;

    public readonly int Left => (8 * _bytes.Length) - Position;

    public readonly bool IsPastEnd => Left < 0;

    /// <summary>At least the next 57 bits, which is enough for any token.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ulong Peek() => Left >= 64
        ? BinaryPrimitives.ReadUInt64LittleEndian(_bytes[(Position >> 3)..]) >> (Position & 7)
        : PeekNearEnd(_bytes, Position);

    public int Take(int count)
    {
        int value = (int)Peek() & ((1 << count) - 1);
        Position += count;
        return value;
    }

    private static ulong PeekNearEnd(ReadOnlySpan<byte> bytes, int position)
    {
        ulong bits = 0;
        for (int i = bytes.Length - 1; i >= position >> 3; i--)
        {
            bits = (bits << 8) | bytes[i];
        }

        return bits >> (position & 7);
    }
}

/// <summary>Writes bits, the lowest of each byte first. What does not fit is counted and dropped.</summary>
internal ref struct DeflateBitWriter(Span<byte> bytes)
{
    private readonly Span<byte> _bytes = bytes;
    private ulong _pending;
    private int _pendingCount;

    /// <summary>The whole bytes so far.</summary>
    public int Length { get; private set; }

    public readonly bool IsPastEnd => Length > _bytes.Length;

    public readonly int BitsToByte => -_pendingCount & 7;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put(int value, int count)
    {
        _pending |= (ulong)(uint)value << _pendingCount;
        for (_pendingCount += count; _pendingCount >= 8; _pendingCount -= 8, _pending >>= 8, Length++)
        {
            if (Length < _bytes.Length)
            {
                _bytes[Length] = (byte)_pending;
            }
        }
    }

    /// <summary>Adds bytes, at a byte's edge.</summary>
    public void Put(ReadOnlySpan<byte> bytes)
    {
        bytes.TryCopyTo(_bytes[Math.Min(Length, _bytes.Length)..]);
        Length += bytes.Length;
    }
}
