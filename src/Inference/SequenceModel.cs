namespace Smz.Inference;

/// <summary>One sample from a model's posterior given its training data. Not safe for use by two threads at once.</summary>
public abstract class SequenceModel
{
    private protected SequenceModel(Corpus training, ulong seed)
    {
        ArgumentNullException.ThrowIfNull(training);
        (Training, Random) = (training, new SeededRandom(seed));
    }

    /// <summary>The data that the model is conditioned on.</summary>
    public Corpus Training { get; }

    /// <summary>The number of nodes in the context tree, or of states in the automaton.</summary>
    public abstract int Size { get; }

    private protected SeededRandom Random { get; }

    private protected abstract SavedKind Kind { get; }

    /// <summary>Restores what <see cref="Save"/> returned, in this version or an earlier one.</summary>
    /// <param name="saved">The saved model.</param>
    /// <param name="alphabetSize">The size of its alphabet, or a larger one to make room for new symbols.</param>
    /// <param name="seed">The seed for whatever the model samples from here on.</param>
    /// <exception cref="InvalidDataException">The bytes are not a saved model.</exception>
    /// <exception cref="NotSupportedException">The model is of a kind that this version does not know.</exception>
    public static SequenceModel Load(byte[] saved, int alphabetSize, ulong seed = 1)
    {
        ArgumentNullException.ThrowIfNull(saved);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(alphabetSize);
        using ModelReader reader = new(saved);
        try
        {
            (SavedKind kind, int? sentenceEnd) = ((SavedKind)reader.ReadByte(), null);
            if (kind == SavedKind.Sentences)
            {
                (sentenceEnd, kind) = (reader.Integer(0, alphabetSize - 1, "end of sentence"), (SavedKind)reader.ReadByte());
            }

            Func<Corpus, SequenceModel> read = kind switch
            {
                SavedKind.Memoizer => training => new SequenceMemoizer(reader, training, seed),
                SavedKind.Hpylm => training => new Hpylm(reader, training, seed),
                SavedKind.Vpylm => training => new Vpylm(reader, training, seed),
                SavedKind.Pdia => training => new Pdia(reader, training, seed),
                SavedKind.Topics => training => new TopicModel(reader, training, seed),
                _ => throw new NotSupportedException($"unknown kind of model {(int)kind}"),
            };
            SequenceModel model = read(Corpus.Read(reader, alphabetSize).WithSentenceEnd(sentenceEnd));
            ModelReader.Require(reader.Remaining == 0, "data after the model");
            return model;
        }
        catch (Exception error) when (error is EndOfStreamException or FormatException)
        {
            throw new InvalidDataException("a number is cut short or too long", error);
        }
    }

    /// <summary>Takes one step of the Markov chain: resamples every hidden variable once.</summary>
    public abstract void Sweep();

    /// <summary>Counts this sample's dishes and tables, and gives its discounts and concentrations.</summary>
    public abstract SamplerState State();

    /// <summary>
    /// The natural logarithm of the joint probability of the training data and this sample's tables, orders and topics, given
    /// its parameters. For a <see cref="Pdia"/> it is <see cref="Pdia.LogLikelihood"/>. It can take as long as a sweep.
    /// </summary>
    public abstract double MeasureLogLikelihood();

    /// <summary>The natural logarithm of each test symbol's probability, given the symbols before it and this sample.</summary>
    public double[] LogProbabilities(Corpus test, Prediction prediction)
    {
        ArgumentNullException.ThrowIfNull(test);
        Training.RequireInAlphabet(test.Symbols, nameof(test));
        if (!Enum.IsDefined(prediction))
        {
            throw new ArgumentOutOfRangeException(nameof(prediction));
        }

        double[] logs = new double[test.Length];
        Score(test.WithSentenceEnd(Training.SentenceEnd), prediction, logs);
        return logs;
    }

    /// <summary>
    /// Draws the next <paramref name="length"/> symbols of a sequence that starts with <paramref name="prompt"/>.
    /// </summary>
    public int[] Generate(int length, ReadOnlySpan<int> prompt = default)
    {
        int[] sequence = StartWith(prompt, length);
        Continue(sequence, sequence.Length - length);
        return sequence[^length..];
    }

    /// <summary>The training data and this sample. It carries no checksum, which is left to the file that holds it.</summary>
    public byte[] Save()
    {
        using MemoryStream stream = new();
        using BinaryWriter writer = new(stream);
        if (Training.SentenceEnd is { } end)
        {
            writer.Write((byte)SavedKind.Sentences);
            writer.Write7BitEncodedInt(end);
        }

        writer.Write((byte)Kind);
        Training.Write(writer);
        Write(writer);
        return stream.ToArray();
    }

    /// <summary>The start of a sentence if there are sentences, the prompt, and room for what is to be drawn.</summary>
    private protected int[] StartWith(ReadOnlySpan<int> prompt, int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        Training.RequireInAlphabet(prompt, nameof(prompt));
        return Training.SentenceEnd is { } end ? [end, .. prompt, .. new int[length]] : [.. prompt, .. new int[length]];
    }

    private protected abstract void Score(Corpus test, Prediction prediction, double[] logs);

    /// <summary>Fills the sequence from <paramref name="start"/> on by a random walk.</summary>
    private protected abstract void Continue(int[] sequence, int start);

    private protected abstract void Write(BinaryWriter writer);
}
