namespace Smz.Codec;

/// <summary>
/// Keeps, in their order, copies of as many pieces as its memory holds. Each piece draws a lot, and whenever the pool is full
/// the highest lots leave it. So every piece has the same chance, wherever it comes in a stream of unknown length.
/// </summary>
/// <param name="memory">The bytes for the pieces and their records.</param>
/// <param name="leastBytes">Up to this much content is kept, even if tiny pieces take more than that in records.</param>
internal sealed class PiecePool(int memory, int leastBytes)
{
    // Our record of a piece, with the room that a growing list wastes, and the trainer's.
    private const int BytesPerRecord = 64;

    private readonly byte[] _content = GC.AllocateUninitializedArray<byte>(memory);
    private readonly List<Piece> _pieces = [];
    private ulong _offered;
    private uint _highestLot = uint.MaxValue;

    public int Count => _pieces.Count;

    public int Bytes { get; private set; }

    public ReadOnlySpan<byte> this[int index] => _content.AsSpan(_pieces[index].Start, _pieces[index].Length);

    public void Offer(ReadOnlySpan<byte> piece)
    {
        // Multiples of the golden ratio spread evenly, and fall in step with no period that the samples may have.
        uint lot = (uint)((_offered++ * 0x9E3779B97F4A7C15) >> 32);
        while (lot <= _highestLot && Bytes > leastBytes && Bytes + piece.Length + ((Count + 1L) * BytesPerRecord) > memory)
        {
            Thin();
        }

        if (lot <= _highestLot)
        {
            piece.CopyTo(_content.AsSpan(Bytes));
            _pieces.Add(new(Bytes, piece.Length, lot));
            Bytes += piece.Length;
        }
    }

    private void Thin()
    {
        _highestLot -= _highestLot / 8;
        _pieces.RemoveAll(piece => piece.Lot > _highestLot);
        Bytes = 0;
        for (int i = 0; i < Count; i++)
        {
            this[i].CopyTo(_content.AsSpan(Bytes));
            _pieces[i] = _pieces[i] with { Start = Bytes };
            Bytes += _pieces[i].Length;
        }
    }

    private readonly record struct Piece(int Start, int Length, uint Lot);
}
