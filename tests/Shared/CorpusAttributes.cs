namespace Smz.Testing;

/// <summary>A fact that is reported as skipped when its corpus is absent.</summary>
internal sealed class CorpusFactAttribute : FactAttribute
{
    public CorpusFactAttribute(string corpus) => Skip = Corpora.SkipReason(corpus);
}

/// <summary>A theory that is reported as skipped when its corpus is absent.</summary>
internal sealed class CorpusTheoryAttribute : TheoryAttribute
{
    public CorpusTheoryAttribute(string corpus) => Skip = Corpora.SkipReason(corpus);
}
