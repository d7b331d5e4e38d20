namespace Smz.Codec;

/// <summary>A damaged stretch that <see cref="SmzCodec.Recover"/> left out.</summary>
/// <param name="Error">What was found at its start.</param>
/// <param name="CompressedOffset">Where it starts in the compressed input.</param>
/// <param name="CompressedLength">The compressed bytes that were skipped.</param>
/// <param name="Offset">Where it starts in the original content. Earlier losses of unknown length count as empty.</param>
/// <param name="Length">The original bytes that are lost, or null if the damage took that knowledge with it.</param>
public sealed record SmzLoss(SmzError Error, long CompressedOffset, long CompressedLength, long Offset, long? Length);
