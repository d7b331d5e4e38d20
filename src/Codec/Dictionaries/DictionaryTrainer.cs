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
    private const int TableBits = 22;
    private const float WorthAfterPick = 0.25f;

    private readonly float[] _worth = new float[1 << TableBits];
    private readonly int[] _lastVisit = new int[1 << TableBits];
    private readonly List<int> _strings = [];
    private int _visit;

    public static byte[] Train(IEnumerable<ReadOnlyMemory<byte>> samples, int size, CancellationToken cancellation)
    {
        List<ReadOnlyMemory<byte>> pieces = [.. samples.SelectMany(Cut)];
        bool allFit = pieces.Sum(piece => (long)piece.Length) <= size;
        IEnumerable<int> picks = allFit ? Enumerable.Range(0, pieces.Count) : new DictionaryTrainer().Rank(pieces, cancellation);
        int[] kept = new int[pieces.Count];
        foreach (int pick in picks.TakeWhile(_ => size > 0))
        {
            size -= kept[pick] = Math.Min(size, pieces[pick].Length);
        }

        // In their first order, pieces that were neighbours still give each other context.
        using MemoryStream dictionary = new();
        for (int i = 0; i < pieces.Count; i++)
        {
            dictionary.Write(pieces[i].Span[..kept[i]]);
        }

        return dictionary.ToArray();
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
    private IEnumerable<int> Rank(List<ReadOnlyMemory<byte>> pieces, CancellationToken cancellation)
    {
        foreach (ReadOnlyMemory<byte> piece in pieces)
        {
            cancellation.ThrowIfCancellationRequested();
            StringsOf(piece.Span).ForEach(slot => _worth[slot]++);
        }

        for (int slot = 0; slot < _worth.Length; slot++)
        {
            // The root keeps the commonest strings, which any piece would teach, from deciding everything.
            _worth[slot] = MathF.Sqrt(Math.Max(0, _worth[slot] - 1));
        }

        // Worth only falls, so a piece that is still the best after its score is brought up to date is the best of all.
        PriorityQueue<int, (float Cost, int Piece)> queue = new(pieces.Select((_, i) => (i, (float.MinValue, i))));
        while (queue.TryDequeue(out int best, out _))
        {
            cancellation.ThrowIfCancellationRequested();
            List<int> strings = StringsOf(pieces[best].Span);
            float cost = -strings.Sum(slot => _worth[slot]) / pieces[best].Length;
            if (queue.TryPeek(out _, out (float Cost, int) next) && next.Cost < cost)
            {
                queue.Enqueue(best, (cost, best));
                continue;
            }

            strings.ForEach(slot => _worth[slot] *= WorthAfterPick);
            yield return best;
        }
    }

    /// <summary>The slots of a piece's distinct strings, valid until the next call.</summary>
    private List<int> StringsOf(ReadOnlySpan<byte> piece)
    {
        _visit++;
        _strings.Clear();
        for (; piece.Length >= sizeof(ulong); piece = piece[1..])
        {
            ulong text = BinaryPrimitives.ReadUInt64BigEndian(piece) >> (64 - (8 * StringLength));
            int slot = (int)((text * 0x9E3779B97F4A7C15) >> (64 - TableBits));
            if (_lastVisit[slot] != _visit)
            {
                _lastVisit[slot] = _visit;
                _strings.Add(slot);
            }
        }

        return _strings;
    }
}
