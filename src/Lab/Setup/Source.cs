namespace Smz.Lab;

/// <summary>
/// A model that is yet to be made, from training text or a saved file. It waits so that test text can first add its new
/// tokens to the vocabulary: they then have their share of the uniform base distribution, and nothing else.
/// </summary>
/// <param name="vocabulary">The vocabulary of the training data.</param>
/// <param name="create">Makes the model over the vocabulary as it then is.</param>
/// <param name="host">Where notices go.</param>
internal sealed class Source(Vocabulary vocabulary, Func<SequenceModel> create, Host host)
{
    public Vocabulary Vocabulary => vocabulary;

    public SequenceModel Create() => create();

    /// <summary>Reads test files as the training files were read, and counts the tokens that training did not have.</summary>
    public (Corpus Test, int Unseen) ReadTest(IReadOnlyList<string> paths)
    {
        IReadOnlyList<IEnumerable<string>> sequences = vocabulary.Tokenizer.Read(paths, host);
        string[] unseen = [.. sequences.SelectMany(tokens => tokens).Where(token => !vocabulary.Contains(token))];
        if (unseen.Length > 0)
        {
            string fate = vocabulary.IsClosed ? $"read as {Vocabulary.Unknown}" : "added to it";
            host.Notice($"test {Flag.Word(vocabulary.Tokenizer.Unit)}s outside the training vocabulary are {fate}: "
                + $"{unseen.Length}, such as '{vocabulary.Tokenizer.Show(unseen[0])}'");
        }

        int[][] test = [.. sequences.Select(vocabulary.Encode)];
        return (new Corpus(vocabulary.Count, test), unseen.Length);
    }
}
