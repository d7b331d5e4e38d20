using System.CommandLine;

namespace Smz.Lab;

internal sealed class AutomatonVerb : ModelVerb
{
    private readonly Option<string?> _output = Flag.Output("the graph");
    private readonly Option<int?> _leastUses =
        Flag.Number("--min-uses", "Leave out edges taken less often [default: 1]", 1, 1_000_000_000);

    public AutomatonVerb(Host host)
        : base("automaton", "Write a learned PDIA for Graphviz", host, ModelName.Pdia) => AddFirst(_output, _leastUses);

    protected override void Run(ParseResult parsed)
    {
        Destination destination = new(parsed.GetValue(_output), Inputs(parsed), Host, suitsTerminal: true);
        Source source = Open(parsed);
        int leastUses = parsed.GetValue(_leastUses) ?? 1;
        string Label(Transition edge) => $"{Escape(source.Vocabulary.Show(edge.Symbol))} / {edge.Probability:F2}";
        IEnumerable<string> edges = ((Pdia)Sample(parsed, source)).Transitions()
            .Where(edge => edge.Count >= leastUses)
            .OrderBy(edge => edge.From)
            .Select(edge => $"  q{edge.From} -> q{edge.To} [label=\"{Label(edge)}\"];\n");
        destination.Write($$"""
            digraph pdia {
              rankdir=LR;
              node [shape=circle];
              q0 [style=bold, xlabel=start];
            {{string.Concat(edges)}}}

            """);
    }

    // Graphviz reads HTML entities in any label.
    private static string Escape(string label) => label.Replace(@"\", @"\\").Replace("\"", "\\\"").Replace("&", "&amp;");
}
