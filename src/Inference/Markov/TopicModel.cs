namespace Smz.Inference;

/// <summary>
/// The variable-order topic model (Mochihashi and Sumita 2007, section 4.3). Each sequence is a document, and each of its
/// symbols comes from the VPYLM of one topic. Topic 0 is the generic one that all documents share.
/// </summary>
public sealed class TopicModel : SequenceModel
{
    /// <summary>
    /// The share of each document that starts outside the generic topic. A topic that starts with much more learns the common
    /// words too, and keeps them for hundreds of sweeps.
    /// </summary>
    private const double FirstTopicShare = 0.1;

    private readonly SuffixTree[] _trees;
    private readonly TopicMixture[] _documents;
    private readonly byte[] _topics;
    private readonly byte[] _depths;

    /// <summary>Gives like documents the same topic, and seats the training data once, in random order.</summary>
    /// <param name="training">The documents.</param>
    /// <param name="topics">The number of topics besides the generic one, from 1 to <see cref="MaxTopics"/>.</param>
    /// <param name="options">The options of each topic's VPYLM, or null for the defaults.</param>
    public TopicModel(Corpus training, int topics, VpylmOptions? options = null)
        : this(training, ModelOptions.InRange(topics, 1, MaxTopics, nameof(topics)), (options ??= new()).Seed)
    {
        for (int topic = 0; topic <= topics; topic++)
        {
            _trees[topic] = new SuffixTree(training.AlphabetSize, options, variable: true, Random);
        }

        // A topic with no customers predicts so badly that it would never win any, so each starts with some documents' worth.
        // The chain seldom moves a whole document to another topic, so those that start together must be alike.
        int[] clusters = DocumentClusters.Find(training, topics, Random);
        foreach (int position in Random.Permutation(training.Length))
        {
            Assign(position, Random.Chance(FirstTopicShare) ? 1 + clusters[training.SequenceAt(position)] : 0);
        }
    }

    internal TopicModel(ModelReader reader, Corpus training, ulong seed)
        : this(training, reader.Integer(1, MaxTopics, "number of topics"), seed)
    {
        for (int position = 0; position < training.Length; position++)
        {
            _topics[position] = (byte)reader.Integer(0, Topics, "topic");
            _documents[training.SequenceAt(position)].Add(_topics[position], 1);
        }

        for (int topic = 0; topic <= Topics; topic++)
        {
            _trees[topic] = new SuffixTree(training.AlphabetSize, reader, variable: true, Random);
            SavedTree.Read(reader, _trees[topic], training, PositionsOf(topic), _depths);
        }
    }

    private TopicModel(Corpus training, int topics, ulong seed)
        : base(training, seed)
    {
        _trees = new SuffixTree[topics + 1];
        _documents = [.. Enumerable.Range(0, training.SequenceCount).Select(_ => new TopicMixture(topics))];
        (_topics, _depths) = (new byte[training.Length], new byte[training.Length]);
    }

    /// <summary>The most topics that a model can have besides the generic one.</summary>
    public static int MaxTopics => 100;

    /// <summary>The number of topics besides the generic one.</summary>
    public int Topics => _trees.Length - 1;

    /// <inheritdoc/>
    public override int Size => _trees.Sum(tree => tree.Franchise.RestaurantCount);

    /// <summary>The topic of each training symbol in this sample, from 0 to <see cref="Topics"/>.</summary>
    public ReadOnlySpan<byte> Assignments => _topics;

    private protected override SavedKind Kind => SavedKind.Topics;

    /// <summary>Draws each symbol's topic with its order summed out, then its order, and at the end the parameters.</summary>
    public override void Sweep()
    {
        double[] weights = new double[_trees.Length];
        foreach (int position in Random.Permutation(Training.Length))
        {
            ReadOnlySpan<int> history = Training.History(position);
            TopicMixture document = _documents[Training.SequenceAt(position)];
            _trees[_topics[position]].Remove(history, Training.Symbols[position], _depths[position]);
            document.Add(_topics[position], -1);
            Weigh(_trees, document, history, Training.Symbols[position], weights);
            Assign(position, Random.Choose(weights));
        }

        Array.ForEach(_trees, tree => tree.ResampleParameters());
    }

    /// <inheritdoc/>
    public override SamplerState State()
    {
        SamplerState[] trees = Array.ConvertAll(_trees, tree => tree.Franchise.State());
        return new SamplerState(trees.Sum(tree => tree.Dishes), trees.Sum(tree => tree.Tables), trees[0].Levels);
    }

