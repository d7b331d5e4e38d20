using System.Runtime.CompilerServices;

namespace Smz.Codec;

/// <summary>
/// Predicts code lengths from counts. Among equally good codes it picks the one that zlib picks, which is a matter of how its
/// heap breaks ties, so every step here is part of the format.
/// </summary>
internal static class HuffmanLengths
{
    public static void Build(ReadOnlySpan<int> counts, int maxLength, Span<byte> lengths)
    {
        Heap heap = new(stackalloc Node[counts.Length + 1]);
        int last = -1;
        for (int symbol = 0; symbol < counts.Length; symbol++)
        {
            if (counts[symbol] > 0)
            {
                heap.Append(new(counts[symbol], 0, last = symbol));
            }
        }

        while (heap.Count < 2)
        {
            heap.Append(new(1, 0, last < 2 ? ++last : 0));
        }

        // The nodes in the order in which they leave the heap. The root never does.
        Span<int> order = stackalloc int[2 * (heap.Count - 1)];
        Span<int> parents = stackalloc int[2 * counts.Length];
        heap.Arrange();
        for (int i = 0, parent = counts.Length; i < order.Length; i += 2, parent++)
        {
            Node first = heap.Pop();
            Node second = heap.Top;
            heap.ReplaceTop(new(first.Weight + second.Weight, Math.Max(first.Height, second.Height) + 1, parent));
            (order[i], order[i + 1]) = (first.Number, second.Number);
            parents[first.Number] = parents[second.Number] = parent;
        }

        Span<byte> depths = stackalloc byte[parents.Length];
        int tooDeep = 0;
        for (int i = order.Length - 1; i >= 0; i--)
        {
            int depth = depths[parents[order[i]]] + 1;
            tooDeep += depth > maxLength ? 1 : 0;
            depths[order[i]] = (byte)Math.Min(depth, maxLength);
        }

        depths[..counts.Length].CopyTo(lengths);
        if (tooDeep > 0)
        {
            Rebalance(lengths[..counts.Length], order, maxLength, tooDeep);
        }
    }

    /// <summary>
    /// Makes room for the leaves that were cut short, and deals the lengths out again, the longest to the rarest.
    /// </summary>
    private static void Rebalance(Span<byte> lengths, ReadOnlySpan<int> order, int maxLength, int tooDeep)
    {
        Span<int> leaves = stackalloc int[maxLength + 1];
        foreach (byte length in lengths)
        {
            leaves[length]++;
        }

        for (; tooDeep > 0; tooDeep -= 2)
        {
            int lowered = leaves[..maxLength].LastIndexOfAnyExcept(0);
            leaves[lowered]--;
            leaves[lowered + 1] += 2;
            leaves[maxLength]--;
        }

        foreach (int node in order)
        {
            if (node < lengths.Length)
            {
                lengths[node] = (byte)leaves.LastIndexOfAnyExcept(0);
                leaves[lengths[node]]--;
            }
        }
    }

    private readonly record struct Node(int Weight, int Height, int Number)
    {
        public bool IsAtMost(Node other) => Weight < other.Weight || (Weight == other.Weight && Height <= other.Height);
    }

    /// <summary>A binary heap whose places count from 1.</summary>
    private ref struct Heap(Span<Node> places)
    {
        private readonly Span<Node> _places = places;

        public int Count { get; private set; }

        public readonly Node Top => _places[1];

        public void Append(Node node) => _places[++Count] = node;

        public readonly void Arrange()
        {
            for (int place = Count / 2; place > 0; place--)
            {
                Sink(_places[place], place);
            }
        }

        public Node Pop()
        {
            Node top = Top;
            ReplaceTop(_places[Count--]);
            return top;
        }

        public readonly void ReplaceTop(Node node) => Sink(node, 1);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private readonly void Sink(Node node, int place)
        {
            for (int child = 2 * place; child <= Count; place = child, child *= 2)
            {
                child += child < Count && _places[child + 1].IsAtMost(_places[child]) ? 1 : 0;
                if (node.IsAtMost(_places[child]))
                {
                    break;
                }

                _places[place] = _places[child];
            }

            _places[place] = node;
        }
    }
}
