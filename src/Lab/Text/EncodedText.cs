namespace Smz.Lab;

/// <summary>Sequences as numbers, with their names.</summary>
internal sealed class EncodedText(Vocabulary vocabulary, Passage[] passages)
{
    private readonly int[][] _sequences = Array.ConvertAll(passages, passage => vocabulary.Encode(passage.Tokens));

    public Vocabulary Vocabulary => vocabulary;

    public string[] Names { get; } = Array.ConvertAll(passages, passage => passage.Name);

    /// <summary>The data, over the vocabulary as it now is.</summary>
    public Corpus ToCorpus() => new Corpus(vocabulary.Count, _sequences).WithSentenceEnd(vocabulary.SentenceEnd);
}
