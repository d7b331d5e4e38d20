using System.Buffers.Binary;

namespace Smz.Codec;

/// <summary>
/// Picks the pieces of the samples that best stand for the rest. A piece is worth more the more other pieces share each of its
/// short strings. Once a piece is picked its strings are worth less, so the next pick brings something new.
/// </summary>
internal sealed class DictionaryTrainer
{
    // Pieces end at a line's end where they can, since the model learns most from whole records.
    private const int MinPiece = 256;
    private const int MaxPiece = 2048;

    private const int StringLength = 6;
    private const int MostTableBits = 22, BytesPerSlot = sizeof(float) + sizeof(int);
    private const float WorthAfterPick = 0.25f;

    // More candidates than this cost time, and no longer make the dictionary better.
    private const int UsualPool = 32 << 20, PoolPerDictionaryByte = 4;

    private readonly int _size, _tableBits;
    private readonly float[] _worth;
    private readonly int[] _lastVisit;
    private readonly PiecePool _pieces;
    private readonly List<int> _strings = [];
    private int _visit;

    public DictionaryTrainer(int size, long memoryLimit)
    {
        // The result and the least pool come first. The tables get up to half of the rest.
        _size = size;
        _tableBits = (int)Math.Min(MostTableBits, long.Log2((memoryLimit - (4L * size)) / 2 / BytesPerSlot));
        (_worth, _lastVisit) = (new float[1 << _tableBits], new int[1 << _tableBits]);
        long room = memoryLimit - size - ((long)BytesPerSlot << _tableBits);
        _pieces = new((int)Math.Min(room, Math.Max(UsualPool, PoolPerDictionaryByte * size)), leastBytes: 2 * size);
    }

    public static long LeastMemory(int size) => (4L * size) + (8 << 20);

    public byte[] Train(IEnumerable<ReadOnlyMemory<byte>> samples, CancellationToken cancellation)
    {
        foreach (ReadOnlyMemory<byte> piece in samples.SelectMany(Cut))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (int slot in StringsOf(piece.Span))
            {
                _worth[slot]++;
            }

            _pieces.Offer(piece.Span);
        }

        IEnumerable<int> picks = _pieces.Bytes <= _size ? Enumerable.Range(0, _pieces.Count) : Rank(cancellation);
        int[] kept = new int[_pieces.Count];
        int room = _size;
        foreach (int pick in picks.TakeWhile(_ => room > 0))
        {
            room -= kept[pick] = Math.Min(room, _pieces[pick].Length);
        }

        // In their first order, pieces that were neighbours still give each other context.
        byte[] dictionary = new byte[_size - room];
        for (int i = 0, end = 0; i < kept.Length; end += kept[i++])
        {
            _pieces[i][..kept[i]].CopyTo(dictionary.AsSpan(end));
        }

        return dictionary;
    }

    private static IEnumerable<ReadOnlyMemory<byte>> Cut(ReadOnlyMemory<byte> sample)
    {
        while (!sample.IsEmpty)
        {
            int length = Math.Min(sample.Length, MaxPiece);
            if (length > MinPiece && sample.Span[MinPiece..length].IndexOf((byte)'\n') is >= 0 and int lineEnd)
            {
                length = MinPiece + lineEnd + 1;
            }

            yield return sample[..length];
            sample = sample[length..];
        }
    }

    /// <summary>The pieces' numbers, best first.</summary>
    private IEnumerable<int> Rank(CancellationToken cancellation)
    {
        for (int slot = 0; slot < _worth.Length; slot++)
        {
            // The root keeps the commonest strings, which any piece would teach, from deciding everything.
            _worth[slot] = MathF.Sqrt(Math.Max(0, _worth[slot] - 1));
        }

        // Worth only falls, so a piece that is still the best after its score is brought up to date is the best of all.
        PriorityQueue<int, (float Cost, int Piece)> queue = new(_pieces.Count);
        queue.EnqueueRange(Enumerable.Range(0, _pieces.Count).Select(i => (i, (float.MinValue, i))));
        while (queue.TryDequeue(out int best, out _))
        {
            cancellation.ThrowIfCancellationRequested();
            List<int> strings = StringsOf(_pieces[best]);
            float cost = -WorthOf(strings) / _pieces[best].Length;
            if (queue.TryPeek(out _, out (float Cost, int) next) && next.Cost < cost)
            {
                queue.Enqueue(best, (cost, best));
                continue;
            }

            strings.ForEach(slot => _worth[slot] *= WorthAfterPick);
            yield return best;
        }
    }

    private float WorthOf(List<int> strings)
    {
        double sum = 0;
        foreach (int slot in strings)
        {
            sum += _worth[slot];
        }

        return (float)sum;
    }

    /// <summary>The slots of a piece's distinct strings, valid until the next call.</summary>
    private List<int> StringsOf(ReadOnlySpan<byte> piece)
    {
        _visit++;
        _strings.Clear();
        for (; piece.Length >= sizeof(ulong); piece = piece[1..])
        {
            ulong text = BinaryPrimitives.ReadUInt64BigEndian(piece) >> (64 - (8 * StringLength));
            int slot = (int)((text * 0x9E3779B97F4A7C15) >> (64 - _tableBits));
            if (_lastVisit[slot] != _visit)
            {
                _lastVisit[slot] = _visit;
                _strings.Add(slot);
            }
        }

        return _strings;
    }
}
