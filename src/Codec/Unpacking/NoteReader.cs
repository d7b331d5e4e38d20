namespace Smz.Codec;

/// <summary>Reads a parcel's notes. After anything out of bounds it gives zeros, and <see cref="IsSound"/> is false.</summary>
internal ref struct NoteReader(ReadOnlySpan<byte> notes)
{
    private ReadOnlySpan<byte> _rest = notes;

    public bool IsSound { get; private set; } = true;

    public readonly bool IsAtEnd => _rest.IsEmpty;

    public int Number(int max = int.MaxValue)
    {
        IsSound &= Varint.Read(ref _rest, out int value) == ParseOutcome.Valid && value <= max;
        return IsSound ? value : 0;
    }

    public ReadOnlySpan<byte> Bytes(int count)
    {
        IsSound &= count <= _rest.Length;
        ReadOnlySpan<byte> bytes = IsSound ? _rest[..count] : [];
        _rest = _rest[bytes.Length..];
        return bytes;
    }
}
