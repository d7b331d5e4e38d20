namespace Smz.Codec;

/// <summary>Bytes that are added at the end, and can be taken off either end. It takes memory only as it is filled.</summary>
/// <param name="usualLimit">Up to here it grows in leaps, and then in small steps, so that a full buffer wastes little.</param>
internal sealed class GrowingBuffer(int usualLimit)
{
    private const int LateStep = 64 << 10;

    private byte[] _bytes = [];

    public int Length { get; private set; }

    public Span<byte> Span => _bytes.AsSpan(0, Length);

    public ReadOnlyMemory<byte> Memory => _bytes.AsMemory(0, Length);

    /// <summary>Adds <paramref name="count"/> bytes, and returns them for the caller to fill.</summary>
    public Span<byte> Extend(int count)
    {
        int needed = Length + count;
        if (needed > _bytes.Length)
        {
            int size = needed <= usualLimit ? Math.Clamp(4 * _bytes.Length, needed, usualLimit) : needed + LateStep;
            byte[] larger = GC.AllocateUninitializedArray<byte>(size);
            Span.CopyTo(larger);
            _bytes = larger;
        }

        Length = needed;
        return _bytes.AsSpan(needed - count, count);
    }

    public void Add(byte value) => Extend(1)[0] = value;

    public void Add(ReadOnlySpan<byte> bytes) => bytes.CopyTo(Extend(bytes.Length));

    public void AddNumber(int value) => InsertNumber(Length, value);

    public void InsertNumber(int at, int value)
    {
        int length = Varint.LengthOf(value);
        Extend(length);
        Span[at..^length].CopyTo(Span[(at + length)..]);
        Varint.Write(Span[at..], value);
    }

    public void Truncate(int length) => Length = Math.Min(Length, length);

    public void DropFirst(int count)
    {
        Span[count..].CopyTo(_bytes);
        Length -= count;
    }
}
