using System.CommandLine;
using System.Text.Json.Nodes;

namespace Smz.Lab;

/// <summary>The options and the two forms of a list of stochastic phrases.</summary>
internal sealed class PhraseList(int defaultCount)
{
    private const int DefaultLeastCustomers = 2;

    private readonly Option<int?> _top = Flag.Number("--top", $"Phrases to list [default: {defaultCount}]", 1, 1_000_000_000);

    private readonly Option<int?> _leastCustomers = Flag.Number(
        "--min-customers", $"Leave out phrases with fewer customers [default: {DefaultLeastCustomers}]", 1, 1_000_000_000);

    public Option[] Options => [_top, _leastCustomers];

    public static string TextOf(Phrase phrase, Vocabulary vocabulary) => Spell(phrase, vocabulary, vocabulary.Show);

    public static JsonArray ToJson(IEnumerable<Phrase> phrases, Vocabulary vocabulary) =>
    [
        .. phrases.Select(phrase => new JsonObject
        {
            ["phrase"] = Spell(phrase, vocabulary, symbol => vocabulary[symbol]),
            ["probability"] = Math.Round(phrase.Probability, 6),
            ["customers"] = phrase.Count,
        }),
    ];

    public static void Write(TextWriter output, IEnumerable<Phrase> phrases, Vocabulary vocabulary)
    {
        foreach (Phrase phrase in phrases)
        {
            output.WriteLine($"{phrase.Probability:F4}  {TextOf(phrase, vocabulary)}");
        }
    }

    public int Count(ParseResult parsed) => parsed.GetValue(_top) ?? defaultCount;

    public int LeastCustomers(ParseResult parsed) => parsed.GetValue(_leastCustomers) ?? DefaultLeastCustomers;

    /// <summary>In a context, the end of one sentence stands for the start of the next.</summary>
    private static string Spell(Phrase phrase, Vocabulary vocabulary, Func<int, string> token) =>
        vocabulary.Tokenizer.Join(phrase.Symbols.Select((symbol, place) =>
            symbol != vocabulary.SentenceEnd ? token(symbol) : place == 0 ? Tokenizer.StartMark : Tokenizer.EndMark));
}
