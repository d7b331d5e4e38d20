using System.CommandLine;

namespace Smz.Lab;

internal sealed class OrdersVerb : ModelVerb
{
    private const int DefaultLength = 40;

    private readonly Option<string?> _output = Flag.Output("the SVG picture");
    private readonly Option<int?> _from =
        Flag.Number("--from", "The first training symbol in the diagram [default: 0]", 0, 2_000_000_000);
    private readonly Option<int?> _length =
        Flag.Number("--length", $"Symbols in the diagram [default: {DefaultLength}]", 1, 1000);

    public OrdersVerb(Host host)
        : base("orders", "Draw a VPYLM's Markov orders: a Hinton diagram and a histogram", host, ModelName.Vpylm) =>
        AddFirst(_output, _from, _length);

    protected override void Run(ParseResult parsed)
    {
        Destination destination = new(parsed.GetValue(_output), Inputs(parsed), Host);
        Source source = Open(parsed);
        Vpylm model = (Vpylm)Sample(parsed, source);
        (int from, int symbols) = (parsed.GetValue(_from) ?? 0, model.Training.Symbols.Length);
        if (from >= symbols)
        {
            throw new LabException($"--from must be below {symbols}, the length of the training text");
        }

        int[] histogram = new int[model.MarkovOrders.ToArray().Max() + 1];
        foreach (byte order in model.MarkovOrders)
        {
            histogram[order]++;
        }

        int length = Math.Min(parsed.GetValue(_length) ?? DefaultLength, symbols - from);
        (string, double[])[] columns = [.. Enumerable.Range(from, length)
            .Select(position => (source.Vocabulary.Show(model.Training.Symbols[position]), model.OrderPosterior(position)))];
        destination.Write(OrdersPicture.Draw(columns, histogram));
    }
}
