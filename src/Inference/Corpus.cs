namespace Smz.Inference;

/// <summary>Sequences over an alphabet of the numbers from 0. No context reaches from one sequence into the one before.</summary>
public sealed class Corpus
{
    private readonly int[] _symbols;
    private readonly int[] _starts;

    /// <summary>What contexts are read from: the symbols, with <see cref="SentenceEnd"/> before each sequence.</summary>
    private readonly int[] _contexts;

    /// <summary>Copies the sequences, leaving out the empty ones.</summary>
    /// <param name="alphabetSize">The number of symbols that could occur.</param>
    /// <param name="sequences">Sequences of numbers from 0 up to but not including <paramref name="alphabetSize"/>.</param>
    public Corpus(int alphabetSize, params IEnumerable<int[]> sequences)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(alphabetSize);
        ArgumentNullException.ThrowIfNull(sequences);
        List<int> symbols = [];
        List<int> starts = [0];
        foreach (int[] sequence in sequences.Where(sequence => sequence.Length > 0))
        {
            symbols.AddRange(sequence);
            starts.Add(symbols.Count);
        }

        (AlphabetSize, _symbols, _starts) = (alphabetSize, [.. symbols], [.. starts]);
        _contexts = _symbols;
        RequireInAlphabet(_symbols, nameof(sequences));
    }

    private Corpus(Corpus other, int? sentenceEnd)
    {
        (AlphabetSize, _symbols, _starts, SentenceEnd) = (other.AlphabetSize, other._symbols, other._starts, sentenceEnd);
        _contexts = sentenceEnd is { } end
            ? [.. Enumerable.Range(0, SequenceCount).SelectMany(sequence => (int[])[end, .. this[sequence]])]
            : _symbols;
    }

    /// <summary>The number of symbols that could occur.</summary>
    public int AlphabetSize { get; }

    /// <summary>The number of sequences.</summary>
    public int SequenceCount => _starts.Length - 1;

    /// <summary>All the sequences, end to end. A position is an index into this.</summary>
    public ReadOnlySpan<int> Symbols => _symbols;

    /// <summary>The symbol that ends a sentence, or null. See <see cref="WithSentenceEnd"/>.</summary>
    public int? SentenceEnd { get; }

    /// <summary>One sequence.</summary>
    public ReadOnlySpan<int> this[int sequence] => Symbols[_starts[sequence].._starts[sequence + 1]];

    internal int Length => _symbols.Length;

    /// <summary>
    /// The same data, read as sentences. The symbol that ends one is predicted like any other. As a context it stands for the
    /// start of a sentence: every sequence starts after it, and no context reaches back past it.
    /// A model reads test data and prompts in the same way as its training data.
    /// </summary>
    /// <param name="symbol">The symbol, which this does not add to the data, or null for no sentences.</param>
    public Corpus WithSentenceEnd(int? symbol)
    {
        RequireInAlphabet([symbol ?? 0], nameof(symbol));
        return symbol == SentenceEnd ? this : new Corpus(this, symbol);
    }

    /// <summary>The positions from <paramref name="start"/> up to but not including <paramref name="end"/>.</summary>
    internal Corpus Slice(int start, int end) => new Corpus(
        AlphabetSize,
        _starts.Zip(_starts.Skip(1), (from, to) => _symbols[Math.Clamp(from, start, end)..Math.Clamp(to, start, end)]))
        .WithSentenceEnd(SentenceEnd);

    internal int StartOf(int sequence) => _starts[sequence];

    internal int SequenceAt(int position)
    {
        int found = Array.BinarySearch(_starts, position);
        return found >= 0 ? found : ~found - 1;
    }

    /// <summary>The context of a position, for a Markov model.</summary>
    internal ReadOnlySpan<int> History(int position)
    {
        int sequence = SequenceAt(position);
        (int skipped, int own) = SentenceEnd is null ? (0, 0) : (sequence, 1);
        return LastSentence(_contexts.AsSpan(_starts[sequence] + skipped, own + position - _starts[sequence]));
    }

    /// <summary>As much of the last sentence, with its start, as a Markov model can use. Without sentences, all.</summary>
    internal ReadOnlySpan<int> LastSentence(ReadOnlySpan<int> symbols)
    {
        if (SentenceEnd is not { } end)
        {
            return symbols;
        }

        symbols = symbols[Math.Max(0, symbols.Length - MarkovOptions.MaxOrder)..];
        return symbols[Math.Max(0, symbols.LastIndexOf(end))..];
    }

    internal void RequireInAlphabet(ReadOnlySpan<int> symbols, string parameter)
    {
        if (symbols.ContainsAnyExceptInRange(0, AlphabetSize - 1))
        {
            throw new ArgumentOutOfRangeException(parameter, $"Symbols must be from 0 to {AlphabetSize - 1}.");
        }
    }

    internal static Corpus Read(ModelReader reader, int alphabetSize)
    {
        int[][] sequences = new int[reader.Count(0, "number of sequences")][];
        foreach (ref int[] sequence in sequences.AsSpan())
        {
            sequence = new int[reader.Count(1, "sequence length")];
            foreach (ref int symbol in sequence.AsSpan())
            {
                symbol = reader.Integer(0, alphabetSize - 1, "symbol");
            }
        }

        return new Corpus(alphabetSize, sequences);
    }

    internal void Write(BinaryWriter writer)
    {
        writer.Write7BitEncodedInt(SequenceCount);
        for (int sequence = 0; sequence < SequenceCount; sequence++)
        {
            writer.Write7BitEncodedInt(this[sequence].Length);
            foreach (int symbol in this[sequence])
            {
                writer.Write7BitEncodedInt(symbol);
            }
        }
    }
}
