using System.Text.Json.Nodes;

namespace Smz.Lab;

/// <summary>The parts of a report that come straight from a sample or a score.</summary>
internal static class Findings
{
    /// <summary>The share of the training text that a topic has in this sample.</summary>
    public static double Share(this TopicModel model, int topic) =>
        (double)model.Assignments.Count((byte)topic) / Math.Max(1, model.Assignments.Length);

    public static JsonArray Rounded(IEnumerable<double> values) => [.. values.Select(value => (JsonNode)Math.Round(value, 6))];

    /// <summary>JSON has no infinity, which a short text of very surprising symbols can reach.</summary>
    public static double RoundedPerplexity(this Evaluation result) => Math.Min(Math.Round(result.Perplexity, 6), double.MaxValue);

    public static JsonObject With(this JsonObject report, SamplerState state)
    {
        report["tables"] = state.Tables;
        report["discounts"] = Rounded(state.Discounts);
        report["concentrations"] = Rounded(state.Concentrations);
        return report;
    }

    /// <summary>The table of --surprisal.</summary>
    public static void WriteSurprisals(Stream stream, EncodedText text, Evaluation result)
    {
        Tsv table = new(stream);
        Corpus corpus = text.ToCorpus();
        table.WriteRow("sequence", "position", "symbol", "bits");
        for (int sequence = 0, scored = 0; sequence < corpus.SequenceCount; sequence++)
        {
            for (int i = 0; i < corpus[sequence].Length; i++)
            {
                table.WriteRow(
                    text.Names[sequence], i + 1, text.Vocabulary.Show(corpus[sequence][i]), result.Surprisals[scored++]);
            }
        }
    }
}