    /// <inheritdoc/>
    public override double MeasureLogLikelihood() =>
        _trees.Sum(tree => tree.LogLikelihood()) + _documents.Sum(document => document.LogProbability());

    /// <summary>Sums up the VPYLM of one topic.</summary>
    /// <param name="topic">From 0 to <see cref="Topics"/>.</param>
    public SamplerState State(int topic) => _trees[ModelOptions.InRange(topic, 0, Topics, nameof(topic))].Franchise.State();

    /// <summary>A training document's expected proportions of the topics, from the generic one on, given this sample.</summary>
    /// <param name="document">The number of a sequence in <see cref="SequenceModel.Training"/>.</param>
    public double[] Proportions(int document) =>
        _documents[ModelOptions.InRange(document, 0, _documents.Length - 1, nameof(document))].Chances();

    /// <summary>One topic's likeliest stochastic phrases, likeliest first (Figure 10).</summary>
    /// <param name="topic">From 0 to <see cref="Topics"/>.</param>
    /// <param name="count">The most phrases to return.</param>
    /// <param name="minimumCount">The least <see cref="Phrase.Count"/> of a phrase.</param>
    public IReadOnlyList<Phrase> Phrases(int topic, int count, int minimumCount = 2) =>
        _trees[ModelOptions.InRange(topic, 0, Topics, nameof(topic))].Phrases(count, minimumCount);

    private protected override void Score(Corpus test, Prediction prediction, double[] logs)
    {
        SuffixTree[] trees = prediction == Prediction.Online ? Array.ConvertAll(_trees, tree => new SuffixTree(tree)) : _trees;
        double[] weights = new double[trees.Length];
        for (int sequence = 0, position = 0; sequence < test.SequenceCount; sequence++)
        {
            TopicMixture document = new(Topics);
            foreach (int symbol in test[sequence])
            {
                ReadOnlySpan<int> history = test.History(position);
                logs[position++] = Math.Log(Follow(trees, document, history, symbol, weights));
                if (prediction == Prediction.Online)
                {
                    trees[Random.Choose(weights)].Add(history, symbol);
                }
            }
        }
    }

    private protected override void Continue(int[] sequence, int start)
    {
        TopicMixture document = new(Topics);
        double[] weights = new double[_trees.Length];
        for (int i = Training.SentenceEnd is null ? 0 : 1; i < sequence.Length; i++)
        {
            ReadOnlySpan<int> history = Training.LastSentence(sequence.AsSpan(0, i));
            if (i >= start)
            {
                sequence[i] = _trees[Random.Choose(document.Chances())].Draw(history).Symbol;
            }

            Follow(_trees, document, history, sequence[i], weights);
        }
    }

    private protected override void Write(BinaryWriter writer)
    {
        writer.Write7BitEncodedInt(Topics);
        Array.ForEach(_topics, topic => writer.Write7BitEncodedInt(topic));
        for (int topic = 0; topic <= Topics; topic++)
        {
            SavedTree.Write(writer, _trees[topic], Training, PositionsOf(topic), _depths);
        }
    }

    private static void Weigh(SuffixTree[] trees, TopicMixture document, ReadOnlySpan<int> history, int symbol, double[] weights)
    {
        for (int topic = 0; topic < trees.Length; topic++)
        {
            weights[topic] = document.Chance(topic) * trees[topic].Predict(history, symbol);
        }
    }

    /// <summary>
    /// Predicts a symbol of a new document, whose topics are inferred from the symbols before it and no others.
    /// </summary>
    private static double Follow(
        SuffixTree[] trees, TopicMixture document, ReadOnlySpan<int> history, int symbol, double[] weights)
    {
        Weigh(trees, document, history, symbol, weights);
        double probability = weights.Sum();
        for (int topic = 0; topic < trees.Length; topic++)
        {
            document.Add(topic, weights[topic] / probability);
        }

        return probability;
    }

    private IEnumerable<int> PositionsOf(int topic) => Enumerable.Range(0, Training.Length).Where(i => _topics[i] == topic);

    private void Assign(int position, int topic)
    {
        _topics[position] = (byte)topic;
        _documents[Training.SequenceAt(position)].Add(topic, 1);
        _depths[position] = (byte)_trees[topic].Add(Training.History(position), Training.Symbols[position]);
    }
}
