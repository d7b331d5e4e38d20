namespace Smz.Models;

/// <summary>
/// What a <see cref="ByteModel"/> codes through. Each byte is two 16-way choices, the high nibble first.
/// Encoders and decoders are structs behind this one interface, so both run the same per-byte loop.
/// </summary>
public interface INibbleCoder
{
    /// <summary>Codes one nibble.</summary>
    /// <param name="probabilities">Sixteen positive numbers whose sum is within 0.0001 of one.</param>
    /// <param name="nibble">The nibble to encode. A decoder ignores it.</param>
    /// <returns>The nibble, from 0 to 15: an encoder returns its argument, and a decoder what it read.</returns>
    int Code(scoped ReadOnlySpan<float> probabilities, int nibble);
}
