using System.CommandLine;
using System.Text.Json.Nodes;

namespace Smz.Lab;

internal sealed class TopicsVerb : ScoringVerb
{
    private const string TestHelp = "Also report the perplexity of these documents";

    private readonly PhraseList _list = new(defaultCount: 8);
    private readonly Option<bool> _documents =
        Flag.Switch("--documents", "List each document's topic proportions, which --json always has");
    private readonly Option<bool> _json = Flag.Json();

    public TopicsVerb(Host host)
        : base("topics", "Find topics in documents, and list their phrases", TestHelp, host, ModelName.Topics, Unit.Word) =>
        AddFirst([.. _list.Options, _documents, _json]);

    protected override void Run(ParseResult parsed)
    {
        RequireTestForSamples(parsed);
        Source source = Open(parsed);
        EncodedText? test = HasTest(parsed) ? ReadTest(parsed, source.Vocabulary).Test : null;
        TopicModel model = (TopicModel)(test is null ? Sample(parsed, source) : source.Create());
        double? perplexity = test is null ? null : Score(parsed, model, test, Prediction.Fragment).RoundedPerplexity();
        if (model.Training.SequenceCount == 1)
        {
            Host.Notice("topics tell documents apart, and there is only one (give several files, or --lines)");
        }

        IReadOnlyList<Phrase>[] phrases = [.. Enumerable.Range(0, model.Topics + 1)
            .Select(topic => model.Phrases(topic, _list.Count(parsed), _list.LeastCustomers(parsed)))];
        if (parsed.GetValue(_json))
        {
            WriteJson(model, phrases, perplexity, source);
            return;
        }

        WriteTopics(model, phrases, source.Vocabulary);
        if (parsed.GetValue(_documents))
        {
            WriteDocuments(model, source.Names);
        }

        if (perplexity is not null)
        {
            Host.Text.WriteLine($"\nperplexity {perplexity:F2}");
        }
    }

    private void WriteJson(TopicModel model, IReadOnlyList<Phrase>[] phrases, double? perplexity, Source source) =>
        Host.WriteJson(new JsonObject
        {
            ["perplexity"] = perplexity,
            ["topics"] = new JsonArray([.. phrases.Select((own, topic) => new JsonObject
            {
                ["topic"] = topic,
                ["share"] = Math.Round(model.Share(topic), 6),
                ["phrases"] = PhraseList.ToJson(own, source.Vocabulary),
            }.With(model.State(topic)))]),
            ["documents"] = new JsonArray([.. Enumerable.Range(0, model.Training.SequenceCount).Select(document => new JsonObject
            {
                ["name"] = source.Names?[document],
                ["proportions"] = Findings.Rounded(model.Proportions(document)),
            })]),
        });

    private void WriteTopics(TopicModel model, IReadOnlyList<Phrase>[] phrases, Vocabulary vocabulary)
    {
        foreach ((int topic, IReadOnlyList<Phrase> own) in phrases.Index())
        {
            string heading = topic == 0 ? "topic 0 (generic)" : $"\ntopic {topic}";
            Host.Text.WriteLine($"{heading}: {100 * model.Share(topic):F1}% of the text");
            PhraseList.Write(Host.Text, own, vocabulary);
        }
    }

    private void WriteDocuments(TopicModel model, string[]? names)
    {
        Host.Text.WriteLine($"\n{string.Concat(Enumerable.Range(0, model.Topics + 1).Select(topic => $"{topic,5}  "))}document");
        for (int document = 0; document < model.Training.SequenceCount; document++)
        {
            string proportions = string.Concat(model.Proportions(document).Select(share => $"{share:F3}  "));
            Host.Text.WriteLine($"{proportions}{names?[document] ?? $"{document + 1}"}");
        }
    }
}
