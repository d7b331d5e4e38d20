using System.CommandLine;

namespace Smz.Lab;

internal sealed class GenerateVerb : ModelVerb
{
    private const int DefaultLength = 300;
    private const int LineWidth = 100;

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
        SequenceModel model = Sample(parsed, source);
        if (parsed.GetValue(_showOrders))
        {
            Vpylm vpylm = model as Vpylm ?? throw new LabException("--show-orders works only with --model vpylm");
            (int Symbol, int Order)[] drawn = vpylm.GenerateWithOrders(length, prompt);
            WriteWithOrders(
            [
                .. prompt.Select(symbol => (vocabulary.Show(symbol), "")),
                .. drawn.Select(step => (vocabulary.Show(step.Symbol), $"{step.Order}")),
            ]);
            return;
        }

        int[] text = [.. prompt, .. model.Generate(length, prompt)];
        Host.Output.Write(vocabulary.Tokenizer.ToBytes(text.Select(symbol => vocabulary[symbol])));
        Host.Text.Write(vocabulary.Tokenizer.Unit == Unit.Byte ? "" : "\n");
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
