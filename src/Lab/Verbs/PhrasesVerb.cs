using System.CommandLine;

namespace Smz.Lab;

internal sealed class PhrasesVerb : ModelVerb
{
    private readonly PhraseList _list = new(defaultCount: 20);
    private readonly Option<bool> _json = Flag.Json();

    public PhrasesVerb(Host host)
        : base("phrases", "List a VPYLM's likeliest stochastic phrases", host, ModelName.Vpylm, Unit.Word) =>
        AddFirst([.. _list.Options, _json]);

    protected override void Run(ParseResult parsed)
    {
        Source source = Open(parsed);
        IReadOnlyList<Phrase> phrases =
            ((Vpylm)Sample(parsed, source)).Phrases(_list.Count(parsed), _list.LeastCustomers(parsed));
        if (phrases.Count == 0)
        {
            Host.Notice($"no phrase has {_list.LeastCustomers(parsed)} or more customers");
        }

        if (parsed.GetValue(_json))
        {
            Host.WriteJson(PhraseList.ToJson(phrases, source.Vocabulary));
        }
        else
        {
            PhraseList.Write(Host.Text, phrases, source.Vocabulary);
        }
    }
}
