using System.CommandLine;

namespace Smz.Lab;

internal sealed class GenerateVerb : ModelVerb
{
    private const int DefaultLength = 300;
    private const int LineWidth = 100;

    /// <summary>The most symbols drawn beyond --length to finish a sentence.</summary>
    private const int LongestEnding = 2000;

    private readonly Option<int?> _length =
        Flag.Number("--length", $"Symbols to draw [default: {DefaultLength}]", 0, 100_000_000);
    private readonly Option<string?> _prompt = new("--prompt") { Description = "Text to continue", HelpName = "TEXT" };
    private readonly Option<bool> _showOrders = Flag.Switch("--show-orders", "Put each symbol's Markov order under it (vpylm)");

    public GenerateVerb(Host host)
        : base("generate", "Draw text from a model by a random walk", host) => AddFirst(_length, _prompt, _showOrders);

    protected override void Run(ParseResult parsed)
    {
        Source source = Open(parsed);
        Vocabulary vocabulary = source.Vocabulary;
        int[] prompt = vocabulary.Encode(vocabulary.Tokenizer.SplitTyped(parsed.GetValue(_prompt) ?? ""));
        int length = parsed.GetValue(_length) ?? DefaultLength;
        int most = length + (vocabulary.Tokenizer.Eos && length > 0 ? LongestEnding : 0);
        int Kept(int[] drawn) =>
            most == length ? length : Math.Max(length, 1 + Array.IndexOf(drawn, vocabulary.SentenceEnd!.Value, length - 1));
        SequenceModel model = Sample(parsed, source);
        if (parsed.GetValue(_showOrders))
        {
            Vpylm vpylm = model as Vpylm ?? throw new LabException("--show-orders works only with --model vpylm");
            (int Symbol, int Order)[] steps = vpylm.GenerateWithOrders(most, prompt);
            steps = steps[..Kept([.. steps.Select(step => step.Symbol)])];
            WriteWithOrders(
            [
                .. prompt.Select(symbol => (vocabulary.Show(symbol), "")),
                .. steps.Select(step => (vocabulary.Show(step.Symbol), $"{step.Order}")),
            ]);
            return;
        }

        int[] symbols = model.Generate(most, prompt);
        int[] text = [.. prompt, .. symbols[..Kept(symbols)]];
        Host.Output.Write(vocabulary.Tokenizer.ToBytes(text.Select(symbol => vocabulary[symbol])));
        bool endsLine = text is [.., int last] && last == vocabulary.SentenceEnd;
        Host.Text.Write(endsLine || vocabulary.Tokenizer.Unit == Unit.Byte ? "" : "\n");
    }

    private void WriteWithOrders(IEnumerable<(string Symbol, string Order)> columns)
    {
        (string symbols, string orders) = ("", "");
        foreach ((string symbol, string order) in columns)
        {
            int width = Math.Max(symbol.Length, order.Length) + 1;
            if (symbols.Length > 0 && symbols.Length + width > LineWidth)
            {
                Host.Text.WriteLine($"{symbols.TrimEnd()}\n{orders.TrimEnd()}\n");
                (symbols, orders) = ("", "");
            }

            (symbols, orders) = (symbols + symbol.PadRight(width), orders + order.PadRight(width));
        }

        Host.Text.WriteLine($"{symbols.TrimEnd()}\n{orders.TrimEnd()}");
    }
}
