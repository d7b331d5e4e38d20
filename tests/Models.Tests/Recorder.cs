namespace Smz.Models.Tests;

/// <summary>An encoder that keeps every distribution that it is shown, and every answer.</summary>
internal readonly struct Recorder() : ICoder
{
    public List<float[]> Distributions { get; } = [];

    public Queue<int> Answers { get; } = [];

    /// <summary>Encodes the bytes and returns all the probabilities, in order.</summary>
    public static float[] Trace(ByteModel model, ReadOnlySpan<byte> bytes)
    {
        Recorder recorder = new();
        model.Encode(ref recorder, bytes);
        return [.. recorder.Distributions.SelectMany(distribution => distribution)];
    }

    public bool CodeGuess(float probability, bool isRight)
    {
        Answers.Enqueue(isRight ? 1 : 0);
        Distributions.Add([probability, 1 - probability]);
        return isRight;
    }

    public int CodeNibble(scoped ReadOnlySpan<float> probabilities, int nibble)
    {
        Answers.Enqueue(nibble);
        Distributions.Add(probabilities.ToArray());
        return nibble;
    }
}
