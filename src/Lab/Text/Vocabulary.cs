namespace Smz.Lab;

/// <summary>Numbers the tokens in the order that they are first seen.</summary>
internal sealed class Vocabulary
{
    public const string Unknown = "<unk>";

    private readonly OrderedDictionary<string, int> _symbols = [];

    /// <param name="tokenizer">Where the tokens come from. For bytes, all 256 are known from the start.</param>
    /// <param name="tokens">The tokens known so far.</param>
    /// <param name="isClosed">Whether any other token is <see cref="Unknown"/>, which is then among them.</param>
    public Vocabulary(Tokenizer tokenizer, IEnumerable<string> tokens, bool isClosed = false)
    {
        Tokenizer = tokenizer;
        foreach (string token in tokenizer.Unit == Unit.Byte ? Enumerable.Range(0, 256).Select(i => $"{(char)i}") : tokens)
        {
            SymbolOf(token);
        }

        IsClosed = isClosed;
    }

    public Tokenizer Tokenizer { get; }

    public bool IsClosed { get; }

    public int Count => _symbols.Count;

    public int? SentenceEnd => Tokenizer.Eos ? _symbols[Tokenizer.LineEnd] : null;

    public IEnumerable<string> Tokens => _symbols.Keys;

    public string this[int symbol] => _symbols.GetAt(symbol).Key;

    /// <summary>An empty vocabulary, or with a least count above 1 a closed one of the tokens that reach it.</summary>
    public static Vocabulary For(Tokenizer tokenizer, IEnumerable<Passage> training, int leastCount)
    {
        if (leastCount <= 1)
        {
            return new(tokenizer, []);
        }

        bool IsMark(string token) => token == Unknown || (tokenizer.Eos && token == Tokenizer.LineEnd);
        KeyValuePair<string, int>[] counts = [.. training.SelectMany(passage => passage.Tokens).CountBy(token => token)];
        int most = counts.Max(token => IsMark(token.Key) ? 0 : token.Value);
        IEnumerable<string> kept =
            counts.Where(token => token.Value >= leastCount || IsMark(token.Key)).Select(token => token.Key);
        return most >= leastCount
            ? new(tokenizer, kept.Prepend(Unknown), isClosed: true)
            : throw new LabException($"--min-count {leastCount} leaves only {Unknown}: "
                + $"the highest count of any {Flag.Word(tokenizer.Unit)} is {most}");
    }

    public bool Contains(string token) => _symbols.ContainsKey(token);

    /// <summary>Unless the vocabulary is closed, a new token joins it.</summary>
    public int[] Encode(IEnumerable<string> tokens) => [.. tokens.Select(SymbolOf)];

    public string Show(int symbol) => Tokenizer.Show(this[symbol]);

    private int SymbolOf(string token) =>
        _symbols.TryGetValue(token, out int symbol) ? symbol
        : IsClosed ? _symbols[Unknown]
        : _symbols[token] = _symbols.Count;
}
