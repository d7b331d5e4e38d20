using System.CommandLine;
using System.Text.Json.Nodes;

namespace Smz.Lab;

internal sealed class TopicsVerb : ModelVerb
{
    private readonly PhraseList _list = new(defaultCount: 8);
    private readonly Option<string[]> _test = Flag.Paths("--test", "Also report the perplexity of these documents");
    private readonly Option<bool> _json = Flag.Json();

    public TopicsVerb(Host host)
        : base("topics", "Find topics in documents, and list their phrases", host, ModelName.Topics, Unit.Word) =>
        AddFirst([_test, .. _list.Options, _json]);

    protected override void Run(ParseResult parsed)
    {
        Source source = Open(parsed);
        Corpus? test = parsed.GetValue(_test) is [_, ..] paths ? source.ReadTest(paths).Test : null;
        TopicModel model = (TopicModel)Sample(parsed, source);
        if (model.Training.SequenceCount == 1)
        {
            Host.Notice("topics tell documents apart, and there is only one (give several files, or --lines)");
        }

        double? perplexity = test is null
            ? null
            : Evaluation.HeldOut(model, test, Prediction.Fragment, new Schedule()).Perplexity;
        Topic[] topics = [.. Enumerable.Range(0, model.Topics + 1).Select(topic => new Topic(
            topic,
            (double)model.Assignments.Count((byte)topic) / model.Assignments.Length,
            model.Phrases(topic, _list.Count(parsed), _list.LeastCustomers(parsed))))];
        if (parsed.GetValue(_json))
        {
            WriteJson(topics, perplexity, source.Vocabulary);
        }
        else
        {
            WriteText(topics, perplexity, source.Vocabulary);
        }
    }

    private void WriteJson(Topic[] topics, double? perplexity, Vocabulary vocabulary) => Host.WriteJson(new JsonObject
    {
        ["perplexity"] = perplexity is { } known ? Math.Round(known, 6) : null,
        ["topics"] = new JsonArray([.. topics.Select(topic => new JsonObject
        {
            ["topic"] = topic.Number,
            ["share"] = Math.Round(topic.Share, 6),
            ["phrases"] = PhraseList.ToJson(topic.Phrases, vocabulary),
        })]),
    });

    private void WriteText(Topic[] topics, double? perplexity, Vocabulary vocabulary)
    {
        foreach (Topic topic in topics)
        {
            string heading = topic.Number == 0 ? "topic 0 (generic)" : $"\ntopic {topic.Number}";
            Host.Text.WriteLine($"{heading}: {100 * topic.Share:F1}% of the text");
            PhraseList.Write(Host.Text, topic.Phrases, vocabulary);
        }

        if (perplexity is not null)
        {
            Host.Text.WriteLine($"\nperplexity {perplexity:F2}");
        }
    }

    private sealed record Topic(int Number, double Share, IReadOnlyList<Phrase> Phrases);
}
