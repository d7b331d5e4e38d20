namespace Smz.Inference;

/// <summary>What <see cref="Hpylm"/> and <see cref="Vpylm"/> share: a suffix tree of restaurants and its Gibbs sampler.</summary>
public abstract class MarkovModel : SequenceModel
{
    private protected MarkovModel(Corpus training, MarkovOptions options, bool variable)
        : base(training, options.Seed)
    {
        Tree = new SuffixTree(training.AlphabetSize, options, variable, Random);
        Depths = new byte[training.Length];
        foreach (int position in Random.Permutation(training.Length))
        {
            Depths[position] = (byte)Tree.Add(training.History(position), training.Symbols[position]);
        }
    }

    private protected MarkovModel(ModelReader reader, Corpus training, ulong seed, bool variable)
        : base(training, seed)
    {
        Tree = new SuffixTree(training.AlphabetSize, reader, variable, Random);
        Depths = new byte[training.Length];
        SavedTree.Read(reader, Tree, training, Enumerable.Range(0, training.Length), Depths);
    }

    /// <inheritdoc/>
    public override int Size => Tree.Franchise.RestaurantCount;

    internal SuffixTree Tree { get; }

    /// <summary>The depth at which each training symbol's customer sits.</summary>
    private protected byte[] Depths { get; }

    /// <summary>
    /// Reseats every customer in random order (Figure 3 of Mochihashi and Sumita), then resamples the parameters.
    /// </summary>
    public override void Sweep()
    {
        foreach (int position in Random.Permutation(Training.Length))
        {
            ReadOnlySpan<int> history = Training.History(position);
            Tree.Remove(history, Training.Symbols[position], Depths[position]);
            Depths[position] = (byte)Tree.Add(history, Training.Symbols[position]);
        }

        Tree.ResampleParameters();
    }

    /// <inheritdoc/>
    public override SamplerState State() => Tree.Franchise.State();

    /// <inheritdoc/>
    public override double MeasureLogLikelihood() => Tree.LogLikelihood();

    private protected override void Score(Corpus test, Prediction prediction, double[] logs)
    {
        SuffixTree tree = prediction == Prediction.Online ? new SuffixTree(Tree) : Tree;
        for (int position = 0; position < test.Length; position++)
        {
            ReadOnlySpan<int> history = test.History(position);
            logs[position] = Math.Log(tree.Predict(history, test.Symbols[position]));
            if (prediction == Prediction.Online)
            {
                tree.Add(history, test.Symbols[position]);
            }
        }
    }

    private protected override void Continue(int[] sequence, int start)
    {
        for (int i = start; i < sequence.Length; i++)
        {
            sequence[i] = Tree.Draw(Training.LastSentence(sequence.AsSpan(0, i))).Symbol;
        }
    }

    private protected override void Write(BinaryWriter writer) =>
        SavedTree.Write(writer, Tree, Training, Enumerable.Range(0, Training.Length), Depths);
}
