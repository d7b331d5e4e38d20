namespace Smz.Lab;

/// <summary>What one run of an experiment works with.</summary>
internal sealed class Trial(string corpus, ulong seed, bool quick, Host host)
{
    private const int QuickDivisor = 20;

    public ulong Seed => seed;

    public Host Host => host;

    public string PathOf(string file) => Path.Join(corpus, file);

    public Corpus Read(Tokenizer tokenizer, string file) => Read(tokenizer, [PathOf(file)], []).Train;

    public (Corpus Train, Corpus Test, Vocabulary Vocabulary) Read(Tokenizer tokenizer, string train, string test) =>
        Read(tokenizer, [PathOf(train)], [PathOf(test)]);

    public (Corpus Train, Corpus Test, Vocabulary Vocabulary) Read(
        Tokenizer tokenizer, string[] train, string[] test, int leastCount = 1)
    {
        TextFiles files = new(host);
        Passage[] passages = files.Read(train, tokenizer);
        Vocabulary vocabulary = Vocabulary.For(tokenizer, passages, leastCount);
        EncodedText training = new(vocabulary, passages);
        EncodedText heldOut = new(vocabulary, test.Length == 0 ? [] : files.Read(test, tokenizer));
        return (training.ToCorpus(), heldOut.ToCorpus(), vocabulary);
    }

    public int Steps(int full) => quick ? full / QuickDivisor : full;

    public Schedule Plan(int burnIn, int samples = 1, int thinning = 1) => new()
    {
        BurnIn = Steps(burnIn),
        Samples = quick ? 1 + (samples / QuickDivisor) : samples,
        Thinning = thinning,
    };

    public Evaluation Evaluate(SequenceModel model, Corpus test, Schedule plan, Prediction prediction = Prediction.Fragment) =>
        host.Track(Flag.Word(model.Name()), progress => Evaluation.HeldOut(model, test, prediction, plan, progress));
}
