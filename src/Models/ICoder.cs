namespace Smz.Models;

/// <summary>
/// What a <see cref="ByteModel"/> codes through. A model that is confident of a byte first asks whether its guess is right.
/// Any other byte is two 16-way choices, the high nibble first.
/// Encoders and decoders are structs behind this one interface, so both run the same per-byte loop.
/// </summary>
public interface ICoder
{
    /// <summary>Codes whether the model's guess at a byte is right.</summary>
    /// <param name="probability">The chance that it is: more than zero and less than one.</param>
    /// <param name="isRight">The answer to encode. A decoder ignores it.</param>
    /// <returns>The answer: an encoder returns its argument, and a decoder what it read.</returns>
    bool CodeGuess(float probability, bool isRight);

    /// <summary>Codes one nibble.</summary>
    /// <param name="probabilities">Sixteen positive numbers whose sum is within 0.0001 of one.</param>
    /// <param name="nibble">The nibble to encode. A decoder ignores it.</param>
    /// <returns>The nibble, from 0 to 15: an encoder returns its argument, and a decoder what it read.</returns>
    int CodeNibble(scoped ReadOnlySpan<float> probabilities, int nibble);
}
