namespace Smz.Models.Tests;

/// <summary>An encoder that keeps every distribution that it is shown.</summary>
internal readonly struct Recorder() : INibbleCoder
{
    public List<float[]> Distributions { get; } = [];

    /// <summary>Encodes the bytes and returns all the probabilities, in order.</summary>
    public static float[] Trace(ByteModel model, ReadOnlySpan<byte> bytes)
    {
        Recorder recorder = new();
        model.Encode(ref recorder, bytes);
        return [.. recorder.Distributions.SelectMany(distribution => distribution)];
    }

    public int Code(scoped ReadOnlySpan<float> probabilities, int nibble)
    {
        Distributions.Add(probabilities.ToArray());
        return nibble;
    }
}
